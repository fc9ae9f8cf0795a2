using System.Globalization;
using System.Text.Json.Nodes;

namespace Dro.Cli;

internal static partial class JsonForms
{
    public static JsonObject Of(DemandPlan plan)
    {
        var structure = plan.Forecast.Structure;
        var costs = plan.Settings.Costs;
        return Joined(
            new()
            {
                ["observations"] = plan.Forecast.History.Demand.Count,
                ["structure"] = Texts(structure.Findings()),
                ["periods"] = List(plan.Periods, Of),
            },
            Of(plan.Assurance),
            new()
            {
                ["effects"] = List([.. structure.Season, .. structure.Events, .. structure.Closures], (Effect effect) =>
                    Of(effect)
                ),
                ["levelMoves"] = structure.LevelMoves,
                ["trend"] = structure.Trend,
                ["shortage"] = costs.Shortage,
                ["holding"] = costs.Holding,
                ["pack"] = costs.Pack > 0 ? costs.Pack : null,
            }
        );
    }

    private static JsonObject Of(PeriodOrder period) =>
        new()
        {
            ["date"] = period.Date.ToNullable()?.ToString("O", CultureInfo.InvariantCulture),
            ["forecast"] = period.Forecast,
            ["order"] = period.Order,
            ["expectedCost"] = period.ExpectedCost,
            ["worstCaseCost"] = period.Bound,
        };

    private static JsonObject Of(Effect effect) =>
        new()
        {
            ["source"] = effect.Source,
            ["label"] = effect.Label,
            ["factor"] = effect.Factor,
        };
}
