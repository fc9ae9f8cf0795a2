namespace Dro;

/// <summary>
/// Steps 2 and 3 of docs/method.md#orders-for-the-coming-periods: the factors, and the level that they multiply. Both
/// are fitted with and without a trend, which is kept only if it is clearly the better.
/// </summary>
internal sealed record Signal(JointFactors Factors, Level Level)
{
    private const int FewestForTrend = 2 * Level.Unscored;

    /// <summary>A trend needs N ln(squared errors without it ÷ those with it) above this.</summary>
    private const double TrendEvidence = 6;

    /// <param name="groupings">The season, and then the events.</param>
    /// <param name="demand">The observations.</param>
    /// <param name="periods">Each one's period.</param>
    public static Signal Fit(Values<Grouping> groupings, double[] demand, int[] periods)
    {
        var flat = WithoutTrend(groupings, demand);
        if (demand.Length < FewestForTrend || Intermittence.IsMostlyZero(demand))
        {
            return flat;
        }

        // Growth would pass for noise and for a rich December, so it is taken out before the factors are found again.
        var growth = Trend.Shares(demand, flat.Factors.OfEntries, periods);
        var factors = JointFactors.Fit(groupings, demand, growth);
        var trending = new Signal(factors, Trend.Fit(demand, factors.OfEntries, periods));

        var evidence = demand.Length * Math.Log(flat.SquaredErrors(demand) / trending.SquaredErrors(demand));
        return evidence > TrendEvidence ? trending : flat;
    }

    private static Signal WithoutTrend(Values<Grouping> groupings, double[] demand)
    {
        var factors = JointFactors.Fit(groupings, demand, growth: []);
        var past = factors.OfEntries.AsSpan(0, demand.Length);
        var level = JointFactors.HasSales(demand) ? Level.Fit(demand, past) : Level.Fixed(demand, past);
        return new(factors, level);
    }

    private double SquaredErrors(double[] demand) => Level.SquaredErrors(demand, Factors.OfEntries);
}
