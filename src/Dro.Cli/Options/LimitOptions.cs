using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The limits that all the items' orders share: a budget, and a capacity.</summary>
internal sealed class LimitOptions
{
    private const string PerItem = "One number, or NAME=N,... for every item.";

    private readonly Limit budget = new(
        Number("--budget", "B", "The most that all the orders together may cost. Needs --unit-cost."),
        Text("--unit-cost", "COSTS", $"What a unit takes of the budget. {PerItem}"),
        UsualUnit: null
    );
    private readonly Limit capacity = new(
        Number("--capacity", "C", "The most room that all the orders together may take."),
        Text("--unit-size", "SIZES", $"What a unit takes of the capacity. {PerItem} Default: 1."),
        UsualUnit: "1"
    );

    public Symbol[] Symbols => [budget.Most, budget.PerUnit, capacity.Most, capacity.PerUnit];

    /// <summary>A constraint for each limit that was given.</summary>
    public Fin<Values<Constraint>> Read(ParseResult call, Values<string> items) =>
        Values
            .Of(budget, capacity)
            .Where(limit => limit.IsGiven(call))
            .Select(limit => limit.Read(call, items))
            .AllOrFirstError();

    private sealed record Limit(Flag<double?> Most, Flag<string?> PerUnit, string? UsualUnit)
    {
        public bool IsGiven(ParseResult call) => call.GetValue(Most) is not null || call.GetValue(PerUnit) is not null;

        public Fin<Constraint> Read(ParseResult call, Values<string> items)
        {
            if (call.GetValue(Most) is not { } most)
            {
                return Misuse($"{PerUnit.Name} was given without {Most.Name}.", "Give both, or neither.");
            }

            if (most < 0)
            {
                return Negative(Most);
            }

            if ((call.GetValue(PerUnit) ?? UsualUnit) is not { } text)
            {
                return Misuse($"{Most.Name} needs {PerUnit.Name}.", $"Add it. {PerItem}");
            }

            var name = Most.Name.TrimStart('-');
            return Units(text, items).Map(units => Constraint.Weighted(units, (double.NegativeInfinity, most), name));
        }

        private Fin<Values<double>> Units(string text, Values<string> items)
        {
            var reader = new AssetText(PerUnit, items) { Noun = "item", Example = "bread=1.2,cake=6" };
            var given = ParseNumber(text) is { } same ? items.Select(_ => same).ToValues() : reader.OneForEach(text);
            return given.Bind<Values<double>>(units => units.Any(unit => unit < 0) ? Negative(PerUnit) : units);
        }

        private static DroError Negative(Option option) =>
            Misuse($"{option.Name} has a number below 0.", "Give 0 or more.");
    }
}
