using static Dro.Words;

namespace Dro;

/// <summary>Something known in advance that may move demand, such as a promotion or a holiday.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Labels">
/// Its state in each period, past and coming. Periods with the same label are alike, and an empty label is one that
/// was left blank.
/// </param>
public sealed record EventColumn(string Name, Values<string> Labels);

/// <summary>
/// One item's demand in time order, with any dates and events, which may run on into the periods to plan.
/// </summary>
public sealed record History
{
    private History(
        Sample demand,
        Values<int> observedRows,
        int pastRows,
        Values<DateOnly> dates,
        Values<EventColumn> events
    )
    {
        Demand = demand;
        ObservedRows = observedRows;
        PastRows = pastRows;
        Dates = dates;
        Events = events;
    }

    /// <summary>The demand that was recorded, oldest first.</summary>
    public Sample Demand { get; }

    /// <summary>The date of each period, past and coming. Empty if there are none.</summary>
    public Values<DateOnly> Dates { get; }

    /// <summary>The events.</summary>
    public Values<EventColumn> Events { get; }

    /// <summary>The row of each observation.</summary>
    internal Values<int> ObservedRows { get; }

    /// <summary>
    /// The number of past rows, with or without demand. Any further dates and labels are of coming periods.
    /// </summary>
    internal int PastRows { get; }

    /// <summary>Checks a history in which some periods have no record.</summary>
    /// <param name="demand">Each past period's demand, or null where it was not recorded.</param>
    /// <param name="dates">
    /// Rising dates, which may skip periods. Any after the last demand are the periods to plan.
    /// </param>
    /// <param name="events">
    /// Each needs a label for every past period, and for every coming one that is to be planned.
    /// </param>
    /// <param name="resolution">
    /// The step that demand and orders come in, or 0 for none. It is detected unless given.
    /// </param>
    public static Fin<History> Of(
        IEnumerable<double?> demand,
        Values<DateOnly> dates = default,
        Values<EventColumn> events = default,
        double? resolution = null
    )
    {
        var past = demand.ToValues();
        var error = CheckDates(dates, past.Count)
            ?? events.Select(column => CheckLabels(column, past.Count, dates)).FirstError();
        if (error is not null)
        {
            return error;
        }

        var rows = Enumerable.Range(0, past.Count).Where(row => past[row] is not null).ToValues();
        return Sample
            .Of(rows.Select(row => past[row].GetValueOrDefault()), resolution)
            .Map(sample => new History(sample, rows, past.Count, dates, events));
    }

    /// <summary>The same with a record for every period.</summary>
    public static Fin<History> Of(
        IEnumerable<double> demand,
        Values<DateOnly> dates = default,
        Values<EventColumn> events = default,
        double? resolution = null
    ) => Of(demand.Select(amount => (double?)amount), dates, events, resolution);

    /// <inheritdoc/>
    public override string ToString() => Say($"A history of {Demand}");

    private static DroError? CheckDates(Values<DateOnly> dates, int pastRows)
    {
        if (dates.Count > 0 && dates.Count < pastRows)
        {
            return Errors.Mismatch($"There are {dates.Count} dates for {pastRows} periods of demand.");
        }

        for (var row = 1; row < dates.Count; row++)
        {
            if (dates[row] <= dates[row - 1])
            {
                return Errors.Invalid(
                    "date",
                    $"The date {dates[row]:yyyy-MM-dd} follows {dates[row - 1]:yyyy-MM-dd}.",
                    "Give each period once, oldest first."
                );
            }
        }

        return null;
    }

    private static DroError? CheckLabels(EventColumn column, int pastRows, Values<DateOnly> dates)
    {
        var labels = column.Labels.Count;
        var rows = dates.Count > 0 ? dates.Count : Math.Max(labels, pastRows);
        return labels >= pastRows && labels <= rows
            ? null
            : Errors.Mismatch($"The event '{column.Name}' has {labels} labels for {rows} periods.");
    }
}
