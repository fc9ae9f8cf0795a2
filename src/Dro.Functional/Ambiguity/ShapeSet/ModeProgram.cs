namespace Dro;

/// <summary>
/// The worst case over the laws with one given mode. Each is a mixture of uniforms with one end at the mode (Khinchine), so this is
/// an LP in the mixing weights. Far ends join it as its duals ask for them, and the same duals bound every far end that has not.
/// </summary>
internal sealed class ModeProgram : IDisposable
{
    private const int MostRounds = 200;

    private readonly double mode;
    private readonly double? cap;
    private readonly Side[] sides;
    private readonly List<Interval> ranges = [(1, 1)];

    /// <summary>Each column's far end, as a signed distance from the mode. 0 is a point mass.</summary>
    private readonly List<double> reaches = [];
    private HighsModel? model;
    private double[]? duals;

    public ModeProgram(CdfLimits limits, double mode)
    {
        (this.mode, cap) = (mode, limits.Cap);
        sides = [SideOf(limits, -1), SideOf(limits, 1)];
        reaches.AddRange(cap is null ? [0] : []);
        reaches.AddRange(from side in sides from distance in side.Distances.Append(side.Length).Distinct() where distance > 0 select side.Sign * distance);
    }

    /// <summary>The best law found by the last <see cref="Solve"/> that ran the LP.</summary>
    public List<Slab> Slabs { get; } = [];

    /// <summary>Far ends at the knots are enough to decide this: any other is a blend of two of them as far as the rows can tell.</summary>
    public Fin<bool> IsFeasible()
    {
        // A made-up law that meets every row keeps this LP feasible, where HiGHS may give no verdict on one that barely is not.
        using var trial = WithRows();
        var madeUp = new SparseLines().Begin(HighsModel.NonNegative, -1);
        for (var row = 0; row < ranges.Count; row++)
        {
            madeUp.Put(row, (Math.Max(0, ranges[row].Low) + ranges[row].High) / 2);
        }

        trial.AddColumns(madeUp);
        trial.AddColumns(Columns(reaches));
        return trial.Run() is { } failure ? failure : trial.Value >= -1e-10;
    }

    /// <summary>
    /// An attained value and a proved bound, within the relative tolerance of each other unless the bound is under
    /// <paramref name="enough"/>. Both are minus infinity if no law fits.
    /// </summary>
    public Fin<Interval> Solve(Slice slice, double tolerance, double enough)
    {
        List<double> wanted = [];
        if (duals is not null && Bound(slice, duals, 0, wanted) is var known && known <= enough)
        {
            return new Interval(double.NegativeInfinity, known);
        }

        model ??= WithRows();
        for (var round = 0; round < MostRounds; round++)
        {
            model.AddColumns(Columns(reaches[model.Columns..]));
            double[] costs = [.. reaches.Select(reach => slice.Mean(mode, mode + reach))];
            var scale = Math.Max(1e-300, costs.Max(Math.Abs));
            model.SetCosts(Array.ConvertAll(costs, cost => cost / scale));
            if (model.Run() is { } failure)
            {
                return (failure.Kind == ErrorKind.Infeasible ? false : IsFeasible())
                    .Bind<Interval>(fits => fits ? failure : new Interval(double.NegativeInfinity, double.NegativeInfinity));
            }

            var size = KeepLaw(model.Point, costs);
            duals = Array.ConvertAll(model.RowDuals.ToArray(), dual => dual * scale);
            var (attained, slack) = (model.Value * scale, (tolerance * size) + (1e-9 * scale));
            var bound = Bound(slice, duals, slack / 2, wanted);
            if (bound <= Math.Max(enough, attained + slack) || wanted.Count == 0)
            {
                return new Interval(attained, Math.Max(attained, bound));
            }

            reaches.AddRange(wanted);
        }

        return Errors.NotConverged("The search for a worst case", MostRounds, double.PositiveInfinity);
    }

    public void Dispose() => model?.Dispose();

    private HighsModel WithRows()
    {
        var (empty, rows) = (new HighsModel(maximize: true).AllowingPrimal(), new SparseLines());
        ranges.ForEach(range => rows.Begin(range));
        empty.AddRows(rows);
        return empty;
    }

    private double KeepLaw(ReadOnlySpan<double> weights, double[] costs)
    {
        Slabs.Clear();
        var size = 0.0;
        for (var j = 0; j < costs.Length; j++)
        {
            if (weights[j] is > 0 and var mass)
            {
                Slabs.Add(new(mode + Math.Min(0, reaches[j]), mode + Math.Max(0, reaches[j]), mass));
                size += mass * Math.Abs(costs[j]);
            }
        }

        return size;
    }

    /// <summary>Adds one side's rows: the mass beyond each knot, nearest first, and then the height at the mode if it is capped.</summary>
    private Side SideOf(CdfLimits limits, int sign)
    {
        var tails = limits.Knots.Zip(limits.Levels, (knot, level) => (Distance: sign * (knot - mode), Mass: sign < 0 ? level : new Interval(1 - level.High, 1 - level.Low)))
            .Where(tail => tail.Distance >= 0).OrderBy(tail => tail.Distance).ToArray();
        var side = new Side(sign, sign < 0 ? mode - limits.Support.Low : limits.Support.High - mode, Array.ConvertAll(tails, tail => tail.Distance), ranges.Count);

        // A point mass at the mode can make up any lower limit on the mass beyond it.
        ranges.AddRange(tails.Select(tail => tail.Distance == 0 ? tail.Mass with { Low = 0 } : tail.Mass));
        ranges.AddRange(cap is null ? [] : [new Interval(double.NegativeInfinity, 1)]);
        return side;
    }

    private SparseLines Columns(List<double> added)
    {
        var columns = new SparseLines();
        foreach (var reach in added)
        {
            var (side, length) = (sides[reach < 0 ? 0 : 1], Math.Abs(reach));
            columns.Begin(HighsModel.NonNegative).Put(0, 1);
            for (var i = 0; i < side.Distances.Length && side.Distances[i] < length; i++)
            {
                columns.Put(side.FirstRow + i, 1 - (side.Distances[i] / length));
            }

            columns.Put(side.CapRow, cap is { } most ? 1 / (length * most) : 0);
        }

        return columns;
    }

    /// <summary>Weak duality, which holds for any multipliers and so does not rest on the solver's tolerances.</summary>
    private double Bound(Slice slice, double[] multipliers, double worthAdding, List<double> wanted)
    {
        var (bound, gain) = (0.0, cap is null ? slice.At(mode) - multipliers[0] : double.NegativeInfinity);
        for (var row = 0; row < multipliers.Length; row++)
        {
            bound += multipliers[row] * (multipliers[row] > 0 ? ranges[row].High : Math.Max(0, ranges[row].Low));
        }

        wanted.Clear();
        foreach (var side in sides)
        {
            gain = Math.Max(gain, BestGain(slice, side, multipliers, worthAdding, wanted));
        }

        return bound + gain;
    }

    /// <summary>
    /// The greatest reduced cost of any far end on one side. At distance t it is S(t)/t, where S integrates the loss less the multipliers
    /// passed so far; S is quadratic between breaks, so each stretch's maximum has a closed form. Each gap's best joins the wanted list.
    /// </summary>
    private double BestGain(Slice slice, Side side, double[] multipliers, double worthAdding, List<double> wanted)
    {
        var (from, height, charge) = (0.0, slice.At(mode), multipliers[0]);
        var integral = cap is { } most ? -Math.Max(0, multipliers[side.CapRow]) / most : 0;
        var (best, gapBest, gapReach) = (double.NegativeInfinity, worthAdding, 0.0);
        var breaks = slice.Breaks;
        var kink = Roots.CellOf(breaks, mode) + (side.Sign > 0 ? 1 : 0);
        for (var knot = 0; from < side.Length;)
        {
            var nextKnot = knot < side.Distances.Length ? side.Distances[knot] : side.Length;
            var nextKink = kink >= 0 && kink < breaks.Length ? side.Sign * (breaks[kink] - mode) : side.Length;
            var to = Math.Min(nextKnot, nextKink);
            if (to > from)
            {
                var end = slice.At(mode + (side.Sign * to));
                var (slope, start, before, origin) = ((end - height) / (to - from), height - charge, integral, from);
                double Gain(double t) => (before + ((t - origin) * (start + (slope * (t - origin) / 2)))) / t;

                var constant = before - (from * (start - (slope * from / 2)));
                var peak = Math.Clamp(slope < 0 && constant < 0 ? Math.Sqrt(2 * constant / slope) : from, from > 0 ? from : 1e-7 * to, to);
                var reach = Gain(peak) > Gain(to) ? peak : to;
                (gapBest, gapReach) = Gain(reach) > gapBest ? (Gain(reach), reach) : (gapBest, gapReach);
                best = Math.Max(best, from == 0 && before == 0 ? Math.Max(start, Gain(reach)) : Gain(reach));
                (integral, from, height) = (Gain(to) * to, to, end);
            }

            kink += to == nextKink ? side.Sign : 0;
            if (to == nextKnot)
            {
                if (gapReach > 0 && !reaches.Contains(side.Sign * gapReach))
                {
                    wanted.Add(side.Sign * gapReach);
                }

                (charge, gapBest, gapReach) = (charge + (knot < side.Distances.Length ? multipliers[side.FirstRow + knot] : 0), worthAdding, 0);
                knot++;
            }
        }

        return best;
    }

    private sealed record Side(int Sign, double Length, double[] Distances, int FirstRow)
    {
        public int CapRow => FirstRow + Distances.Length;
    }
}
