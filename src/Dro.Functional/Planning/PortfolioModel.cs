namespace Dro;

/// <summary>A portfolio's set, with every setting that was not given tuned.</summary>
internal sealed record PortfolioModel(IAmbiguitySet Set, Values<Choice> Choices, Values<Score> Scores)
{
    private const int MostAssetsForFreeMass = 20, TuningNodes = 2048;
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

        return from radius in Pick(returns, settings, loss, "radius", settings.Radius is { } given ? [given] : [.. Values.Of(0, 0.003, 0.01, 0.03, 0.1, 0.3, 1).Select(share => share * spread)], SetFor, evidence: 0)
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

        Values<double> smoothings = settings.Smoothing is { } given ? [given] : settings.Bandwidth is not null ? [0] : [0.8, 0.1, 0.3, 0.55, 0.95];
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
