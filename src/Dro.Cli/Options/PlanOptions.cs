using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>One item's history, and how to plan it.</summary>
internal sealed record PlanProblem(History History, PlanSettings Settings);

/// <summary>A file's items, each ready to plan or with the reason why not.</summary>
internal sealed record PlanProblems(Values<Named<PlanProblem>> Items, Values<string> Notes, Values<string> Warnings);

/// <summary>The options of a plan for the coming periods.</summary>
/// <param name="horizonHelp">What the command does with the horizon.</param>
internal sealed class PlanOptions(string horizonHelp)
{
    private readonly InputOptions input = new();
    private readonly CostOptions costs = new();
    private readonly Flag<int?> horizon = Whole("--horizon", "N", horizonHelp);
    private readonly Flag<int?> season = Whole(
        "--season",
        "N",
        "The number of periods in a cycle, or 1 for none. Default: from the dates, such as 7 for days."
    );
    private readonly Flag<string[]> events = Repeated(
        "--event",
        "COLUMN[=VALUE]",
        "A column that marks promotions, holidays or closures, "
            + "and its value in coming periods that have none; repeat for more."
    );
    private readonly Flag<double?> confidence = Number(
        "--confidence",
        "P",
        "The chance that each bound holds. Default: 0.95."
    );
    private readonly Flag<double?> resolution = Number(
        "--resolution",
        "D",
        "The step that demand and orders come in, or 0. Default: detected."
    );
    private readonly Flag<long?> seed = Seed();

    public Symbol[] Symbols =>
        [.. costs.Symbols, horizon, season, events, confidence, resolution, seed, .. input.Symbols];

    public Flag<int?> Horizon => horizon;

    public IEnumerable<string> Files(ParseResult call) => [.. input.Files(call), .. costs.Files(call)];

    public Fin<PlanProblems> Read(ParseResult call, Terminal terminal) =>
        from itemCosts in costs.Read(call, input.Mark(call))
        from file in input.ReadHistories(call, terminal, Events(call).Select(named => named.Column).ToValues())
        let items = file.Items.Select(item => new Named<PlanProblem>(item.Name, ProblemOf(call, item, itemCosts)))
        select new PlanProblems(items.ToValues(), [.. file.Notes, .. itemCosts.Notes], file.Warnings);

    private Fin<PlanProblem> ProblemOf(ParseResult call, ItemHistory item, ItemCosts itemCosts) =>
        from asRead in item.History
        from rounded in call.GetValue(resolution) is { } step ? asRead.WithResolution(step) : asRead
        from history in Events(call).Aggregate(Prelude.FinSucc(rounded), (soFar, named) => soFar.Bind(named.AppliedTo))
        from own in itemCosts.For(item.Name)
        select new PlanProblem(history, Settings(call, own));

    private IEnumerable<NamedEvent> Events(ParseResult call) => (call.GetValue(events) ?? []).Select(NamedEvent.Parse);

    private PlanSettings Settings(ParseResult call, OrderCosts own)
    {
        var usual = new PlanSettings(own);
        return usual with
        {
            Horizon = call.GetValue(horizon),
            Season = call.GetValue(season),
            Confidence = call.GetValue(confidence) ?? usual.Confidence,
            Seed = call.GetValue(seed) ?? usual.Seed,
        };
    }

    private sealed record NamedEvent(string Column, string? Expected)
    {
        public static NamedEvent Parse(string text) =>
            text.LastIndexOf('=') is > 0 and var sign
                ? new(text[..sign], text[(sign + 1)..].Trim())
                : new(text, Expected: null);

        public Fin<History> AppliedTo(History history) =>
            Expected is null ? history : history.Expecting(Column, AsSpelledIn(history, Expected));

        private string AsSpelledIn(History history, string label)
        {
            static bool Match(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

            var known = history.Events.Where(own => Match(own.Name, Column.Trim())).SelectMany(own => own.Labels);
            return known.FirstOrDefault(own => Match(own, label)) ?? label;
        }
    }
}
