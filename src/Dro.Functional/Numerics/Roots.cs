namespace Dro;

/// <summary>Root finding that keeps a bracket, because a bound must know which side of the root it is on.</summary>
internal static class Roots
{
    /// <summary>Narrows <paramref name="bracket"/> so that rising(Low) ≤ 0 &lt; rising(High) still holds (Illinois method).</summary>
    public static Interval Narrow(Func<double, double> rising, Interval bracket, double width)
    {
        var (low, high) = bracket;
        var (below, above, side) = (rising(low), rising(high), 0);
        if (below > 0 || above <= 0)
        {
            return below > 0 ? (low, low) : (high, high);
        }

        for (var step = 0; step < 400 && high - low > width; step++)
        {
            // Every fourth step halves, which bounds the work on kinks and plateaus.
            var share = step % 4 == 3 || !double.IsFinite(above - below) ? 0.5 : below / (below - above);
            var next = Math.Min(high - (width / 2), Math.Max(low + (width / 2), low + (share * (high - low))));
            var value = rising(next);
            if (value <= 0)
            {
                (low, below, above, side) = (next, value, side < 0 ? above / 2 : above, -1);
            }
            else
            {
                (high, above, below, side) = (next, value, side > 0 ? below / 2 : below, 1);
            }
        }

        return (low, high);
    }

    /// <summary>The first index whose item is above the value.</summary>
    public static int FirstAbove(ReadOnlySpan<double> sorted, double value)
    {
        var (low, high) = (0, sorted.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = sorted[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The index of the cell between two breaks that holds the value; the first or last for a value outside.</summary>
    public static int CellOf(ReadOnlySpan<double> breaks, double value) => Math.Clamp(FirstAbove(breaks, value) - 1, 0, breaks.Length - 2);
}
