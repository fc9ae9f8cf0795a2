namespace Dro.Tests;

/// <summary>Algorithm 1 on [0, 250] as it is written down: two fresh programs for each point.</summary>
internal static class PlainBand
{
    /// <summary>With <paramref name="oneCell"/>, both limits read the point's right cell, as in the paper.</summary>
    public static Option<Interval> At(
        double point,
        Values<double> knots,
        Interval gapMass,
        double mode,
        double cap,
        bool oneCell = false
    )
    {
        double[] breaks = [.. knots.Concat([0, 250, mode, point]).Distinct().Order()];
        var cells = Enumerable.Range(0, breaks.Length - 1).ToArray();
        Constraint Mass(double from, double to, Interval range) =>
            Constraint.Weighted(
                cells.Select(i => from <= breaks[i] && breaks[i] < to ? (breaks[i + 1] - breaks[i]) / 250 : 0),
                range
            );

        Values<Constraint> rows =
        [
            Mass(0, 250, (1, 1)),
            .. knots.Zip(knots.Skip(1), (from, to) => Mass(from, to, gapMass)),
            .. cells
                .Skip(1)
                .Where(i => breaks[i] != mode)
                .Select(i => new Constraint([new(i, 1), new(i - 1, -1)], breaks[i] < mode ? (0, 1e9) : (-1e9, 0))),
        ];
        Option<double> Extreme(int cell, bool greatest) =>
            new LinearProgram(
                cells.Select(i => i == cell ? 1.0 : 0).ToValues(),
                cells.Select(_ => new Interval(0, cap * 250)).ToValues(),
                rows,
                greatest
            )
                .Solve()
                .ToOption()
                .Map(found => found.Value / 250);

        var right = Array.IndexOf(breaks, point);
        var left = oneCell ? right : right - 1;
        var far = point < mode ? left : right;
        var near = point < mode ? right : left;
        return from low in Extreme(far, false) from high in Extreme(near, true) select new Interval(low, high);
    }
}
