using static Dro.Words;

namespace Dro;

/// <summary>
/// A history's observations and then its coming periods, as one list of entries that every step of a forecast indexes.
/// </summary>
/// <param name="Periods">Each entry's period, by number.</param>
/// <param name="Rows">
/// Each entry's row in the history's dates and labels, which a coming one may be past the end of.
/// </param>
/// <param name="Observed">How many of the entries are observations.</param>
/// <param name="Calendar">Null if the history has no dates.</param>
internal sealed record Timeline(int[] Periods, int[] Rows, int Observed, Calendar? Calendar)
{
    public const int LongestHorizon = 1000;

    public int Count => Periods.Length;

    public static Fin<Timeline> Of(History history, int? horizon)
    {
        if (Errors.UnlessBetween("horizon", horizon, 1, LongestHorizon) is { } invalid)
        {
            return invalid;
        }

        var dates = history.Dates;
        var calendar = dates.Count > 0 ? Calendar.Of(dates.Span) : null;
        var listed = history.RowCount - history.PastRows;
        var usual = calendar?.UsualHorizon ?? 1;
        var coming = horizon ?? (listed > 0 ? listed : usual);
        if (calendar?.Reaches(coming - listed) == false)
        {
            return Errors.Invalid(
                "horizon",
                $"The periods to plan run past the year 9999.",
                "Check the dates, or plan fewer."
            );
        }

        // The last dated row is period 0, and rows past it follow one by one.
        int PeriodOf(int row) => row < dates.Count ? calendar!.PeriodOf(dates[row]) : row - dates.Count + 1;

        int[] rows = [.. history.ObservedRows.Span, .. Enumerable.Range(history.PastRows, coming)];
        return new Timeline(Array.ConvertAll(rows, PeriodOf), rows, history.Demand.Count, calendar);
    }

    public Option<DateOnly> DateOf(int entry, History history)
    {
        if (Calendar is null)
        {
            return Prelude.None;
        }

        return Rows[entry] < history.Dates.Count ? history.Dates[Rows[entry]] : Calendar.DateOf(Periods[entry]);
    }

    /// <summary>The entry's date, or else its number among the coming periods, for a message.</summary>
    public string Describe(int entry, History history) =>
        DateOf(entry, history).Match(date => Say($"{date:yyyy-MM-dd}"), Say($"coming period {entry - Observed + 1}"));
}
