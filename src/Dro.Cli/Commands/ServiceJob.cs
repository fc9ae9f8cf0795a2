namespace Dro.Cli;

/// <summary><c>dro service</c>.</summary>
internal sealed class ServiceJob : IJob
{
    private readonly InputOptions input = new();
    private readonly ServiceOptions options = new();

    public string Name => "service";

    public string Description => "The least order of each item that reaches a service level or a fill rate.";

    public Symbol[] Symbols => [.. options.Symbols, .. input.Symbols];

    public IEnumerable<string> Files(ParseResult call) => input.Files(call);

    public Fin<Answer> Run(ParseResult call, Terminal terminal) =>
        from settings in options.Read(call)
        from table in input.Read(call, terminal)
        from items in table.Items(input.Columns(call))
        let plans = PlanEach(items, settings, options.Resolution(call))
        select Answer.Of(plans, InputOptions.Notes(table, items), InputOptions.Warnings(table, items));

    private static Values<Named<ServicePlan>> PlanEach(Values<Item> items, ServiceSettings settings, double? resolution)
    {
        Named<ServicePlan> Plan(Item item) =>
            new(item.Name, item.Demand(resolution).Bind(demand => demand.PlanService(settings)));

        return items.AsParallel().AsOrdered().Select(Plan).ToValues();
    }
}
