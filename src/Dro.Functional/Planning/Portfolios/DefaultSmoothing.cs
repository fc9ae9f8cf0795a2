namespace Dro;

/// <summary>
/// h = 1.3 √s, where s is the share of the sample's squared correlations that is noise (Schäfer and Strimmer's
/// intensity). Smoothing by h shrinks every correlation by the share h², and the factor is above 1 because smoothing
/// steadies the tail as well.
/// </summary>
internal static class DefaultSmoothing
{
    private const double Factor = 1.3;
    private const int MostAssetsProbed = 40;

    private static readonly Interval Allowed = (0.1, 0.9);

    public static double For(Panel returns) => Math.Round(Allowed.Clamp(Factor * Math.Sqrt(NoiseShare(returns))), 2);

    private static double NoiseShare(Panel returns)
    {
        var assets = StandardScores(returns);
        var signal = 0.0;
        var noise = 0.0;
        for (var one = 0; one < assets.Length; one++)
        {
            for (var other = 0; other < one; other++)
            {
                var correlation = Moments.MeanWithError([.. assets[one].Zip(assets[other], (a, b) => a * b)]);
                signal += correlation.Mean * correlation.Mean;
                noise += correlation.Error * correlation.Error;
            }
        }

        return signal > 0 ? noise / signal : 1;
    }

    /// <summary>The returns, in deviations from their mean, of evenly spaced assets among those that vary.</summary>
    private static double[][] StandardScores(Panel returns)
    {
        var means = Moments.Means(returns.Rows);
        var deviations = Moments.Deviations(returns.Rows, means);
        double[] ScoresOf(int asset) =>
            Array.ConvertAll(returns.Rows.Column(asset).Items, value => (value - means[asset]) / deviations[asset]);

        int[] varying = [.. Enumerable.Range(0, returns.Dimension).Where(asset => deviations[asset] > 0)];
        var stride = (varying.Length / MostAssetsProbed) + 1;
        return [.. varying.Where((_, position) => position % stride == 0).Select(ScoresOf)];
    }
}
