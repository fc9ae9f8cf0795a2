using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Makes items of series, each without its own missing values.</summary>
internal static class ItemView
{
    public static Values<Item> Of(IEnumerable<Series> chosen, Periods shared)
    {
        // Items with no gaps share one list of labels.
        var sharedLabels = Labels(shared);
        return chosen.Select(series => ItemOf(series, LabelsOf(series))).ToValues();

        Values<string> LabelsOf(Series series) => series.OwnPeriods is { } own ? Labels(own) : sharedLabels;
    }

    private static Values<string> Labels(Periods periods) =>
        Enumerable.Range(0, periods.Count).Select(row => periods[row]).ToValues();

    private static Item ItemOf(Series series, Values<string> labels)
    {
        if (series.Fault is { } fault)
        {
            return new(series.Name, fault, Periods: [], Notes: []);
        }

        var values = series.Values;
        var firstGap = values.Span.IndexOf(double.NaN);
        if (firstGap < 0)
        {
            return new(series.Name, Sample.Of(values), labels, Notes: []);
        }

        var sample = Sample.Of(values.Where(value => !double.IsNaN(value)));
        var periods = labels.Where((_, row) => !double.IsNaN(values[row])).ToValues();
        var note = MissingNote(series.Name, values.Count - periods.Count, labels[firstGap]);
        return new(series.Name, sample, periods, [note]);
    }

    public static string MissingNote(string item, int missing, string firstPeriod)
    {
        var place = missing > 1 ? "the first at" : "at";
        return $"Left out {Count(missing, "missing value")} of {Quote(item)}, {place} {Quote(firstPeriod)}.";
    }
}
