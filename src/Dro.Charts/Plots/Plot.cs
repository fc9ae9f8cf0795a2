namespace Dro.Charts;

/// <summary>Makes charts, one call each.</summary>
public static partial class Plot
{
    // A curve with more points than this has no symbol at each.
    private const int MostSymbols = 16;

    // A logarithmic axis with no more places than this has a tick at each.
    private const int MostOwnTicks = 8;

    /// <summary>Your own curves. Long ones are thinned in a way that keeps their peaks.</summary>
    public static Figure Lines(
        string title,
        string xLabel,
        string yLabel,
        IEnumerable<Curve> curves,
        bool logX = false,
        bool logY = false
    )
    {
        var all = curves.ToValues();
        var places = all.SelectMany(curve => curve.Points).Select(point => point.X).Distinct().ToValues();
        var across = new Axis(xLabel, logX) { Ticks = logX && places.Count <= MostOwnTicks ? places : [] };

        var coloured = all.Where(curve => !curve.IsReference).Select((curve, i) => Drawn(curve, Ink.Nth(i)));
        var references = all.Where(curve => curve.IsReference).Select(Reference);
        return new(title, new Pane(across, new Axis(yLabel, logY), [.. coloured, .. references]));
    }

    private static Mark Drawn(Curve curve, Ink ink)
    {
        var stroke = curve switch
        {
            { IsReference: true } => Stroke.Dashed,
            { Points.Count: <= MostSymbols } => Stroke.Linked,
            _ => Stroke.Line,
        };
        var across = curve.Points.Select(point => point.X).ToValues();
        var up = curve.Points.Select(point => point.Y).ToValues();
        return new Mark(curve.Name, stroke, ink, across, up).Thinned();
    }

    /// <summary>A curve that is dashed and black, as a true value is.</summary>
    private static Mark Reference(Curve curve) => Drawn(curve with { IsReference = true }, Ink.Black);

    private static DroError WrongSize(string cause, string remedy) => new(ErrorKind.SizeMismatch, cause, remedy);

    private static DroError BadSetting(string cause, string remedy) => new(ErrorKind.InvalidSetting, cause, remedy);
}
