using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Makes items of series, each without its own missing values.</summary>
internal static class ItemView
{
    public static Values<Item> Of(IEnumerable<Series> chosen, Periods shared)
    {
        // Items with no gaps share one list of labels.
        var sharedLabels = Labels(shared);
        return chosen.Select(series => Of(series, series.OwnPeriods is { } own ? Labels(own) : sharedLabels)).ToValues();
    }

    private static Values<string> Labels(Periods periods) => Enumerable.Range(0, periods.Count).Select(row => periods[row]).ToValues();

    private static Item Of(Series series, Values<string> labels)
    {
        if (series.Fault is { } fault)
        {
            return new(series.Name, fault, [], []);
        }

        var values = series.Values;
        var first = values.Span.IndexOf(double.NaN);
        if (first < 0)
        {
            return new(series.Name, Sample.Of(values), labels, []);
        }

        var periods = labels.Where((_, row) => !double.IsNaN(values[row])).ToValues();
        var missing = values.Count - periods.Count;
        var note = $"Left out {Count(missing, "missing value")} of {Quote(series.Name)}, {(missing > 1 ? "the first " : "")}at {Quote(labels[first])}.";
        return new(series.Name, Sample.Of(values.Where(value => !double.IsNaN(value))), periods, [note]);
    }
}
