using static System.FormattableString;
using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>
/// Limits on a portfolio's weights, and weights that the user brings. They name assets, so they are read after the
/// file.
/// </summary>
internal sealed class WeightOptions
{
    // Selling everything and buying anew is a turnover of 2, so a larger limit is more likely a percentage.
    private const double LargestLikelyShare = 2;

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
    private readonly Flag<string?> own = Text("--weights", "NAME=W,...", "Score these weights of your own.");

    public Symbol[] Symbols => [least, most, bounds, groups, own];

    /// <summary>The weights to score, or none.</summary>
    public Fin<Values<double>> Own(ParseResult call, Values<string> assets) =>
        call.GetValue(own) is { } text ? new AssetText(own, assets).Weights(text) : Values.Of<double>();

    /// <summary>A limit of 40 that was meant as 40% would otherwise pass as no limit at all.</summary>
    public string? PercentageNote(ParseResult call, double? turnover)
    {
        string[] ranges = [.. Each(call, bounds), .. Each(call, groups)];
        double?[] limits = [.. ranges.Select(AssetText.HighEnd), call.GetValue(most), -call.GetValue(least), turnover];
        return Array.Find(limits, limit => limit > LargestLikelyShare) is { } large
            ? Invariant($"Limits are shares of the budget, so {large} means {100 * large}%.")
            : null;
    }

    public Fin<FeasibleSet> Feasible(ParseResult call, Values<string> assets) =>
        from ownBounds in Each(call, bounds).Select(text => ReadBound(text, Usual(call), assets)).AllOrFirstError()
        from sums in Each(call, groups).Select(text => ReadGroup(text, assets)).AllOrFirstError()
        from simplex in Simplex(assets.Count, Usual(call), ownBounds)
        from grouped in sums.Count > 0 ? simplex.With(sums.Span) : simplex
        select grouped;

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

    private readonly record struct AssetBound(int Asset, Interval Range);
}
