namespace Dro;

/// <summary>Weights, and how they fare under a set.</summary>
/// <param name="Weights">The weights.</param>
/// <param name="WorstCase">Their worst case, without the cost of trading to them.</param>
/// <param name="Gap">How much lower that and the cost of trading could be together.</param>
/// <param name="IsCutShort">Whether the limit on work ended the search before the gap that was asked for.</param>
internal sealed record ChosenWeights(Values<double> Weights, WorstCase WorstCase, double Gap, bool IsCutShort);

/// <summary>From a fitted set to weights that pay for their trades, are few enough, and have no dust.</summary>
internal static class WeightSearch
{
    /// <summary>The search among assets stops at this share of the cost, unless it is given another.</summary>
    private const double UsualGap = 1e-4;

    // A branch's work grows with the cells of the data, so by default it gets this many branches × cells.
    private const double UsualWork = 5e8;
    private const int FewestBranches = 500;
    private const int MostBranches = 20_000;

    /// <summary>For the sets that need a MIP over cuts, whose work is also limited in rounds.</summary>
    private const int BranchesForEachRound = 100;

    /// <summary>The best weights, or the settings' own with their gap from the best.</summary>
    public static Fin<ChosenWeights> Run(IAmbiguitySet set, Loss loss, PortfolioSettings settings)
    {
        var holdings = settings.HoldingsOrCash(loss.Outcomes);
        var tradingCost = settings.TradingCost ?? 0;
        var chosen =
            from allowed in settings.Allowed(loss.Outcomes)
            from charged in tradingCost > 0 ? TradingCosts.AddTo(loss, allowed, holdings, tradingCost) : loss
            from best in Solve(set, charged, settings)
            let solved = best.Solution.Decision.Take(loss.Outcomes).Select(DustSweep.Rounded).ToValues()
            let weights = WeightsToReport(solved, new DustSweep(allowed, holdings), settings)
            let isScored = weights == solved && tradingCost == 0 && !settings.HasOwnWeights
            from scored in isScored ? best.Solution : Score(weights, set, loss)
            let objective = scored.Cost + Rebalancing.To(weights, holdings, tradingCost).Cost
            select new ChosenWeights(weights, scored.WorstCase, best.Solution.GapOf(objective), best.IsCutShort);
        return chosen;
    }

    private static Fin<BestFound> Solve(IAmbiguitySet set, Loss loss, PortfolioSettings settings)
    {
        if (loss.Feasible.IsDiscrete && settings.Solver == Solver.Exact)
        {
            return set.BestWithin(loss, new Effort(settings.MaxGap ?? UsualGap) { Work = WorkFor(set, settings) });
        }

        return settings.Solver.Solve(set, loss, settings.Seed).Map(best => new BestFound(best, IsCutShort: false));
    }

    private static WorkLimit WorkFor(IAmbiguitySet set, PortfolioSettings settings)
    {
        var usual = (int)Math.Clamp(UsualWork / set.Typical.Cells.Count, FewestBranches, MostBranches);
        var branches = settings.MaxBranches ?? usual;
        return new(Rounds: Math.Max(MostBranches, branches) / BranchesForEachRound, Nodes: branches);
    }

    private static Values<double> WeightsToReport(Values<double> solved, DustSweep dust, PortfolioSettings settings) =>
        settings switch
        {
            { HasOwnWeights: true } => settings.Weights,
            { IsFirstRevision: true } => solved,
            _ => dust.Sweep(solved),
        };

    /// <summary>Holds the weights fixed, and finds their best value at risk.</summary>
    private static Fin<Solution> Score(Values<double> weights, IAmbiguitySet set, Loss loss) =>
        from only in FeasibleSet.Box([.. weights.Select(weight => new Interval(weight, weight))])
        from held in loss.Over(only)
        from solution in set.Minimize(held)
        select solution;
}
