using static Dro.Words;

namespace Dro;

/// <summary>Plans a mean–CVaR portfolio from returns.</summary>
public static class Portfolio
{
    private const int WeightDecimals = 12;
    private const int MostStrayWarnings = 5;

    /// <summary>A worst case that is under the history's cost by this share gets a warning.</summary>
    private const double RosyShare = 0.01;

    /// <summary>The weights, or with <see cref="PortfolioSettings.Weights"/> the score of your own.</summary>
    public static Fin<PortfolioPlan> PlanPortfolio(this Panel returns, PortfolioSettings? settings = null) =>
        Plan(returns, settings ?? new());

    private static Fin<PortfolioPlan> Plan(Panel returns, PortfolioSettings settings) =>
        from loss in settings.Checked(returns)
        from training in TrainingRows(returns, settings)
        from fitted in Catalogue.Portfolios[settings.Method].Fit(training, settings, loss)
        from best in settings.Solver.Solve(fitted.Set, loss, settings.Seed)
        from scored in settings.HasOwnWeights ? ScoreOwn(settings.Weights, fitted.Set, loss) : best
        let weights = settings.HasOwnWeights ? settings.Weights : WeightsOf(best)
        let losses = Risk.Losses(weights, returns.Rows)
        let history = Risk.Of(losses, settings)
        from worst in settings.LossRange is { } range
            ? HeldOutBound.Of(losses, training.Count, range, settings)
            : WithoutPromiseIfTuned(scored.WorstCase, fitted)
        let warnings = StrayReturns(returns)
            .Concat(Rosiness(worst, history, settings))
            .Concat(FitWarnings(training, weights, loss))
        select new PortfolioPlan(
            settings,
            best.Method,
            returns.Names,
            weights,
            returns.Count,
            history,
            worst.Warning(warnings),
            best.GapOf(scored.Cost),
            fitted.Choices.Select(choice => (choice.Setting, choice.Value)).ToValues(),
            fitted.Scores
        );

    /// <summary>
    /// A guarantee needs rows that the fit did not see. Weights that the user brings were not fitted here.
    /// </summary>
    private static Fin<Panel> TrainingRows(Panel returns, PortfolioSettings settings)
    {
        if (settings.LossRange is null || settings.HasOwnWeights)
        {
            return returns;
        }

        const int Needed = 2 * Observations.Fewest;
        return returns.Count < Needed
            ? Errors.TooFew(returns.Count, Needed, "a guarantee from held-out rows")
            : returns.Slice(0, returns.Count / 2);
    }

    /// <summary>Holds the weights fixed, and finds their best value at risk.</summary>
    private static Fin<Solution> ScoreOwn(Values<double> weights, IAmbiguitySet set, Loss loss) =>
        from only in FeasibleSet.Box([.. weights.Select(weight => new Interval(weight, weight))])
        from held in loss.Over(only)
        from solution in set.Minimize(held)
        select solution;

    /// <summary>The decision without its value at risk. Adding 0 turns −0 into 0.</summary>
    private static Values<double> WeightsOf(Solution solution) =>
        solution.Decision.SkipLast(1).Select(weight => Math.Round(weight, WeightDecimals) + 0.0).ToValues();

    private static WorstCase WithoutPromiseIfTuned(WorstCase worst, FittedSet fitted)
    {
        const string Why = "The set was tuned on these data, so its guarantee does not hold.";
        return fitted.Scores.Count == 0
            ? worst
            : worst with
            {
                Assurance = worst.Assurance.AtMost(Guarantee.None, Why),
            };
    }

    private static IEnumerable<string> StrayReturns(Panel returns) =>
        returns
            .Names.SelectMany((name, asset) => Strays.Warnings(returns.Rows.Column(asset), $" of '{name}'"))
            .Take(MostStrayWarnings);

    private static IEnumerable<string> Rosiness(WorstCase worst, Risk history, PortfolioSettings settings)
    {
        if (settings.Method == Method.KernelBand && worst.Cost < history.Cost - (RosyShare * Math.Abs(history.Cost)))
        {
            yield return "The worst case is below the cost on the history, because smoothing weakens the correlations "
                + "between assets. Do not read it as a ceiling.";
        }
    }

    private static IEnumerable<string> FitWarnings(Panel training, Values<double> weights, Loss loss)
    {
        if (training.Count <= training.Dimension)
        {
            yield return Say($"There are {training.Dimension} assets but only {training.Count} periods to fit on,")
                + " so the history understates the risk.";
        }

        if (!loss.Feasible.Contains([.. weights, 0], PortfolioSettings.TypedWeightTolerance))
        {
            yield return "These weights break the limits on the portfolio, "
                + "so the gap compares them with portfolios that do not.";
        }
    }
}
