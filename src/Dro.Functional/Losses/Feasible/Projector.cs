namespace Dro;

/// <summary>Projects onto a feasible set and minimises linear functions over it: directly for a box or simplex, and otherwise with HiGHS.</summary>
internal sealed class Projector(FeasibleSet set) : IDisposable
{
    private readonly double[] target = new double[set.Dimension];
    private NearestPoint? nearest;
    private HighsModel? linear;

    public DroError? Project(Span<double> point)
    {
        point.CopyTo(target);
        var (bounds, shift) = (set.Bounds, set.Summed > 0 ? Shift() : 0);
        for (var i = 0; i < point.Length; i++)
        {
            point[i] = bounds[i].Clamp(i < set.Summed ? target[i] - shift : target[i]);
        }

        // The nearest point of the larger, simple set is the answer whenever it is allowed.
        return set.IsSimple || set.Contains(point, 1e-12) ? null : (nearest ??= new(set)).Find(target, point);
    }

    /// <summary>The least value of costs · x over the set; minus infinity if it has none or HiGHS cannot find it.</summary>
    public double Lowest(double[] costs)
    {
        var size = costs.Max(Math.Abs);
        if (size == 0)
        {
            return 0;
        }

        if (set.IsSimple && set.Summed > 0 && set.Bounds.Take(set.Summed).All(bound => double.IsFinite(bound.Low)) && costs.Skip(set.Summed).All(cost => cost == 0))
        {
            var (left, total) = (1 - set.Bounds.Take(set.Summed).Sum(bound => bound.Low), 0.0);
            foreach (var i in Enumerable.Range(0, set.Summed).OrderBy(i => costs[i]))
            {
                var extra = Math.Min(left, set.Bounds[i].Width);
                (left, total) = (left - extra, total + (costs[i] * (set.Bounds[i].Low + extra)));
            }

            return total;
        }

        linear ??= HighsModel.Of(set.AsProgram());
        linear.SetCosts([.. costs.Select(cost => cost / size)]);
        return linear.Run() is null ? linear.Value * size : double.NegativeInfinity;
    }

    public void Dispose()
    {
        nearest?.Dispose();
        linear?.Dispose();
    }

    /// <summary>The amount to take from every weight so that, once clamped, they sum to 1: Newton's method on a broken line, inside a bracket.</summary>
    private double Shift()
    {
        var bounds = set.Bounds.Span;
        var (low, high, shift, reach) = (double.NegativeInfinity, double.PositiveInfinity, 0.0, 1.0);
        for (var step = 0; step < 2200; step++)
        {
            var (excess, free) = (-1.0, 0);
            for (var i = 0; i < set.Summed; i++)
            {
                var weight = target[i] - shift;
                excess += bounds[i].Clamp(weight);
                free += bounds[i].Low < weight && weight < bounds[i].High ? 1 : 0;
            }

            (low, high) = excess > 0 ? (shift, high) : (low, shift);
            var next = free > 0 ? shift + (excess / free) : shift + Math.CopySign(reach *= 2, excess);
            var inside = low < next && next < high ? next : (low + high) / 2;
            if (Math.Abs(excess) <= 1e-15 || next == shift || inside == low || inside == high || (free == 0 && Math.Abs(excess) <= 1e-12))
            {
                break;
            }

            shift = inside;
        }

        return shift;
    }
}
