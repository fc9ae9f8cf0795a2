namespace Dro.Tables;

/// <summary>Reads a column of dates in the one order of day and month that fits all of it.</summary>
internal static class WrittenDates
{
    /// <summary>Null if the cells turn out to be days without a year.</summary>
    public static TimeColumn? Read(Column column, DateOrder? order)
    {
        var dmy = new long[column.Length];
        long[]? mdy = null, ymd = null;
        var date = default(DateReadings);
        for (var at = 0; at < dmy.Length; at++)
        {
            date = column.RepeatsAbove(at) ? date : column.Date(at);
            // Most columns have one reading, so the others get room only when they first differ.
            mdy ??= date.Mdy == date.Dmy ? null : [.. dmy];
            ymd ??= date.Ymd == date.Dmy ? null : [.. dmy];
            dmy[at] = date.Dmy;
            mdy?[at] = date.Mdy;
            ymd?[at] = date.Ymd;
        }

        return column.Date(column.Find(at => column.Kind(at) == CellKind.Date)).MayLackYear ? MonthsOrDays(column, dmy)
            : order is not null ? new(column, order == DateOrder.Dmy ? dmy : mdy ?? dmy, TimeScale.Dates)
            : Choose(column, dmy, mdy ?? dmy, ymd ?? dmy);
    }

    private static TimeColumn Choose(Column column, long[] dmy, long[] mdy, long[] ymd)
    {
        var (dmyGaps, mdyGaps, ymdGaps) = (dmy.Count(DateText.None), mdy.Count(DateText.None), ymd.Count(DateText.None));
        var best = dmyGaps <= mdyGaps ? dmy : mdy;
        var gaps = Math.Min(dmyGaps, mdyGaps);
        if (ymdGaps < gaps)
        {
            return new(column, ymd, TimeScale.Dates);
        }

        // 24/01/31 may start with its year. That is rare, so it counts only if it packs the rows far closer in time.
        var rival = ymd != dmy && ymdGaps == gaps && 10 * Span(ymd) < Span(best) ? ymd : null;
        if (rival is not null && IsSorted(rival) && !IsSorted(dmy) && !IsSorted(mdy))
        {
            return new(column, rival, TimeScale.Dates);
        }

        rival ??= mdy != dmy && dmyGaps == mdyGaps ? mdy : null;
        return rival is null ? new(column, best, TimeScale.Dates)
            : new(column, best, TimeScale.SpelledDates, SameOrder(best, rival) && (dmyGaps != mdyGaps || SameOrder(dmy, mdy)) ? null : Faults.Ambiguous(
                "date-order",
                $"{column.Cite(column.Find(at => best[at] != rival[at]))}, which may start with the day or the {(rival == ymd ? "year" : "month")}, and the order of the rows depends on it.",
                $"Give --date-order dmy or --date-order mdy{(rival == ymd ? ", or write the years with four digits if they come first" : "")}."));
    }

    // Jan-05, Feb-05 are months, and Jan-30, Jan-31, Feb-01 are days. Jan-05, Jan-06 may be either, but in the same order.
    private static TimeColumn? MonthsOrDays(Column column, long[] ticks)
    {
        var months = ticks.Where(value => value >= 0).Distinct().Select(value => new DateTime(value).Month).ToArray();
        var repeats = months.Skip(1).Where((month, i) => month == months[i]).Count();
        return repeats == 0 ? new(column, ticks, TimeScale.Dates) : repeats == months.Length - 1 ? new(column, ticks, TimeScale.SpelledDates) : null;
    }

    private static long Span(long[] ticks) => ticks.Max() - ticks.Where(value => value >= 0).DefaultIfEmpty().Min();

    private static bool IsSorted(long[] ticks) => ticks.Max() >= 0 && RowOrder.Direction(ticks) != 0;

    private static bool SameOrder(long[] one, long[] other)
    {
        long[] keys = [.. one], followers = [.. other];
        Array.Sort(keys, followers);
        return RowOrder.Direction(followers) > 0;
    }
}
