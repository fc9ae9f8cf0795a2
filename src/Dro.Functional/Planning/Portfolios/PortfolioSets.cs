namespace Dro;

/// <summary>How the baselines in the <see cref="Catalogue"/> build their sets from returns.</summary>
internal static class PortfolioSets
{
    /// <summary>The radii to tune among, as shares of the assets' mean standard deviation.</summary>
    private static readonly Values<double> RadiusShares = [0, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

    public static Fin<FittedSet> SampleAverage(Panel returns, PortfolioSettings settings, Loss loss) =>
        new FittedSet(returns.SampleAverage());

    public static Fin<FittedSet> Wasserstein(Panel returns, PortfolioSettings settings, Loss loss)
    {
        Fin<IAmbiguitySet> Ball(Panel part, double radius) => part.Wasserstein(radius, settings.Box(part.Dimension));

        var tuning = new PortfolioTuning(returns, settings, loss);
        var fitted =
            from radius in tuning.Pick("radius", Radii(returns, settings), Ball, evidence: 0)
            from set in Ball(returns, radius.Best.Value)
            select new FittedSet(set, [radius.Best], radius.Scores);
        return fitted;
    }

    private static Values<double> Radii(Panel returns, PortfolioSettings settings)
    {
        if (settings.Radius is { } given)
        {
            return [given];
        }

        var deviation = Moments.Deviations(returns.Rows, Moments.Means(returns.Rows)).Average();
        return RadiusShares.Select(share => share * deviation).ToValues();
    }
}
