namespace Dro;

/// <summary>A start, and the problem's own units, so that no solver depends on the unit of the outcome or of the cost.</summary>
/// <param name="Loss">The loss.</param>
/// <param name="Start">An allowed decision.</param>
/// <param name="CostUnit">How much the cost varies over typical outcomes.</param>
/// <param name="Units">The change in each variable that moves the cost by about that much. Variables tied by constraints share one.</param>
/// <param name="Step">A scalar decision must be a multiple of this, unless it is 0.</param>
internal sealed record Frame(Loss Loss, double[] Start, double CostUnit, double[] Units, double Step)
{
    private const int Probes = 256;

    public static Fin<Frame> Of(IAmbiguitySet set, Loss loss)
    {
        var (typical, n) = (set.Typical, loss.Decisions);
        var start = n == loss.Outcomes ? Moments.Means(typical) : new double[n];
        using var projector = new Projector(loss.Feasible);
        if (projector.Project(start) is { } failure)
        {
            return failure;
        }

        var count = Math.Min(Probes, typical.Rows);
        var probes = typical.Pick([.. Enumerable.Range(0, count).Select(i => (int)((long)i * typical.Rows / count))]);
        var frame = Measure(loss, start, probes, loss.IsOrder ? set.Resolution : 0);

        // A threshold such as the value at risk decides which outcomes count, so units taken far from it would be wrong.
        return n > loss.Outcomes && loss.Feasible.IsFree(n - 1)
            ? frame.Bind(rough => Measure(loss, rough.WithThresholdSet(probes), probes, 0))
            : frame;
    }

    /// <summary>The feasible set in these units, with each row's largest coefficient 1.</summary>
    public LinearProgram Program()
    {
        var program = Loss.Feasible.AsProgram();

        // The variables that a turnover limit adds are in the unit of the weights.
        double Unit(int i) => Units[i < Units.Length ? i : 0];
        Constraint Scaled(Constraint row)
        {
            var size = Math.Max(
                1e-300,
                row.Terms.Select(term => Math.Abs(term.Coefficient * Unit(term.Index))).DefaultIfEmpty().Max()
            );
            return new(
                row.Terms.Select(term => term with { Coefficient = term.Coefficient * Unit(term.Index) / size })
                    .ToValues(),
                (row.Range.Low / size, row.Range.High / size)
            );
        }

        return program with
        {
            Bounds = program
                .Bounds.Select((bound, i) => new Interval(bound.Low / Unit(i), bound.High / Unit(i)))
                .ToValues(),
            Constraints = program.Constraints.Select(Scaled).ToValues(),
        };
    }

    /// <summary>The decision for a point of <see cref="Program"/>.</summary>
    public double[] Decision(ReadOnlySpan<double> scaled) =>
        [
            .. scaled[..Units.Length]
                .ToArray()
                .Select((value, i) => Loss.Feasible.Bounds[i].Clamp(value * Units[i]) + 0.0),
        ];

    private static Fin<Frame> Measure(Loss loss, double[] start, Matrix probes, double step)
    {
        var (pricer, slope, squares, costs) = (
            new Pricer(loss).MoveTo(start),
            new double[start.Length],
            new double[start.Length],
            new double[probes.Rows]
        );
        for (var i = 0; i < costs.Length; i++)
        {
            costs[i] = pricer.Add(probes.Row(i), 1);
            pricer.Drain(slope);
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd<double>(slope, slope, squares, squares);
        }

        var (mean, size) = (costs.Average(), costs.Average(Math.Abs));
        var spread = Math.Max(costs.Average(cost => Math.Abs(cost - mean)), 1e-3 * size);
        if (!double.IsFinite(spread + squares.Sum()))
        {
            return Errors.LossNotFinite();
        }

        var (costUnit, tied) = (
            spread > 0 ? spread : 1,
            Enumerable.Range(0, start.Length).Where(loss.Feasible.IsTied).ToHashSet()
        );
        var shared = tied.Count > 0 ? tied.Average(i => squares[i]) : 0;
        double Unit(int i) =>
            (tied.Contains(i) ? shared : squares[i]) is > 0 and var sum ? costUnit / Math.Sqrt(sum / costs.Length) : 1;

        return new Frame(loss, start, costUnit, [.. Enumerable.Range(0, start.Length).Select(Unit)], step);
    }

    /// <summary>The start with its last variable near the best for the probes, if there is such a value.</summary>
    private double[] WithThresholdSet(Matrix probes)
    {
        var (pricer, point, slope) = (new Pricer(Loss), Start.ToArray(), new double[Start.Length]);
        double SlopeAt(double threshold)
        {
            point[^1] = threshold;
            pricer.MoveTo(point);
            for (var i = 0; i < probes.Rows; i++)
            {
                pricer.Add(probes.Row(i), 1);
            }

            pricer.Drain(slope);
            return slope[^1];
        }

        for (var reach = Units[^1]; reach < 1e6 * Units[^1]; reach *= 8)
        {
            if (SlopeAt(-reach) < 0 && SlopeAt(reach) > 0)
            {
                var threshold = Roots.Narrow(SlopeAt, (-reach, reach), reach / 256).Low;
                return [.. Start[..^1], threshold];
            }
        }

        return Start;
    }
}
