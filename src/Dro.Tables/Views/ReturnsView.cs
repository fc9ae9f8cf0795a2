using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>
/// Lines up series as a panel of returns, on the rows that all of them have. Prices become simple returns, p[t] / p[t −
/// 1] − 1.
/// </summary>
internal static class ReturnsView
{
    private const int FewestPeriods = 2;

    private static readonly string[] QuoteColumns = ["open", "high", "low", "close"];

    public static Fin<Returns> Of(IReadOnlyList<Series> assets, Periods periods, bool prices)
    {
        if ((OneAssetsQuotes(assets) ?? FirstFault(assets, periods, prices)) is { } error)
        {
            return error;
        }

        var gaps = new Gaps(assets, periods.Count);
        var rows = Enumerable.Range(0, periods.Count).Where(row => HasReturn(row, gaps, prices)).ToArray();
        if (rows.Length < FewestPeriods && gaps.Exist)
        {
            return new DroError(
                ErrorKind.TooFewObservations,
                $"Fewer than two periods are common to all assets, since {gaps.Blame()}.",
                "Pick the assets with longer histories with --column.",
                "column"
            );
        }

        var columns = assets.Select(asset => ReturnsAt(rows, asset.Values, prices)).ToList();
        if (Panel.OfColumns(columns, assets.Select(asset => asset.Name)).Failed(out var panel, out var refusal))
        {
            // The cause may name an asset as the file spells it.
            return new DroError(refusal.Kind, SafeText.ForTerminal(refusal.Cause), refusal.Remedy, refusal.Setting);
        }

        var labels = rows.Select(row => periods[row]).ToValues();
        Values<string> notes = gaps.Exist ? [LossNote(gaps, rows.Length, periods.Count, prices)] : [];
        return new Returns(panel, labels, notes)
        {
            LastPrices = prices ? assets.Select(LastPrice).ToValues() : Option<Values<double>>.None,
            PeriodsPerYear = PeriodsPerYear(periods, rows),
        };
    }

    private static double LastPrice(Series asset) => asset.Values[asset.Values.Span.LastIndexOfAnyExcept(double.NaN)];

    private static Option<double> PeriodsPerYear(Periods periods, int[] rows)
    {
        var days = periods.Days();
        var count = days.Length > 0 ? Cadence.PeriodsPerYear(Array.ConvertAll(rows, row => days[row])) : null;
        return count.ToOption();
    }

    // A return needs the prices of two adjacent rows, so none spans a gap.
    private static bool HasReturn(int row, Gaps gaps, bool prices) =>
        prices ? row > 0 && gaps.IsComplete(row - 1) && gaps.IsComplete(row) : gaps.IsComplete(row);

    private static Values<double> ReturnsAt(int[] rows, Values<double> values, bool prices)
    {
        if (prices)
        {
            return rows.Select(row => (values[row] / values[row - 1]) - 1).ToValues();
        }

        var keepsEveryRow = rows.Length == values.Count;
        return keepsEveryRow ? values : rows.Select(row => values[row]).ToValues();
    }

    private static string LossNote(Gaps gaps, int kept, int rowCount, bool prices)
    {
        var possible = prices ? rowCount - 1 : rowCount;
        var noun = prices ? "return" : "row";
        var note = Say($"Lost {possible - kept:N0} of {Count(possible, noun)}, since {gaps.Blame()}.");
        return prices ? $"{note} No return spans a gap." : note;
    }

    private static DroError? OneAssetsQuotes(IReadOnlyList<Series> assets)
    {
        var names = assets.Select(asset => asset.Name);
        if (!Array.TrueForAll(QuoteColumns, quote => names.Contains(quote, StringComparer.OrdinalIgnoreCase)))
        {
            return null;
        }

        return Faults.Ambiguous(
            "column",
            "The columns Open, High, Low and Close are one asset's quotes, and not several assets.",
            "Use a file with one column for each asset, or pick columns with --column."
        );
    }

    private static DroError? FirstFault(IReadOnlyList<Series> assets, Periods periods, bool prices)
    {
        foreach (var asset in assets)
        {
            var fault = asset.Fault ?? Unaligned(asset);
            if (prices)
            {
                fault ??= NotPrices(asset, periods);
            }

            if (fault is not null)
            {
                return fault;
            }
        }

        return null;
    }

    private static DroError? Unaligned(Series asset) =>
        asset.OwnPeriods is null
            ? null
            : Faults.Ambiguous(
                "date",
                "The rows have no dates by which to line up the assets.",
                "Name the column of dates or periods with --date COLUMN."
            );

    private static DroError? NotPrices(Series asset, Periods periods)
    {
        for (var row = 0; row < asset.Values.Count; row++)
        {
            if (asset.Values[row] <= 0)
            {
                return new(
                    ErrorKind.NotReturns,
                    Say($"The price of {Quote(asset.Name)} at {Quote(periods[row])} is {asset.Values[row]}, ")
                        + "so the values may be returns already.",
                    "Leave out --prices if they are, or empty the cell if the price is missing.",
                    "prices"
                );
            }
        }

        return null;
    }
}
