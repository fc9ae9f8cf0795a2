namespace Dro;

/// <summary>A portfolio's set, with every setting that was not given tuned.</summary>
internal sealed record PortfolioModel(IAmbiguitySet Set, Values<Choice> Choices, Values<Score> Scores)
{
    private const int MostAssetsForFreeMass = 20, MostAssetsProbed = 40, TuningNodes = 2048;
    private const double Evidence = 2, TuningTolerance = 1e-3;

    public static Fin<PortfolioModel> Fit(Panel returns, PortfolioSettings settings, Loss loss) => settings.Method switch
    {
        Method.SampleAverage => new PortfolioModel(returns.SampleAverage(), [], []),
        Method.Wasserstein => Ball(returns, settings, loss),
        _ => Band(returns, settings, loss),
    };

    private static Fin<PortfolioModel> Ball(Panel returns, PortfolioSettings settings, Loss loss)
    {
        var spread = Moments.Deviations(returns.Rows, Moments.Means(returns.Rows)).Average();
        Fin<IAmbiguitySet> SetFor(Panel part, double radius) => part.Wasserstein(radius, Box(returns, settings));

        Values<double> radii = settings.Radius is { } given ? [given] : [.. Values.Of(0, 0.003, 0.01, 0.03, 0.1, 0.3, 1).Select(share => share * spread)];
        return from radius in Pick(returns, settings, loss, "radius", radii, SetFor, evidence: 0)
               from set in SetFor(returns, radius.Best.Value)
               select new PortfolioModel(set, [radius.Best], radius.Scores);
    }

    /// <summary>The smoothing is tuned first, in closed form, and then the free mass, which needs random draws, on one split.</summary>
    private static Fin<PortfolioModel> Band(Panel returns, PortfolioSettings settings, Loss loss)
    {
        Fin<IAmbiguitySet> SetFor(Panel part, double smoothing, double freeMass, bool isFinal) =>
            freeMass == 0 && settings is { Margin: null, Bandwidth: null, Support: null, Kernel: null or Kernel.Gaussian } && !(isFinal && settings.Solver == Solver.Sgd)
                ? part.Smoothed(smoothing)
                : from estimate in part.KernelEstimate(
                      settings.Kernel ?? Kernel.Gaussian,
                      settings.Bandwidth ?? Bandwidth.VariancePreserving(smoothing),
                      Box(returns, settings),
                      new(isFinal ? settings.Nodes ?? new Sampling().Nodes : TuningNodes, settings.Seed))
                  from band in estimate.Band(settings.Margin ?? Margin.FreeMass(freeMass))
                  from set in band.AsSet()
                  select set;

        Values<double> smoothings = settings.Smoothing is { } given ? [given]
            : settings.Bandwidth is not null ? [0]
            : Values.Of(DefaultSmoothing(returns), 0.1, 0.3, 0.55, 0.8, 0.95).Distinct().ToValues();
        Values<double> freeMasses = settings.FreeMass is { } mass ? [mass] : settings.Margin is not null || returns.Dimension > MostAssetsForFreeMass ? [0] : [0, 0.002, 0.02];
        var oneSplit = settings with { Validation = settings.Validation ?? Validation.Holdout(seed: settings.Seed) };
        return from smoothing in Pick(returns, settings, loss, "smoothing", smoothings, (part, h) => part.Smoothed(h), Evidence)
               from freeMass in Pick(returns, oneSplit, loss, "free mass", freeMasses, (part, free) => SetFor(part, smoothing.Best.Value, free, isFinal: false), Evidence + 1)
               from set in SetFor(returns, smoothing.Best.Value, freeMass.Best.Value, isFinal: true)
               select new PortfolioModel(
                   set,
                   [.. settings.Bandwidth is null ? [smoothing.Best] : Values.Of<Choice>(), .. settings.Margin is null ? [freeMass.Best] : Values.Of<Choice>()],
                   [.. smoothing.Scores, .. freeMass.Scores]);
    }

    /// <summary>
    /// Smoothing by h shrinks every correlation by the share h². So h follows the share of the sample's correlations that is noise
    /// (Schäfer and Strimmer's intensity), raised a little because smoothing steadies the tail as well.
    /// </summary>
    private static double DefaultSmoothing(Panel returns)
    {
        var means = Moments.Means(returns.Rows);
        var deviations = Moments.Deviations(returns.Rows, means);
        int[] live = [.. Enumerable.Range(0, returns.Dimension).Where(j => deviations[j] > 0)];
        double[][] scores = [.. live.Chunk((live.Length / MostAssetsProbed) + 1).Select(run => run[0])
            .Select(j => Array.ConvertAll(returns.Rows.Column(j).Items, value => (value - means[j]) / deviations[j]))];
        var pairs = (from i in Enumerable.Range(0, scores.Length) from other in scores.Take(i) select Moments.MeanWithError([.. scores[i].Zip(other, (a, b) => a * b)])).ToArray();
        var noise = pairs.Sum(pair => pair.Mean * pair.Mean) is > 0 and var signal ? pairs.Sum(pair => pair.Error * pair.Error) / signal : 1;
        return Math.Round(Math.Clamp(1.3 * Math.Sqrt(noise), 0.1, 0.9), 2);
    }

    private static Values<Interval> Box(Panel returns, PortfolioSettings settings) => settings.Support is { } range ? [.. returns.Names.Select(_ => range)] : [];

    private static Fin<Tuned<Choice>> Pick(
        Panel returns, PortfolioSettings settings, Loss loss, string name, Values<double> values, Func<Panel, double, Fin<IAmbiguitySet>> setFor, double evidence) =>
        values.Count == 1 || returns.Count < Choice.FewestToTune
            ? new Tuned<Choice>(new(name, values[0]), [])
            : returns.Tune<Choice>(
                Risk.Pooled(settings),
                values.Select(value => new Choice(name, value)).ToValues(),
                part => choice => setFor(part, choice.Value).Bind(set => set.Decide(loss, TuningTolerance)),
                settings.Validation ?? Validation.KFold(),
                evidence);
}
