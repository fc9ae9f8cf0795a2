namespace Dro.Cli;

/// <summary><c>dro newsvendor</c>.</summary>
internal sealed class NewsvendorJob : IJob
{
    private readonly InputOptions input = new();
    private readonly OrderOptions options = new();

    public string Name => "newsvendor";

    public string Description => "How much of each item to order, from its past demand.";

    public Symbol[] Symbols => [.. options.Symbols, .. input.Symbols];

    /// <summary>Plans a tiny problem and throws the answer away, so that the code is compiled when needed.</summary>
    public static void Rehearse() =>
        _ = Sample
            .Of([3, 4, 4, 6])
            .Bind(demand => demand.PlanOrder(new(Shortage: 19, Holding: 1)))
            .Map(plan => PlainText.Of(plan.Summarize()));

    public IEnumerable<string> Files(ParseResult call) => input.Files(call);

    public Fin<Answer> Run(ParseResult call, Terminal terminal) =>
        from settings in options.Read(call)
        from table in input.Read(call, terminal)
        from items in table.Items(input.Columns(call))
        let plans = PlanEach(call, items, settings)
        select Answer.Of(plans, InputOptions.Notes(table, items), InputOptions.Warnings(table, items));

    private Values<Named<OrderPlan>> PlanEach(ParseResult call, Values<Item> items, OrderSettings settings)
    {
        var plans = new Named<OrderPlan>[items.Count];
        void Plan(int index)
        {
            var item = items[index];
            var plan = options.Demand(call, item).Bind(demand => demand.PlanOrder(settings));
            plans[index] = new(item.Name, plan);
        }

        Parallel.For(0, items.Count, Plan);
        return plans;
    }
}
