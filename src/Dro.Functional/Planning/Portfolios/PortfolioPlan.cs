using static Dro.Words;

namespace Dro;

/// <summary>A portfolio, with what is needed to judge it.</summary>
/// <param name="Settings">The problem.</param>
/// <param name="Method">The set's name.</param>
/// <param name="Names">The assets.</param>
/// <param name="Weights">Each asset's share of the budget.</param>
/// <param name="Observations">The number of periods.</param>
/// <param name="History">The weights' figures on all those periods.</param>
/// <param name="WorstCase">The worst case of mean loss + risk aversion × CVaR. With a loss range it is that of the held-out losses' shape set.</param>
/// <param name="Gap">Under the set that was fitted, no allowed weights have a worst case lower by more than this.</param>
/// <param name="Parameters">The smoothing, free mass or radius that was used.</param>
/// <param name="Scores">The tuning table, if anything was tuned.</param>
public sealed record PortfolioPlan(
    PortfolioSettings Settings, string Method, Values<string> Names, Values<double> Weights, int Observations, Risk History, WorstCase WorstCase, double Gap,
    Values<(string Name, double Value)> Parameters, Values<Score> Scores)
{
    /// <summary>The sense in which the worst case bounds the true cost.</summary>
    public Assurance Assurance => WorstCase.Assurance;
}

/// <summary>Plans a mean–CVaR portfolio from returns.</summary>
public static class Portfolio
{
    /// <summary>The weights, or with <see cref="PortfolioSettings.Weights"/> the score of your own.</summary>
    public static Fin<PortfolioPlan> PlanPortfolio(this Panel returns, PortfolioSettings? settings = null)
    {
        settings ??= new();
        if (settings.Checked(returns.Dimension).Failed(out var loss, out var error) || (error = CheckReturns(returns, settings)) is not null)
        {
            return error;
        }

        // Weights that the user brings were not fitted here, so every row can test them.
        var isOwn = settings.Weights.Count > 0;
        var fitted = settings.LossRange is null || isOwn ? returns.Count : returns.Count / 2;
        return from part in fitted < 2 ? Errors.TooFew(returns.Count, 4, "a guarantee from held-out rows") : returns.Slice(0, fitted)
               from model in PortfolioModel.Fit(part, settings, loss)
               from best in settings.Solver.Solve(model.Set, loss, settings.Seed)
               from scored in isOwn ? FeasibleSet.Box([.. settings.Weights.Select(weight => new Interval(weight, weight))]).Bind(loss.Over).Bind(own => model.Set.Minimize(own)) : best
               let weights = isOwn ? settings.Weights : best.Decision.SkipLast(1).Select(weight => Math.Round(weight, 12) + 0.0).ToValues()
               let losses = Risk.Losses(weights, returns.Rows)
               from worst in settings.LossRange is { } range ? Certify(losses[(isOwn ? 0 : fitted)..], range, settings, isOwn) : Unpromised(scored.WorstCase, model)
               let history = Risk.Of(losses, settings)
               let isRosy = settings.Method == Method.KernelBand && worst.Cost < history.Cost - (0.01 * Math.Abs(history.Cost))
               select new PortfolioPlan(
                   settings, best.Method, returns.Names, weights, returns.Count, history,
                   worst with { Assurance = worst.Assurance.Warning(StrayReturns(returns).Concat(Warnings(part, weights, loss, isRosy))) },
                   Math.Max(0, scored.Cost - best.Cost + best.Gap),
                   model.Choices.Select(choice => (choice.Setting, choice.Value)).ToValues(), model.Scores);
    }

    /// <summary>Prices are positive, and either far from 0 or close to their last value. A cash or bond column alone may be too, so most columns must be.</summary>
    internal static DroError? CheckReturns(Panel returns, PortfolioSettings settings)
    {
        static bool IsPrice(double[] column) => column.Min() > 0.5
            || (column.Min() > 0 && column.Length >= 20 && MathNet.Numerics.Statistics.Correlation.Pearson(column[1..], column[..^1]) > 0.8);

        var verdicts = Enumerable.Range(0, settings.TrustReturns ? 0 : returns.Dimension).Select(j => (Name: returns.Names[j], Values: returns.Rows.Column(j).Items))
            .Where(column => column.Values.Min() < column.Values.Max()).Select(column => (column.Name, Least: column.Values.Min(), IsPrice: IsPrice(column.Values))).ToArray();
        return 2 * verdicts.Count(column => column.IsPrice) > verdicts.Length && verdicts.First(column => column.IsPrice) is var example
            ? new(
                ErrorKind.NotReturns,
                Say($"These look like prices, not returns: '{example.Name}' is never below {example.Least}."),
                "Pass --prices to turn prices into returns, or subtract 1 from gross returns. If they are returns, say so with --returns.",
                "prices")
            : null;
    }

    private static WorstCase Unpromised(WorstCase worst, PortfolioModel model) => model.Scores.Count == 0
        ? worst
        : worst with { Assurance = worst.Assurance.AtMost(Guarantee.None, "The set was tuned on these data, so its guarantee does not hold.") };

    private static IEnumerable<string> StrayReturns(Panel returns) => returns.Names.SelectMany((name, j) => Strays.Warnings(returns.Rows.Column(j), $" of '{name}'")).Take(5);

    private static IEnumerable<string> Warnings(Panel part, Values<double> weights, Loss loss, bool isRosy)
    {
        if (isRosy)
        {
            yield return "The worst case is below the cost on the history, because smoothing weakens the correlations between assets. Do not read it as a ceiling.";
        }

        if (part.Count <= part.Dimension)
        {
            yield return Say($"There are {part.Dimension} assets but only {part.Count} periods to fit on, so the history understates the risk.");
        }

        if (!loss.Feasible.Contains([.. weights, 0], 1e-3))
        {
            yield return "These weights break the limits on the portfolio, so the gap compares them with portfolios that do not.";
        }
    }

    /// <summary>For fixed weights the cost depends on the returns only through one number, the portfolio's loss.</summary>
    private static Fin<WorstCase> Certify(double[] losses, Interval range, PortfolioSettings settings, bool isOwn)
    {
        var (aversion, steep) = (settings.RiskAversion, settings.RiskAversion / settings.Tail);
        return losses.Where(loss => !range.Contains(loss)).ToArray() is [var outside, ..]
            ? new DroError(ErrorKind.OutsideSupport, Say($"In one period the portfolio's loss is {outside}, which is outside the range {range}."), "Widen the range. A gain is a negative loss.", "loss-range")
            : from sample in Sample.Of(losses, resolution: 0)
              from set in sample.ShapeSet(range, confidence: settings.Confidence, seed: settings.Seed)
              from loss in Loss.Piecewise(AffinePiece.Of(aversion, 1), AffinePiece.Of(aversion - steep, 1 + steep))
              from solution in set.Minimize(loss)
              select solution.WorstCase with
              {
                  Assurance = solution.Assurance.Assuming(isOwn
                      ? "The outcome is the portfolio's loss in one period, and the weights were chosen without looking at these returns."
                      : Say($"The outcome is the portfolio's loss in one period, seen in the last {losses.Length} periods, which the fit did not use.")),
              };
    }
}
