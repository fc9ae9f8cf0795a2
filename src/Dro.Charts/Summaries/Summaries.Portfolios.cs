using static Dro.Charts.Entry;

namespace Dro.Charts;

public static partial class Summaries
{
    /// <summary>A portfolio's weights and figures.</summary>
    public static Summary Summarize(this PortfolioPlan plan) => new(
        "Portfolio",
        [
            new("", ["asset", "weight"], plan.Names.Zip(plan.Weights, (name, weight) => Values.Of<Entry>(name, new(Show(Math.Round(weight, 6), 6), weight))).ToValues()),
            Facts(
                $"On the {plan.Observations} periods",
                [("mean return", Precise(plan.History.MeanReturn)), ("value at risk", Precise(plan.History.ValueAtRisk)), ("CVaR", Precise(plan.History.CVaR)), ("cost", Precise(plan.History.Cost))]),
            Facts(
                $"Under {plan.Method}{(plan.Settings.LossRange is null ? "" : ", with the worst case from the shape set of the losses")}",
                [.. plan.Parameters.Select(parameter => (parameter.Name, (Entry)parameter.Value)), .. Cost(plan.WorstCase), ("gap", plan.Gap)]),
            .. plan.Scores.Count > 0 ? [ScoreGrid("Tuning", plan.Scores)] : Values.Of<Grid>(),
        ],
        [
            $"A period's loss is minus the weighted sum of its returns. CVaR is the mean of the worst {Percent(plan.Settings.Tail).Text} of the losses, and the value at risk is the "
                + $"smallest of those. The cost is the mean loss plus {Show(plan.Settings.RiskAversion)} times CVaR.",
            Meaning(plan.Assurance, "the cost in future periods", plan.WorstCase.Cost) + $" The gap is how much lower any allowed weights could make the worst case under {plan.Method}.",
            .. Overruled([plan.Scores]),
        ],
        plan.Assurance.Assumptions,
        plan.Assurance.Warnings);
}
