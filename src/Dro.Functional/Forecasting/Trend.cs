namespace Dro;

/// <summary>
/// A level that rises or falls, for step 3 of docs/method.md#orders-for-the-coming-periods. Before each observation it
/// is the line through the earlier ones, in which the recent count most.
/// </summary>
internal static class Trend
{
    private const double Memory = 1 - Level.Smoothing;

    /// <summary>No trend lasts for ever, so each further period adds this share of what the one before did.</summary>
    private const double Damping = 0.9;

    /// <summary>A line that nears 0 would give its periods' errors all the weight.</summary>
    private const double LeastShare = 0.1;

    /// <summary>The first observations have too few before them, so they share the one line through them all.</summary>
    public static Level Fit(double[] demand, ReadOnlySpan<double> factors, int[] periods)
    {
        var levels = new double[demand.Length + 1];
        var slopes = new double[demand.Length + 1];
        var line = Through(demand.AsSpan(0, Level.Unscored), factors, periods, Memory);
        for (var i = 0; i < demand.Length; i++)
        {
            levels[i] = Math.Max(0, line.At(periods[i]));
            slopes[i] = line.Slope;
            if (i >= Level.Unscored)
            {
                line = line.With(periods[i], demand[i], factors[i], Memory);
            }
        }

        levels[^1] = Math.Max(0, line.At(periods[^1] + 1));
        slopes[^1] = line.Slope;
        return new(levels, IsFixed: false) { Moves = true, Slopes = slopes };
    }

    /// <summary>The one line through the whole history, at each observation and as a share of its mean.</summary>
    public static double[] Shares(double[] demand, ReadOnlySpan<double> factors, int[] periods)
    {
        var line = Through(demand, factors, periods, memory: 1);
        return Array.ConvertAll(periods, period => Math.Max(LeastShare, line.At(period) / line.MeanLevel));
    }

    /// <summary>The level this many periods after one with this level and slope.</summary>
    public static double Project(double level, double slope, int periods)
    {
        if (slope == 0)
        {
            return level;
        }

        var dampedPeriods = Damping * (1 - Math.Pow(Damping, periods)) / (1 - Damping);
        return Math.Max(0, level + (slope * dampedPeriods));
    }

    private static FadingLine Through(
        ReadOnlySpan<double> demand,
        ReadOnlySpan<double> factors,
        int[] periods,
        double memory
    )
    {
        var line = default(FadingLine);
        for (var i = 0; i < demand.Length; i++)
        {
            line = line.With(periods[i], demand[i], factors[i], memory);
        }

        return line;
    }
}
