using static Dro.Charts.Entry;

namespace Dro.Charts;

public static partial class Summaries
{
    // Later decimals of a weight are the solver's noise.
    private const int WeightDecimals = 6;

    /// <summary>A portfolio's weights and figures.</summary>
    public static Summary Summarize(this PortfolioPlan plan)
    {
        List<Grid> tables = [WeightGrid(plan), HistoryGrid(plan), MethodGrid(plan)];
        List<string> explanation = [ExplainCost(plan.Settings), ExplainWorstCase(plan)];
        if (plan.Scores.Count > 0)
        {
            tables.Add(ScoreGrid("Tuning", plan.Scores));
            explanation.Add(TuningCaveat);
        }

        return new(
            "Portfolio",
            tables.ToValues(),
            explanation.ToValues(),
            plan.Assurance.Assumptions,
            plan.Assurance.Warnings
        );
    }

    private static Grid WeightGrid(PortfolioPlan plan)
    {
        static Values<Entry> Row(string asset, double weight)
        {
            var text = Precise(Math.Round(weight, WeightDecimals)).Text;
            return [asset, new Entry(text, weight)];
        }

        return new(Title: "", ["asset", "weight"], plan.Names.Zip(plan.Weights, Row).ToValues());
    }

    private static Grid HistoryGrid(PortfolioPlan plan)
    {
        Values<Fact> facts =
        [
            new("mean return", Precise(plan.History.MeanReturn)),
            new("value at risk", Precise(plan.History.ValueAtRisk)),
            new("CVaR", Precise(plan.History.CVaR)),
            new("cost", Precise(plan.History.Cost)),
        ];
        return FactGrid($"On the {plan.Observations} periods", facts);
    }

    private static Grid MethodGrid(PortfolioPlan plan)
    {
        var source = plan.Settings.LossRange is null ? "" : ", with the worst case from the shape set of the losses";
        var parameters = plan.Parameters.Select(parameter => new Fact(parameter.Name, parameter.Value));
        Values<Fact> facts = [.. parameters, .. CostFacts(plan.WorstCase), new("gap", plan.Gap)];
        return FactGrid($"Under {plan.Method}{source}", facts);
    }

    private static string ExplainCost(PortfolioSettings settings) =>
        "A period's loss is minus the weighted sum of its returns. "
        + $"CVaR is the mean of the worst {Percent(settings.Tail).Text} of the losses, "
        + "and the value at risk is the smallest of those. "
        + $"The cost is the mean loss plus {Show(settings.RiskAversion)} times CVaR.";

    private static string ExplainWorstCase(PortfolioPlan plan) =>
        Meaning(plan.Assurance, "the cost in future periods", plan.WorstCase.Cost)
        + $" The gap is how much lower any allowed weights could make the worst case under {plan.Method}.";
}
