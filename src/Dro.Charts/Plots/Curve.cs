namespace Dro.Charts;

/// <summary>A named series of points, for <see cref="Plot.Lines"/>.</summary>
/// <param name="Name">Its entry in the legend.</param>
/// <param name="Points">The points, in the order in which they are joined. One that is not finite leaves a gap.</param>
/// <param name="IsReference">Whether to draw it dashed and black, as for a true value.</param>
public sealed record Curve(string Name, Values<(double X, double Y)> Points, bool IsReference = false)
{
    /// <summary>A function, read at the given places.</summary>
    public static Curve Of(string name, IEnumerable<double> places, Func<double, double> function) =>
        new(name, places.Select(x => (x, function(x))).ToValues());

    /// <summary>A function, read at evenly spaced places.</summary>
    public static Curve Of(string name, Interval range, Func<double, double> function, int points = 101) =>
        Of(name, Series.Even(range, Math.Max(2, points)), function);
}
