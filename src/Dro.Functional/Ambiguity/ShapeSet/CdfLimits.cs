namespace Dro;

/// <summary>Limits on a cdf at some knots. Just below a knot it is at most the upper limit, and at the knot at least the lower, so ties are allowed.</summary>
internal sealed record CdfLimits(Interval Support, Values<double> Knots, Values<Interval> Levels, double? Cap)
{
    public static CdfLimits Of(Spread data, CdfBounds bounds, double? cap)
    {
        var (knots, levels) = (bounds.Ranks.Select(rank => data.Sorted[rank - 1]).ToValues(), bounds.Limits.Span.ToArray());

        // An observation on the support's edge would demand a point mass there. Dropping a limit is always safe.
        levels[0] = knots[0] == data.Support.Low ? levels[0] with { Low = 0 } : levels[0];
        levels[^1] = knots[^1] == data.Support.High ? levels[^1] with { High = 1 } : levels[^1];
        return new(data.Support, knots, levels.Freeze(), cap);
    }

    /// <summary>The knots between the support's ends, where the cdf is exactly 0 and 1.</summary>
    public (double At, Interval Level)[] WithEnds() => [(Support.Low, (0, 0)), .. Knots.Zip(Levels), (Support.High, (1, 1))];

    /// <summary>Where the limits need more mass than the cap allows, in words; null if nowhere.</summary>
    public string? Crowding() => Cap is not { } cap || WithEnds() is not { } points ? null : (
        from first in Enumerable.Range(0, points.Length)
        from last in points.Skip(first + 1)
        let mass = last.Level.Low - points[first].Level.High
        let stretch = new Interval(points[first].At, last.At)
        where mass > (cap * stretch.Width) + 1e-12
        orderby mass - (cap * stretch.Width) descending
        select Words.Say($"at least {Math.Round(100 * mass, 1)}% of the mass lies in {stretch}, which is more than the cap allows")).FirstOrDefault();
}
