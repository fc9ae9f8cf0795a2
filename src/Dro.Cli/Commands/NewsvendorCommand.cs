namespace Dro.Cli;

/// <summary><c>dro newsvendor</c>.</summary>
internal static class NewsvendorCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, options) = (new InputOptions(), new OrderOptions());
        return App.Command(
            "newsvendor", "How much of each item to order, from its past demand.", terminal, [.. options.Symbols, .. input.Symbols],
            call =>
                from settings in options.Read(call)
                from table in input.Read(call, terminal)
                from items in table.Items(input.Columns(call))
                select Answered(Plan(items, item => options.Demand(call, item).Bind(demand => demand.PlanOrder(settings))), Answer.NotesOf(table, items)),
            input.Paths);
    }

    /// <summary>Plans a tiny problem and throws the answer away.</summary>
    public static void Rehearse() => _ = Sample.Of([3, 4, 4, 6]).Bind(demand => demand.PlanOrder(new(19, 1))).Map(plan => PlainText.Of(plan.Summarize()));

    private static Values<Named<OrderPlan>> Plan(Values<Item> items, Func<Item, Fin<OrderPlan>> plan)
    {
        var plans = new Named<OrderPlan>[items.Count];
        Parallel.For(0, items.Count, i => plans[i] = new(items[i].Name, plan(items[i])));
        return plans;
    }

    private static Answer Answered(Values<Named<OrderPlan>> plans, Values<string> notes) =>
        new(plans.Summarize(), notes, () => JsonForms.Items(plans, notes, JsonForms.Of), () => Report.Of(plans, notes), Answer.FailuresOf(plans));
}
