namespace Dro;

/// <summary>
/// A loss of one outcome at a fixed decision, as a broken line. For a piecewise-affine loss the line is exact. For another loss
/// that is convex in the outcome its chords lie above the loss and its midpoints' sums below, which brackets every integral.
/// </summary>
internal sealed class Slice
{
    private const double RelativeDefect = 1e-5;
    private const int FirstCells = 32,
        MostHalvings = 24,
        MostBreaks = 50_000;

    private readonly Pricer pricer;
    private readonly double[] breaks,
        values,
        integrals;

    private Slice(Pricer pricer, List<double> points, bool convex)
    {
        (this.pricer, breaks, values) = (pricer, [.. points], [.. points.Select(pricer.Value)]);
        (IsConvex, integrals) = (convex, new double[breaks.Length]);
        for (var i = 1; i < breaks.Length; i++)
        {
            integrals[i] = integrals[i - 1] + ((breaks[i] - breaks[i - 1]) * (values[i] + values[i - 1]) / 2);
        }
    }

    public static DroError NotConvex { get; } =
        new(
            ErrorKind.UnsupportedLoss,
            "The loss is not convex in the outcome, and this set needs that.",
            "Use a band, which takes any loss that is convex in the decision."
        );

    /// <summary>False when the grid has shown that the loss is not convex in the outcome.</summary>
    public bool IsConvex { get; }

    public ReadOnlySpan<double> Breaks => breaks;

    public ReadOnlySpan<double> Heights => values;

    public static Fin<Slice> Of(Pricer pricer, Interval range)
    {
        var slice = pricer.Loss.Functions is null
            ? new(pricer, Kinks(pricer, range), convex: true)
            : Refined(pricer, range);
        return double.IsFinite(slice.integrals[^1]) ? slice : Errors.LossNotFinite();
    }

    public Pricer Pricer => pricer;

    public static Fin<Slice> OfConvex(Pricer pricer, Interval range) =>
        Of(pricer, range).Bind<Slice>(slice => slice.IsConvex ? slice : NotConvex);

    public double At(double outcome) => Within(Roots.CellOf(breaks, outcome), outcome);

    /// <summary>The line's mean between two outcomes, given in either order.</summary>
    public double Mean(double one, double other)
    {
        var (from, to) = (Math.Min(one, other), Math.Max(one, other));
        var (first, last) = (Roots.CellOf(breaks, from), Roots.CellOf(breaks, to));
        return first == last
            ? Within(first, (from + to) / 2)
            : (
                ((breaks[first + 1] - from) * Within(first, (from + breaks[first + 1]) / 2))
                + (integrals[last] - integrals[first + 1])
                + ((to - breaks[last]) * Within(last, (breaks[last] + to) / 2))
            ) / (to - from);
    }

    /// <summary>Prices a mass spread evenly over an interval from below, and adds its subgradient to the pricer's sum.</summary>
    public (double Cost, double Size) Price(double from, double to, double mass)
    {
        var (cost, size) = (0.0, 0.0);
        for (var (cell, start) = (Roots.CellOf(breaks, from), from); ; cell++)
        {
            var end = cell + 2 == breaks.Length ? to : Math.Min(to, breaks[cell + 1]);
            var share = to > from ? mass * (end - start) / (to - from) : mass;
            var value = pricer.Add((start + end) / 2, share);
            (cost, size, start) = (cost + (share * value), size + (share * Math.Abs(value)), end);
            if (end >= to)
            {
                return (cost, size);
            }
        }
    }

    private double Within(int cell, double outcome) =>
        values[cell]
        + ((values[cell + 1] - values[cell]) * ((outcome - breaks[cell]) / (breaks[cell + 1] - breaks[cell])));

    /// <summary>Walks the upper envelope of the pieces from left to right.</summary>
    private static List<double> Kinks(Pricer pricer, Interval range)
    {
        List<double> points = [range.Low];
        pricer.Value(range.Low);
        for (var piece = pricer.Active; piece >= 0; )
        {
            var (next, at) = (-1, range.High);
            for (var k = 0; k < pricer.Loss.Pieces.Count; k++)
            {
                var gain = pricer.Slope(k)[0] - pricer.Slope(piece)[0];
                var crossing = (pricer.Intercept(piece) - pricer.Intercept(k)) / gain;
                (next, at) = gain > 0 && crossing < at ? (k, crossing) : (next, at);
            }

            if (at > points[^1])
            {
                points.Add(at);
            }

            piece = next;
        }

        return points;
    }

    private static Slice Refined(Pricer pricer, Interval range)
    {
        double[] grid = [.. range.Breaks(FirstCells).Distinct()];
        double[] heights = [.. grid.Select(pricer.Value)];
        var (typical, convex) = (heights.Average(Math.Abs), true);
        List<double> points = [range.Low];

        void Halve(double from, double left, double to, double right, int depth)
        {
            var middle = (from + to) / 2;
            var height = pricer.Value(middle);
            var defect = ((left + right) / 2) - height;
            convex &= !(defect < -1e-9 * typical);
            if (
                Math.Abs(defect) > RelativeDefect * (Math.Abs(height) + (1e-5 * typical))
                && depth < MostHalvings
                && points.Count < MostBreaks
                && from < middle
                && middle < to
            )
            {
                Halve(from, left, middle, height, depth + 1);
                Halve(middle, height, to, right, depth + 1);
            }
            else
            {
                // A midpoint that is not finite joins the line, and so fails the slice.
                points.AddRange(double.IsFinite(height) ? [to] : [middle, to]);
            }
        }

        for (var i = 1; i < grid.Length; i++)
        {
            convex &= !(i > 1 && heights[i] + heights[i - 2] - (2 * heights[i - 1]) < -1e-9 * typical);
            Halve(grid[i - 1], heights[i - 1], grid[i], heights[i], 0);
        }

        return new(pricer, points, convex);
    }
}
