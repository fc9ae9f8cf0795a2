using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>Limits on a portfolio's weights, and weights that the user brings. They name assets, so they are read after the file.</summary>
internal sealed class WeightOptions(bool withTurnover)
{
    private readonly Flag<double?> least = Number("--min-weight", "W", "Each asset's least weight; below 0 allows short selling. Default: 0.");
    private readonly Flag<double?> most = Number("--max-weight", "W", "Each asset's greatest weight.");
    private readonly Flag<string[]> bounds = Repeated("--bound", "NAME=LOW:HIGH", "One asset's own bounds; either may be empty. Repeat for more.");
    private readonly Flag<string[]> groups = Repeated("--group", "NAME+NAME=LOW:HIGH", "Bounds on a sum of weights; either may be empty. Repeat for more.");
    private readonly Flag<string?> holdings = Text("--holdings", "NAME=W,...", "The current weights. An asset left out has none.");
    private readonly Flag<double?> turnover = Number("--max-turnover", "T", "The most that buying and selling may add up to, from --holdings.");
    private readonly Flag<string?> own = Text("--weights", "NAME=W,...", "Score these weights of your own.");

    public Symbol[] Symbols => [least, most, bounds, groups, .. withTurnover ? [holdings, turnover] : Array.Empty<Symbol>(), own];

    public Fin<Values<double>> Own(ParseResult call, Values<string> assets) => call.GetValue(own) is { } text ? Weights(own, text, assets) : Values.Of<double>();

    /// <summary>A limit of 40 that was meant as 40% would otherwise pass as no limit at all.</summary>
    public IEnumerable<string> Notes(ParseResult call) => (call.GetValue(bounds) ?? []).Concat(call.GetValue(groups) ?? [])
        .Select(text => ParseNumber(text[(text.LastIndexOf(':') + 1)..]))
        .Concat([call.GetValue(most), -call.GetValue(least), withTurnover ? call.GetValue(turnover) : null])
        .Where(limit => limit > 2).Take(1)
        .Select(limit => FormattableString.Invariant($"Limits are shares of the budget, so {limit} means {100 * limit}%."));

    public Fin<FeasibleSet> Feasible(ParseResult call, Values<string> assets)
    {
        Interval usual = (call.GetValue(least) ?? 0, call.GetValue(most) ?? double.PositiveInfinity);
        return from singles in (call.GetValue(bounds) ?? []).Select(text => Limit(bounds, text, usual, names => Find(bounds, names, assets))).AllOrFirstError()
               from sums in (call.GetValue(groups) ?? []).Select(text => Limit(groups, text, (double.NegativeInfinity, double.PositiveInfinity), names => Members(names, assets))
                   .Map(limit => Constraint.Sum(limit.Subject.Distinct(), limit.Range, $"the group {text}"))).AllOrFirstError()
               from simplex in usual.Width < 0
                   ? Misuse("The least weight is above the greatest.", "Lower --min-weight or raise --max-weight.")
                   : FeasibleSet.Simplex(assets.Select((_, i) => singles.Where(limit => limit.Subject == i).Select(limit => limit.Range).LastOrDefault(usual)).ToValues())
               from grouped in sums.Count > 0 ? simplex.With(sums.Span) : simplex
               from limited in withTurnover ? WithTurnover(call, grouped, assets) : grouped
               select limited;
    }

    private static Fin<(T Subject, Interval Range)> Limit<T>(Option option, string text, Interval open, Func<string, Fin<T>> subject) =>
        text.LastIndexOf('=') is > 0 and var split && text[(split + 1)..].Split(':') is [var from, var to]
        && (from == "" ? open.Low : ParseNumber(from)) is { } low && (to == "" ? open.High : ParseNumber(to)) is { } high && low <= high
            ? subject(text[..split]).Map(found => (found, new Interval(low, high)))
            : Misuse($"{option.Name} cannot read '{text}'.", $"Write {option.HelpName}, with LOW at most HIGH.");

    private static Fin<int> Find(Option option, string name, Values<string> assets) =>
        assets.Index().Where(asset => asset.Item.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)).OrderBy(asset => asset.Item != name.Trim()).ToArray() is [var match, ..]
            ? match.Index
            : Misuse($"{option.Name} names '{name}', which is not an asset.", $"The assets are {assets}.");

    /// <summary>A name may hold commas, so an entry ends only at a comma that follows its weight.</summary>
    private static Fin<Values<double>> Weights(Option option, string text, Values<string> assets)
    {
        var (weights, seen, pending) = (new double[assets.Count], new bool[assets.Count], "");
        foreach (var part in text.Split(','))
        {
            pending += part;
            if (pending.LastIndexOf('=') is not (> 0 and var split) || ParseNumber(pending[(split + 1)..]) is not { } weight)
            {
                pending += ',';
                continue;
            }

            if (Find(option, pending[..split], assets).Failed(out var asset, out var error) || seen[asset])
            {
                return error ?? Misuse($"{option.Name} names '{assets[asset]}' twice.", "Give each asset one weight.");
            }

            (weights[asset], seen[asset], pending) = (weight, true, "");
        }

        return pending == "" ? weights.ToValues() : Misuse($"{option.Name} cannot read '{pending.TrimEnd(',')}'.", "Write NAME=W for each asset, with commas between, as in bonds=0.6,gold=0.4.");
    }

    private Fin<Values<int>> Members(string names, Values<string> assets) =>
        Find(groups, names, assets).Failed(out var whole, out _) ? names.Split('+').Select(name => Find(groups, name, assets)).AllOrFirstError() : Values.Of(whole);

    private Fin<FeasibleSet> WithTurnover(ParseResult call, FeasibleSet set, Values<string> assets) => (call.GetValue(holdings), call.GetValue(turnover)) switch
    {
        (null, null) => set,
        ({ } text, { } limit) => Weights(holdings, text, assets).Bind(current => current.Sum() > 1.01
            ? Misuse(FormattableString.Invariant($"The holdings sum to {current.Sum():G6}."), "Give --holdings as shares of the budget, which sum to at most 1.")
            : set.WithTurnover(current, limit)),
        _ => Misuse("A turnover limit needs both --holdings and --max-turnover.", "Give both, or neither."),
    };
}
