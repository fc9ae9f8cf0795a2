using System.Text.Json.Nodes;

namespace Dro.Cli;

internal static partial class JsonForms
{
    /// <summary>The items as they are without limits, and then their total.</summary>
    public static JsonObject Of(JointOrderPlan plan, Values<string> notes)
    {
        JsonObject Limit(Constraint limit) =>
            new()
            {
                ["name"] = limit.Name,
                ["limit"] = limit.Range.High,
                ["used"] = plan.Use(limit, item => item.Chosen),
            };

        var total = Joined(
            new()
            {
                ["worstCaseCost"] = plan.WorstCase.Cost,
                ["historyCost"] = plan.Items.Sum(item => item.Chosen.HistoryCost),
                ["gap"] = plan.Gap,
                ["limits"] = List(plan.Limits, Limit),
            },
            Of(plan.Assurance)
        );
        var items = plan.Names.Zip(plan.Items, (name, item) => new Named<OrderPlan>(name, item));
        return Joined(Items(items.ToValues(), notes, Of), new() { ["total"] = total });
    }
}
