using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Lines up series as a panel of returns, on the rows that all of them have.</summary>
internal static class ReturnsView
{
    public static Fin<Returns> Of(IReadOnlyList<Series> assets, Periods periods, bool prices)
    {
        var faults = assets.Select(asset => asset.Fault ?? Unaligned(asset) ?? (prices ? NotPrices(asset, periods) : null));
        if ((OneAssetsQuotes(assets) ?? faults.FirstOrDefault(fault => fault is not null)) is { } error)
        {
            return error;
        }

        var incomplete = new bool[periods.Count];
        var gaps = assets.Select(asset => (asset.Name, Count: MarkGaps(asset.Values.Span, incomplete))).Where(asset => asset.Count > 0).OrderByDescending(asset => asset.Count).ToList();

        // A return needs the prices of two adjacent rows, so none spans a gap.
        var rows = Enumerable.Range(0, periods.Count).Where(row => !incomplete[row] && (!prices || (row > 0 && !incomplete[row - 1]))).ToArray();
        var possible = periods.Count - (prices ? 1 : 0);
        var loss = $"{Say($"{possible - rows.Length:N0}")} of {Count(possible, prices ? "return" : "row")}";
        var blame = $"values are missing for {List(gaps, asset => $"{Quote(asset.Name)} ({Count(asset.Count, "row")})")}";
        if (rows.Length < 2 && gaps.Count > 0)
        {
            return new DroError(ErrorKind.TooFewObservations, $"Fewer than two periods are common to all assets, since {blame}.", "Pick the assets with longer histories with --column.", "column");
        }

        Values<string> notes = gaps.Count == 0 ? [] : [$"Lost {loss}, since {blame}.{(prices ? " No return spans a gap." : "")}"];
        var columns = assets.Select(asset => !prices && gaps.Count == 0 ? asset.Values : Picked(asset.Values, rows, prices)).ToList();
        return Panel.OfColumns(columns, assets.Select(asset => asset.Name)).Failed(out var panel, out var refusal)
            ? new DroError(refusal.Kind, SafeText.ForTerminal(refusal.Cause), refusal.Remedy, refusal.Setting)
            : new Returns(panel, rows.Select(row => periods[row]).ToValues(), notes);
    }

    private static Values<double> Picked(Values<double> values, int[] rows, bool prices) =>
        rows.Select(row => prices ? (values[row] / values[row - 1]) - 1 : values[row]).ToValues();

    private static int MarkGaps(ReadOnlySpan<double> values, bool[] incomplete)
    {
        var count = 0;
        for (var row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
            {
                (incomplete[row], count) = (true, count + 1);
            }
        }

        return count;
    }

    private static DroError? OneAssetsQuotes(IReadOnlyList<Series> assets) =>
        Values.Of("open", "high", "low", "close").All(quote => assets.Any(asset => asset.Name.Equals(quote, StringComparison.OrdinalIgnoreCase)))
            ? Faults.Ambiguous(
                "column",
                "The columns Open, High, Low and Close are one asset's quotes, and not several assets.",
                "Use a file with one column for each asset, or pick columns with --column.")
            : null;

    private static DroError? Unaligned(Series asset) => asset.OwnPeriods is null
        ? null
        : Faults.Ambiguous("date", "The rows have no dates by which to line up the assets.", "Name the column of dates or periods with --date COLUMN.");

    private static DroError? NotPrices(Series asset, Periods periods)
    {
        for (var row = 0; row < asset.Values.Count; row++)
        {
            if (asset.Values[row] <= 0)
            {
                return new(
                    ErrorKind.NotReturns,
                    Say($"The price of {Quote(asset.Name)} at {Quote(periods[row])} is {asset.Values[row]}, so the values may be returns already."),
                    "Leave out --prices if they are, or empty the cell if the price is missing.",
                    "prices");
            }
        }

        return null;
    }
}
