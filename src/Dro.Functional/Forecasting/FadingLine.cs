namespace Dro;

/// <summary>
/// A weighted least-squares line through levels against their periods, which takes one point at a time as Welford's
/// variance does. The default has no points.
/// </summary>
/// <param name="Weight">The sum of the weights.</param>
/// <param name="MeanPeriod">The weighted mean of the periods.</param>
/// <param name="MeanLevel">The weighted mean of the levels.</param>
/// <param name="Squares">Σ weight × (period − its mean)².</param>
/// <param name="Products">Σ weight × (period − its mean) × (level − its mean).</param>
internal readonly record struct FadingLine(
    double Weight,
    double MeanPeriod,
    double MeanLevel,
    double Squares,
    double Products
)
{
    private const double LeastFactor = 1e-9;

    public double Slope => Squares > 0 ? Products / Squares : 0;

    public double At(int period) => MeanLevel + (Slope * (period - MeanPeriod));

    /// <summary>
    /// Adds the level demand ÷ factor. Its weight is the factor, since a count's variance grows with its mean.
    /// </summary>
    /// <param name="period">The observation's period.</param>
    /// <param name="demand">Its demand.</param>
    /// <param name="factor">Its factor.</param>
    /// <param name="memory">The share of their weight that the earlier points keep.</param>
    public FadingLine With(int period, double demand, double factor, double memory)
    {
        if (factor <= LeastFactor)
        {
            return this;
        }

        var earlier = memory * Weight;
        var share = factor / (earlier + factor);
        var later = period - MeanPeriod;
        var higher = (demand / factor) - MeanLevel;
        return new(
            Weight: earlier + factor,
            MeanPeriod: MeanPeriod + (share * later),
            MeanLevel: MeanLevel + (share * higher),
            Squares: (memory * Squares) + (earlier * share * later * later),
            Products: (memory * Products) + (earlier * share * later * higher)
        );
    }
}
