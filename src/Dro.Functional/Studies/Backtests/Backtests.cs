namespace Dro;

/// <summary>
/// Walks forward through a history. Each decision sees only the window before it, tuning and any assumed support
/// included. Every backtest also runs the sample average, named saa, unless one of its rules has that name.
/// </summary>
public static class Backtests
{
    /// <summary>Compares the settings' method with tuning, Kolmogorov–Smirnov and the sample average.</summary>
    /// <param name="demand">The history, oldest first.</param>
    /// <param name="settings">The problem and the first method.</param>
    /// <param name="window">The number of periods that each decision sees.</param>
    /// <param name="step">The number of periods between decisions. The default makes at most 200 of them.</param>
    /// <param name="resolution">
    /// The step that the data are rounded to. Unless given, each window detects its own.
    /// </param>
    /// <param name="workers">Threads, progress and cancellation.</param>
    public static Fin<BacktestResult> Backtest(
        this Sample demand,
        OrderSettings settings,
        int window,
        int? step = null,
        double? resolution = null,
        Workers? workers = null
    )
    {
        var name = settings.Order is null ? settings.Method.Name() : "own order";
        var own = DecisionRule.Of(name, settings with { Tune = false });
        var tuned = DecisionRule.Of("tuned", settings with { Order = null, Tune = true });
        var rivals = Catalogue.Orders.Rivals.Select(method => DecisionRule.Of(method.Name(), settings.Plainly(method)));
        var rules = WithRivals([own, tuned], rivals);
        return settings.Checked().Bind(loss => demand.Backtest(loss, rules, window, step, resolution, workers));
    }

    /// <summary>
    /// Compares the settings' method with the kernel band, Wasserstein, the sample average, equal weights and
    /// Ledoit–Wolf least variance. If the settings have holdings, a trading cost or a turnover limit, each method's
    /// holdings drift between its decisions, which pay that cost and keep to that limit.
    /// </summary>
    public static Fin<BacktestResult> Backtest(
        this Panel returns,
        PortfolioSettings settings,
        int window,
        int? step = null,
        Workers? workers = null
    )
    {
        var own = DecisionRule.Of(settings.HasOwnWeights ? "own weights" : settings.Method.Name(), settings);
        var rules = WithRivals([own], PortfolioRules.Rivals(settings, returns.Dimension));
        return returns.Backtest(settings, rules, window, step, workers);
    }

    /// <summary>Compares any rules for one variable, by the loss that each decision went on to meet.</summary>
    /// <param name="data">The history, oldest first.</param>
    /// <param name="loss">Scores a decision on a period.</param>
    /// <param name="rules">The rules, each with its own name.</param>
    /// <param name="window">The number of periods that each decision sees.</param>
    /// <param name="step">The number of periods between decisions. The default makes at most 200 of them.</param>
    /// <param name="resolution">
    /// The step that the data are rounded to. Unless given, each window detects its own.
    /// </param>
    /// <param name="workers">Threads, progress and cancellation.</param>
    public static Fin<BacktestResult> Backtest(
        this Sample data,
        Loss loss,
        IEnumerable<DecisionRule<Sample>> rules,
        int window,
        int? step = null,
        double? resolution = null,
        Workers? workers = null
    )
    {
        DecisionRule<Panel> OnPanels(DecisionRule<Sample> rule) =>
            new(rule.Name, past => Sample.Of(past.Rows.Cells, resolution).Bind(rule.Decide));

        var usual = DecisionRule.Minimizing<Sample>(SetNames.SampleAverage, loss, past =>
            Prelude.FinSucc(past.SampleAverage())
        );
        return Panel.Of(data).Backtest(loss, WithRivals(rules, [usual]).Select(OnPanels), window, step, workers);
    }

    /// <summary>The same for several variables.</summary>
    public static Fin<BacktestResult> Backtest(
        this Panel data,
        Loss loss,
        IEnumerable<DecisionRule<Panel>> rules,
        int window,
        int? step = null,
        Workers? workers = null
    )
    {
        if (loss.CheckOutcomes(data.Dimension) is { } error)
        {
            return error;
        }

        var usual = DecisionRule.Minimizing<Panel>(SetNames.SampleAverage, loss, past =>
            Prelude.FinSucc(past.SampleAverage())
        );
        return Walk(data, WithRivals(rules, [usual]), Scoring.By(loss), window, step, workers);
    }

    /// <summary>
    /// Compares any rules that give weights, by the mean loss + risk aversion × CVaR of the losses that they went on to
    /// meet. The settings give the tail, the risk aversion, the terms of trading, and the limits on the sample average
    /// and on Ledoit–Wolf least variance, which is also run. A rule that would pass a turnover limit goes part way.
    /// </summary>
    public static Fin<BacktestResult> Backtest(
        this Panel returns,
        PortfolioSettings settings,
        IEnumerable<DecisionRule<Panel>> rules,
        int window,
        int? step = null,
        Workers? workers = null
    )
    {
        var usual = DecisionRule.Of(SetNames.SampleAverage, settings.Plainly(Method.SampleAverage));
        var all = WithRivals(rules, [usual, PortfolioRules.LedoitWolf(settings)]);

        // A turnover limit applies from each decision's own holdings, and not from the settings'.
        var result =
            from loss in (settings with { MaxTurnover = null }).Checked(returns)
            from walk in WalkForward.Over(returns.Count, window, step)
            from compared in PortfolioWalk.Run(returns, settings, all, walk, workers ?? new())
            select compared;
        return result;
    }

    /// <summary>The rules, and then each rival whose name none of them has.</summary>
    private static Values<DecisionRule<T>> WithRivals<T>(
        IEnumerable<DecisionRule<T>> rules,
        IEnumerable<DecisionRule<T>> rivals
    )
    {
        var own = rules.ToValues();
        return [.. own, .. rivals.ExceptBy(own.Select(rule => rule.Name), rival => rival.Name)];
    }

    private static Fin<BacktestResult> Walk(
        Panel data,
        Values<DecisionRule<Panel>> rules,
        Scoring scoring,
        int window,
        int? step,
        Workers? workers
    )
    {
        if (Weighting.UnlessEqual(data.Weights, "a backtest") is { } error)
        {
            return error;
        }

        Fin<BlockOutcome> Try(DecisionRule<Panel> rule, int[] block) =>
            from past in data.Slice(block[0] - window, window)
            from decided in rule.Decide(past)
            from realised in scoring.Realise(decided.Decision, data.Rows.Pick(block))
            select new BlockOutcome(realised, decided.Bound);

        var contenders = rules.Select(rule => new Contender(rule.Name, block => Try(rule, block))).ToValues();
        return WalkForward
            .Over(data.Count, window, step)
            .Bind(walk => walk.Compare(contenders, scoring.Costs, workers));
    }
}
