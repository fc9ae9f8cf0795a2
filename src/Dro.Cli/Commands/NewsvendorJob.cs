namespace Dro.Cli;

/// <summary><c>dro newsvendor</c>.</summary>
internal sealed class NewsvendorJob : IJob
{
    private readonly InputOptions input = new();
    private readonly OrderOptions options = new();
    private readonly LimitOptions limitOptions = new();

    public string Name => "newsvendor";

    public string Description => "How much of each item to order, from its past demand.";

    public Symbol[] Symbols => [.. options.Symbols, .. limitOptions.Symbols, .. input.Symbols];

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
        from limits in limitOptions.Read(call, items.Select(item => item.Name).ToValues())
        let notes = InputOptions.Notes(table, items)
        let warnings = InputOptions.Warnings(table, items)
        from answer in limits.Count == 0
            ? Answer.Of(PlanEach(call, items, settings), notes, warnings)
            : PlanTogether(call, items, settings, limits).Map(plan => Answer.Of(plan, notes, warnings))
        select answer;

    /// <summary>An item that cannot be read ends the plan, since the others would take its share.</summary>
    private Fin<JointOrderPlan> PlanTogether(
        ParseResult call,
        Values<Item> items,
        OrderSettings settings,
        Values<Constraint> limits
    )
    {
        Fin<OrderItem> Read(Item item) =>
            options.Demand(call, item).Failed(out var demand, out var error)
                ? new DroError(error.Kind, $"{item.Name}: {error.Cause}", error.Remedy, error.Setting)
                : new OrderItem(item.Name, demand, settings);

        return items.Select(Read).AllOrFirstError().Bind(all => all.PlanOrders(limits));
    }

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
