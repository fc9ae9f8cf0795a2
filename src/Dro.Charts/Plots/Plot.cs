namespace Dro.Charts;

/// <summary>A named series of points, for <see cref="Plot.Lines"/>.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Points">The points, in the order in which they are joined. One that is not finite leaves a gap.</param>
/// <param name="IsReference">Whether to draw it dashed and black, as for a true value.</param>
public sealed record Curve(string Name, Values<(double X, double Y)> Points, bool IsReference = false)
{
    /// <summary>A function, read at the given places.</summary>
    public static Curve Of(string name, IEnumerable<double> places, Func<double, double> function) => new(name, places.Select(x => (x, function(x))).ToValues());

    /// <summary>A function, read at evenly spaced places.</summary>
    public static Curve Of(string name, Interval range, Func<double, double> function, int points = 101) => Of(name, Series.Even(range, Math.Max(2, points)), function);
}

/// <summary>Makes charts, one call each.</summary>
public static partial class Plot
{
    private const int MostSymbols = 16;

    /// <summary>Your own curves. Long ones are thinned in a way that keeps their peaks.</summary>
    public static Figure Lines(string title, string xLabel, string yLabel, IEnumerable<Curve> curves, bool logX = false, bool logY = false)
    {
        var all = curves.ToValues();
        var places = all.SelectMany(curve => curve.Points).Select(point => point.X).Distinct().ToValues();
        var marks = all.Where(curve => !curve.IsReference).Select((curve, i) => Drawn(curve, Ink.Nth(i))).Concat(all.Where(curve => curve.IsReference).Select(curve => Drawn(curve, Ink.Black)));
        return new(title, new Pane(new(xLabel, logX) { Ticks = logX && places.Count <= 8 ? places : [] }, new(yLabel, logY), marks.ToValues()));
    }

    private static Mark Drawn(Curve curve, Ink ink) => new Mark(
        curve.Name,
        curve.IsReference ? Stroke.Dashed : curve.Points.Count <= MostSymbols ? Stroke.Linked : Stroke.Line,
        ink,
        curve.Points.Select(point => point.X).ToValues(),
        curve.Points.Select(point => point.Y).ToValues()).Thinned();

    private static DroError WrongSize(string cause, string remedy) => new(ErrorKind.SizeMismatch, cause, remedy);
}
