using static Dro.Words;

namespace Dro;

/// <summary>Something known in advance that may move demand, such as a promotion or a holiday.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Labels">
/// Its state in each period, past and coming. Periods with the same label are alike, and an empty label is one that
/// was left blank.
/// </param>
public sealed record EventColumn(string Name, Values<string> Labels)
{
    /// <summary>The label of any coming period that has none. Without it, such a period is an error.</summary>
    public string? Expected { get; init; }
}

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
    public Values<EventColumn> Events { get; private init; }

    /// <summary>Each observation's place among the dates and labels, from 0.</summary>
    public Values<int> ObservedRows { get; }

    /// <summary>
    /// The number of past rows, with or without demand. Any further dates and labels are of coming periods.
    /// </summary>
    internal int PastRows { get; }

    /// <summary>The number of rows, past and coming, that have a date or a label.</summary>
    internal int RowCount => Events.Select(column => column.Labels.Count).Append(Dates.Count).Append(PastRows).Max();

    /// <summary>The resolution that was given, if one was.</summary>
    private double? StatedResolution { get; init; }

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
            .Map(sample => new History(sample, rows, past.Count, dates, events) { StatedResolution = resolution });
    }

    /// <summary>The same with a record for every period.</summary>
    public static Fin<History> Of(
        IEnumerable<double> demand,
        Values<DateOnly> dates = default,
        Values<EventColumn> events = default,
        double? resolution = null
    ) => Of(demand.Select(amount => (double?)amount), dates, events, resolution);

    /// <summary>The same history, with demand and orders in this step, or 0 for none.</summary>
    public Fin<History> WithResolution(double resolution) =>
        Sample
            .Of(Demand.Values, resolution)
            .Map(demand => new History(demand, ObservedRows, PastRows, Dates, Events)
            {
                StatedResolution = resolution,
            });

    /// <summary>The same history, in which an event takes this label in any coming period that has none.</summary>
    public Fin<History> Expecting(string eventName, string label)
    {
        bool IsNamed(EventColumn column) => column.Name.Equals(eventName.Trim(), StringComparison.OrdinalIgnoreCase);

        if (!Events.Any(IsNamed))
        {
            return Errors.Invalid("event", $"The history has no event '{eventName}'.", "Name one of its events.");
        }

        var events = Events.Select(column => IsNamed(column) ? column with { Expected = label } : column);
        return this with { Events = events.ToValues() };
    }

    /// <inheritdoc/>
    public override string ToString() => Say($"A history of {Demand}");

    /// <summary>
    /// The history as it stood before one observation: that many before it, and only the dates and events of the rows
    /// from it to a later one.
    /// </summary>
    internal Fin<History> Window(int first, int count, int lastComing)
    {
        var start = ObservedRows[first];
        var pastRows = ObservedRows[first + count] - start;
        var rows = ObservedRows[lastComing] + 1 - start;
        var observedRows = ObservedRows.Skip(first).Take(count).Select(row => row - start).ToValues();
        var dates = Dates.Count > 0 ? Values.Of(Dates.Span.Slice(start, rows)) : [];
        var events = Events
            .Select(column => column with { Labels = Values.Of(column.Labels.Span.Slice(start, rows)) })
            .ToValues();
        return Sample
            .Of(Values.Of(Demand.Values.Span.Slice(first, count)), StatedResolution)
            .Map(demand => new History(demand, observedRows, pastRows, dates, events));
    }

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
