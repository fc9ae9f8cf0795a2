namespace Dro.Tables;

/// <summary>Makes histories of series. The last rows in which no item has demand are the periods to plan.</summary>
internal static class HistoryView
{
    // One blank day may be a lost record.
    private const int FewestClosures = 2;

    private const string OpenDatesWarning =
        "The dates may start with the day or the month, so only their order was used. "
        + "Give --date-order dmy or --date-order mdy.";

    public static Values<ItemHistory> Of(IReadOnlyList<Series> chosen, Content content)
    {
        var sharedDates = content.Periods.FirstDays();
        var sharedPast = PastRows([.. content.Listed, .. chosen], sharedDates);
        return chosen.Select(HistoryOf).ToValues();

        ItemHistory HistoryOf(Series series) =>
            series.OwnPeriods is { } own
                ? Of(series, own, own.FirstDays(), series.PastRows)
                : Of(series, content.Periods, sharedDates, sharedPast);
    }

    /// <summary>
    /// A file that leaves its Sundays blank and ends on one does not ask for a plan of that Sunday alone.
    /// </summary>
    private static int PastRows(Series[] items, Values<DateOnly> dates)
    {
        var upToLastDemand = items.Max(series => series.PastRows);
        bool IsClosed(DayOfWeek weekday)
        {
            var rows = Enumerable.Range(0, upToLastDemand).Where(row => dates[row].DayOfWeek == weekday).ToList();
            return rows.Count >= FewestClosures && !rows.Exists(row => items.Any(series => series.Has(row)));
        }

        var lastDays = dates.Skip(upToLastDemand).Select(date => date.DayOfWeek).Distinct().ToList();
        var endsClosed = lastDays.Count > 0 && lastDays.TrueForAll(IsClosed);
        return endsClosed ? dates.Count : upToLastDemand;
    }

    private static ItemHistory Of(Series series, Periods periods, Values<DateOnly> dates, int pastRows)
    {
        if (series.Fault is { } fault)
        {
            return new(series.Name, fault, Notes: [], Warnings: []);
        }

        var demand = series.Values.Take(pastRows).Select(value => double.IsNaN(value) ? default(double?) : value);
        var events = dates.Count > 0 ? series.Events : UpToLastLabel(series.Events, pastRows);
        var history = History.Of(demand, dates, events);

        var notes = ItemView.Notes(series, pastRows, row => periods[row]);
        Values<string> warnings = periods.HasOpenDates ? [OpenDatesWarning, .. series.Warnings] : series.Warnings;
        return new(series.Name, history, notes, warnings);
    }

    // Without dates, it takes an event to make a period of a row that has no demand.
    private static Values<EventColumn> UpToLastLabel(Values<EventColumn> events, int pastRows)
    {
        var lastLabelled = events.Select(column => column.Labels.Span.LastIndexOfAnyExcept("")).DefaultIfEmpty().Max();
        var rows = Math.Max(pastRows, lastLabelled + 1);
        if (events.All(column => column.Labels.Count == rows))
        {
            return events;
        }

        return events.Select(column => column with { Labels = column.Labels.Take(rows).ToValues() }).ToValues();
    }
}
