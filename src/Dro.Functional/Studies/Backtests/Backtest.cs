namespace Dro;

/// <summary>A window for which a method found no decision, by the first period that it should have decided.</summary>
public sealed record WindowFailure(int Period, DroError Error);

/// <summary>One method's record over the periods that were compared.</summary>
/// <param name="Method">The method.</param>
/// <param name="Realised">In each period, the order's cost or the portfolio's loss. Empty if the method never found a decision.</param>
/// <param name="Cost">The mean cost; for a portfolio, mean loss + risk aversion × CVaR of those losses.</param>
/// <param name="VersusSampleAverage">The paired difference from the sample average. Its error treats periods as independent.</param>
/// <param name="MeanBound">The mean worst-case cost that the method reported, to set beside <paramref name="Cost"/>.</param>
/// <param name="Failures">The windows that failed.</param>
public sealed record BacktestRun(
    string Method, Values<double> Realised, Option<double> Cost, Option<Difference> VersusSampleAverage, Option<double> MeanBound, Values<WindowFailure> Failures);

/// <summary>Methods compared by what they would have cost.</summary>
/// <param name="Window">The number of periods that each decision saw.</param>
/// <param name="Step">The number of periods that each decision was kept for.</param>
/// <param name="Periods">The rows, from 0, that every method decided, apart from methods that never did.</param>
/// <param name="Runs">Each method's record on those rows.</param>
public sealed record BacktestResult(int Window, int Step, Values<int> Periods, Values<BacktestRun> Runs);

/// <summary>Walks forward through a history. Each decision sees only the window before it, tuning and any assumed support included.</summary>
public static class Backtests
{
    private const int DefaultRefits = 200;

    /// <summary>Compares the settings' method with tuning, Kolmogorov–Smirnov and the sample average.</summary>
    /// <param name="demand">The history, oldest first.</param>
    /// <param name="settings">The problem and the first method.</param>
    /// <param name="window">The number of periods that each decision sees.</param>
    /// <param name="step">The number of periods between decisions. The default makes at most 200 of them.</param>
    /// <param name="resolution">The step that the data are rounded to. Unless given, each window detects its own.</param>
    /// <param name="workers">Threads, progress and cancellation.</param>
    public static Fin<BacktestResult> Backtest(this Sample demand, OrderSettings settings, int window, int? step = null, double? resolution = null, Workers? workers = null)
    {
        Strategy For(string name, OrderSettings own) => new(name, part =>
            Sample.Of(part.Rows.Cells, resolution).Bind(sample => Newsvendor.Decide(sample, own)).Map(found => (Values.Of(found.Order), found.Bound)));

        var first = settings with { Tune = false };
        return settings.Checked().Bind(loss => Walk(
            Panel.Of(demand),
            [
                For(settings.Order is null ? settings.Method.Name() : "own order", first),
                For("tuned", first with { Order = null, Tune = true }),
                .. Values.Of(Method.KolmogorovSmirnov, Method.SampleAverage).Select(method => For(method.Name(), settings.Plainly(method))),
            ],
            Scoring.By(loss), window, step, workers));
    }

    /// <summary>Compares the settings' method with the kernel band, Wasserstein, the sample average and equal weights. Trading costs are not counted.</summary>
    public static Fin<BacktestResult> Backtest(this Panel returns, PortfolioSettings settings, int window, int? step = null, Workers? workers = null)
    {
        Strategy For(string name, PortfolioSettings own) => new(name, part => part.PlanPortfolio(own with { TrustReturns = true }).Map(plan => (plan.Weights, plan.WorstCase.Cost)));

        var equal = settings.Plainly(Method.SampleAverage) with { Weights = returns.Names.Select(_ => 1.0 / returns.Dimension).ToValues() };
        return Portfolio.CheckReturns(returns, settings) is { } error ? error : settings.Checked(returns.Dimension).Bind(_ => Walk(
            returns,
            [
                For(settings.Weights.Count == 0 ? settings.Method.Name() : "own weights", settings),
                .. Values.Of(Method.KernelBand, Method.Wasserstein, Method.SampleAverage).Select(method => For(method.Name(), settings.Plainly(method))),
                For("equal weights", equal),
            ],
            Risk.Pooled(settings), window, step, workers));
    }

    private static Fin<BacktestResult> Walk(Panel data, Values<Strategy> given, Scoring scoring, int window, int? step, Workers? workers)
    {
        var error = window >= data.Count
            ? new(ErrorKind.TooFewObservations, Words.Say($"A window of {window} leaves none of the {data.Count} periods to test on."), "Use a shorter window.", "window")
            : Errors.UnlessBetween("window", window, 2, data.Count - 1) ?? Errors.UnlessBetween("step", step, 1, 100_000_000);
        if (error is not null)
        {
            return error;
        }

        var (strategies, stride) = (given.DistinctBy(strategy => strategy.Name).ToValues(), step ?? ((data.Count - window - 1) / DefaultRefits) + 1);
        var blocks = Enumerable.Range(window, data.Count - window).Chunk(stride).ToValues();
        return (workers ?? new())
            .Map(blocks, block => strategies.Select(strategy => data.Slice(block[0] - window, window).Bind(strategy.Decide)
                .Map(found => (scoring.Outcomes(found.Decision, data.Rows.Pick(block)).ToArray(), found.Bound))).ToArray())
            .Bind(results => Compare(strategies, blocks, results, scoring).Map(compared => new BacktestResult(window, stride, compared.Periods, compared.Runs)));
    }

    private static Fin<(Values<int> Periods, Values<BacktestRun> Runs)> Compare(
        Values<Strategy> strategies, Values<int[]> blocks, Values<Fin<(double[] Realised, double Bound)>[]> results, Scoring scoring)
    {
        var alive = Enumerable.Range(0, strategies.Count).Where(s => results.Any(block => block[s].IsSucc)).ToArray();
        var shared = Enumerable.Range(0, blocks.Count).Where(b => alive.Length > 0 && alive.All(s => results[b][s].IsSucc)).ToArray();
        Values<WindowFailure> Failures(int s) =>
            results.SelectMany((block, b) => block[s].Failed(out _, out var error) ? [new WindowFailure(blocks[b][0], error)] : Values.Of<WindowFailure>()).ToValues();

        // A setting that fails in every window is a mistake in the call, and not a finding.
        if (shared.Length == 0 || (!alive.Contains(0) && !Failures(0)[0].Error.IsUnsolvable))
        {
            return Enumerable.Range(0, strategies.Count).SelectMany(s => Failures(s)).First().Error;
        }

        double[] Realised(int s) => alive.Contains(s) ? [.. shared.SelectMany(b => results[b][s].OrThrow().Realised)] : [];
        var usual = strategies.Select(strategy => strategy.Name).ToList().IndexOf(Method.SampleAverage.Name());
        var usualCosts = alive.Contains(usual) ? scoring.Costs(Realised(usual)) : [];
        BacktestRun Run(Strategy strategy, int s) => alive.Contains(s) && scoring.Costs(Realised(s)) is var costs
            ? new(
                strategy.Name, Realised(s).Freeze(), costs.Average(), s == usual ? default : Difference.Of([.. costs.Zip(usualCosts, (own, other) => own - other)]),
                shared.Average(b => results[b][s].OrThrow().Bound), Failures(s))
            : new(strategy.Name, [], default, default, default, Failures(s));

        return (shared.SelectMany(b => blocks[b]).ToValues(), strategies.Select(Run).ToValues());
    }

    private sealed record Strategy(string Name, Func<Panel, Fin<(Values<double> Decision, double Bound)>> Decide);
}
