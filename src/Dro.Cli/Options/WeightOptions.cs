using static System.FormattableString;
using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>
/// Limits on a portfolio's weights, and weights that the user brings. They name assets, so they are read after the
/// file.
/// </summary>
internal sealed class WeightOptions(bool withTurnover)
{
    // Selling everything and buying anew is a turnover of 2, so a larger limit is more likely a percentage.
    private const double LargestLikelyShare = 2;

    // Holdings are typed with few digits, so their sum may pass 1 by a little.
    private const double LargestSumOfHoldings = 1.01;

    private static readonly Interval Unlimited = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly Flag<double?> least = Number(
        "--min-weight",
        "W",
        "Each asset's least weight; below 0 allows short selling. Default: 0."
    );
    private readonly Flag<double?> most = Number("--max-weight", "W", "Each asset's greatest weight.");
    private readonly Flag<string[]> bounds = Repeated(
        "--bound",
        "NAME=LOW:HIGH",
        "One asset's own bounds; either may be empty. Repeat for more."
    );
    private readonly Flag<string[]> groups = Repeated(
        "--group",
        "NAME+NAME=LOW:HIGH",
        "Bounds on a sum of weights; either may be empty. Repeat for more."
    );
    private readonly Flag<string?> holdings = Text(
        "--holdings",
        "NAME=W,...",
        "The current weights. An asset left out has none."
    );
    private readonly Flag<double?> turnover = Number(
        "--max-turnover",
        "T",
        "The most that buying and selling may add up to, from --holdings."
    );
    private readonly Flag<string?> own = Text("--weights", "NAME=W,...", "Score these weights of your own.");

    public Symbol[] Symbols =>
        withTurnover ? [least, most, bounds, groups, holdings, turnover, own] : [least, most, bounds, groups, own];

    /// <summary>The weights to score, or none.</summary>
    public Fin<Values<double>> Own(ParseResult call, Values<string> assets) =>
        call.GetValue(own) is { } text ? new AssetText(own, assets).Weights(text) : Values.Of<double>();

    /// <summary>A limit of 40 that was meant as 40% would otherwise pass as no limit at all.</summary>
    public string? PercentageNote(ParseResult call)
    {
        string[] ranges = [.. Each(call, bounds), .. Each(call, groups)];
        double?[] limits =
        [
            .. ranges.Select(AssetText.HighEnd),
            call.GetValue(most),
            -call.GetValue(least),
            withTurnover ? call.GetValue(turnover) : null,
        ];
        return Array.Find(limits, limit => limit > LargestLikelyShare) is { } large
            ? Invariant($"Limits are shares of the budget, so {large} means {100 * large}%.")
            : null;
    }

    public Fin<FeasibleSet> Feasible(ParseResult call, Values<string> assets) =>
        from ownBounds in Each(call, bounds).Select(text => ReadBound(text, Usual(call), assets)).AllOrFirstError()
        from sums in Each(call, groups).Select(text => ReadGroup(text, assets)).AllOrFirstError()
        from simplex in Simplex(assets.Count, Usual(call), ownBounds)
        from grouped in sums.Count > 0 ? simplex.With(sums.Span) : simplex
        from limited in withTurnover ? LimitTurnover(call, grouped, assets) : grouped
        select limited;

    private static string[] Each(ParseResult call, Flag<string[]> option) => call.GetValue(option) ?? [];

    private static Fin<FeasibleSet> Simplex(int assets, Interval usual, Values<AssetBound> ownBounds)
    {
        if (usual.Width < 0)
        {
            return Misuse("The least weight is above the greatest.", "Lower --min-weight or raise --max-weight.");
        }

        var ranges = Enumerable.Repeat(usual, assets).ToArray();
        foreach (var bound in ownBounds)
        {
            ranges[bound.Asset] = bound.Range;
        }

        return FeasibleSet.Simplex(ranges.ToValues());
    }

    /// <summary>The range of an asset with no bound of its own.</summary>
    private Interval Usual(ParseResult call) =>
        new(call.GetValue(least) ?? 0, call.GetValue(most) ?? double.PositiveInfinity);

    private Fin<AssetBound> ReadBound(string text, Interval usual, Values<string> assets) =>
        from limit in new AssetText(bounds, assets).Limit(text, whereEmpty: usual)
        from asset in new AssetText(bounds, assets).Asset(limit.Subject)
        select new AssetBound(asset, limit.Range);

    private Fin<Constraint> ReadGroup(string text, Values<string> assets) =>
        from limit in new AssetText(groups, assets).Limit(text, whereEmpty: Unlimited)
        from members in new AssetText(groups, assets).Members(limit.Subject)
        select Constraint.Sum(members.Distinct(), limit.Range, $"the group {text}");

    private Fin<FeasibleSet> LimitTurnover(ParseResult call, FeasibleSet set, Values<string> assets)
    {
        var text = call.GetValue(holdings);
        var limit = call.GetValue(turnover);
        if (text is null && limit is null)
        {
            return set;
        }

        if (text is null || limit is null)
        {
            return Misuse("A turnover limit needs both --holdings and --max-turnover.", "Give both, or neither.");
        }

        if (new AssetText(holdings, assets).Weights(text).Failed(out var current, out var error))
        {
            return error;
        }

        var total = current.Sum();
        if (total > LargestSumOfHoldings)
        {
            return Misuse(
                Invariant($"The holdings sum to {total:G6}."),
                "Give --holdings as shares of the budget, which sum to at most 1."
            );
        }

        return set.WithTurnover(current, limit.Value);
    }

    private readonly record struct AssetBound(int Asset, Interval Range);
}
