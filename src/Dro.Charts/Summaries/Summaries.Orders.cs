using static Dro.Charts.Entry;

namespace Dro.Charts;

public static partial class Summaries
{
    /// <summary>One item's order.</summary>
    public static Summary Summarize(this OrderPlan plan) => Values.Of(new Named<OrderPlan>("the item", plan)).Summarize();

    /// <summary>Several items' orders, each beside the sample average's.</summary>
    public static Summary Summarize(this Values<Named<OrderPlan>> items)
    {
        var plans = Succeeded(items);
        var orders = new Grid(
            "",
            ["item", "observations", "rule", "order", plans.Any(item => item.Result.Assurance.Guarantee == Guarantee.None) ? "worst case" : "cost bound", "cost on history", "guarantee"],
            (from item in plans
             from rule in Rules(item.Result)
             select Values.Of<Entry>(
                 item.Name, item.Result.Demand.Count, rule.Name, Precise(rule.Order.Order),
                 item.Result.Assurance.Guarantee == Guarantee.None ? rule.Order.Bound : new Entry(RoundedUp(rule.Order.Bound), rule.Order.Bound),
                 rule.Order.HistoryCost, Promise(item.Result.Assurance))).ToValues());
        return new(
            "Orders",
            [orders, .. plans.Where(item => item.Result.Scores.Count > 0).Select(item => ScoreGrid($"Tuning for {item.Name}", item.Result.Scores))],
            [.. plans.Take(1).SelectMany(item => Explain(item.Name, item.Result, plans.Count > 1)), .. Overruled(plans.Select(item => item.Result.Scores))],
            Gathered(plans, plan => plan.Assurance.Assumptions),
            Gathered(plans, plan => plan.Assurance.Warnings),
            Failures(items));
    }

    private static IEnumerable<(string Name, PricedOrder Order)> Rules(OrderPlan plan)
    {
        if (plan.Rule != OrderRule.Robust)
        {
            yield return (plan.Rule == OrderRule.Tuned ? "tuned" : "yours", plan.Chosen);
        }

        if (plan.Set.Method != Method.SampleAverage.Name())
        {
            yield return ($"robust ({plan.Set.Method})", plan.Robust);
        }

        yield return ("sample average", plan.SampleAverage);
    }

    private static IEnumerable<string> Explain(string name, OrderPlan plan, bool isExample)
    {
        var (chosen, usual, order) = (plan.Chosen, plan.SampleAverage, Precise(plan.Chosen.Order).Text);
        var opening = plan.Rule == OrderRule.Given ? $"Your order for {name} is {order}." : $"{(isExample ? "For example, order" : "Order")} {order} of {name}.";
        yield return $"{opening} {Meaning(plan.Assurance, "its long-run average cost of shortage and leftovers for each period", chosen.Bound)} A single period can cost more.";
        if (chosen.Order != usual.Order)
        {
            yield return $"Ordering {Precise(usual.Order).Text}, the sample average's choice, would have cost {Show(usual.HistoryCost)} a period on this history, against {Show(chosen.HistoryCost)}."
                + (plan.Rule == OrderRule.Robust ? $" That difference is the price of robustness: it lowers the bound from {RoundedUp(usual.Bound)} to {RoundedUp(chosen.Bound)}." : "");
        }

        if (plan.Rule == OrderRule.Robust && chosen.Order > plan.Demand.Range.High)
        {
            yield return $"The order is above any demand seen, because {plan.Demand.Count} observations cannot rule out larger ones. It therefore depends on the top of the support: "
                + "state a lower one if you know it, or tune the order for average cost.";
        }

        if (plan.Set is ShapeSet set && set.Shape == Shape.Unimodal && set.ModeRange().IfFail(Option<Interval>.None).Case is Interval modes)
        {
            yield return $"At the same confidence, the most likely demand lies between {Show(modes.Low)} and {Show(modes.High)}.";
        }
    }
}
