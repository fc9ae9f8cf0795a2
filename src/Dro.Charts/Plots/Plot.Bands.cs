namespace Dro.Charts;

public static partial class Plot
{
    private const int HeatCells = 32;

    private static Axis DensityAxis { get; } = new("density") { FromZero = true };

    /// <summary>A band of one variable, with the data along the axis and the true density if it is known.</summary>
    public static Fin<Figure> Band(IBand band, Sample? data = null, Func<double, double>? truth = null, string label = "outcome")
    {
        if (band.Box.Count != 1)
        {
            return WrongSize($"This chart shows a band of one variable, and this one has {band.Box.Count}.", "For two variables, use Plot.Band2D.");
        }

        var places = Series.Even(band.Box[0], 251);
        var limits = places.Select(place => band.At(place)).ToValues();
        return new Figure("Band on the density", new Pane(
            new(label),
            DensityAxis,
            [
                Mark.Between("band", Stroke.Region, Ink.Blue, places, limits.Select(limit => limit.Low), limits.Select(limit => limit.High)),
                .. band is KernelBand kernel ? [Drawn(Curve.Of("estimate", places, place => kernel.Estimate.Density(place)), Ink.Blue)] : Values.Of<Mark>(),
                .. Truth(band.Box[0], truth),
                .. Rug(data),
            ]));
    }

    /// <summary>A band of two variables: its lower and upper limits on one colour scale, with the data, and between them the true density if it is known.</summary>
    public static Fin<Figure> Band2D(IBand band, Panel data, Func<double, double, double>? truth = null)
    {
        if (band.Box.Count != 2 || data.Dimension != 2)
        {
            return WrongSize($"This chart shows two variables, but the band has {band.Box.Count} and the data have {data.Dimension}.", "Build the band from two columns.");
        }

        Values<double> Middles(Interval range) => Series.Even(range, (2 * HeatCells) + 1).Where((_, i) => i % 2 == 1).ToValues();
        var (across, up) = (Middles(band.Box[0]), Middles(band.Box[1]));
        var seen = new Mark("data", Stroke.Specks, Ink.Black, data.Rows.Column(0).AtMost(Series.MostPoints), data.Rows.Column(1).AtMost(Series.MostPoints));
        Pane Heat(string title, Func<double, double, double> height, params Values<Mark> over) => new(
            new(data.Names[0]), new(data.Names[1]),
            [new(title, Stroke.Heat, Ink.Blue, across, up) { Heights = (from y in up from x in across select height(x, y)).ToValues() }, .. over],
            title);

        return new Figure(
            "Band on the joint density",
            [
                Heat("lower limit", (x, y) => band.At(x, y).Low),
                .. truth is null ? Values.Of<Pane>() : [Heat("true density", truth)],
                Heat("upper limit", (x, y) => band.At(x, y).High, seen),
            ]);
    }

    private static Values<Mark> Truth(Interval range, Func<double, double>? truth) =>
        truth is null ? [] : [Drawn(Curve.Of("true density", range, truth) with { IsReference = true }, Ink.Black)];

    private static Values<Mark> Rug(Sample? data) =>
        data?.Sorted.AtMost(Series.MostPoints / 2) is { } places ? [new("data", Stroke.Rug, Ink.Black, places, places.Select(_ => 0.0).ToValues())] : [];
}
