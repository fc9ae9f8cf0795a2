namespace Dro.Tables;

/// <summary>Joins a column of years with those of its month and day, its week or its quarter.</summary>
internal static class SplitDates
{
    /// <summary>The ticks of each row, or null unless every row has a date that is finer than its year.</summary>
    public static long[]? Read(Column yearColumn, Column[] columns)
    {
        if (Counters.Read(yearColumn) is not { } years || DateInRow(years, columns) is not { } dateAt)
        {
            return null;
        }

        var ticks = new long[years.Length];
        for (var at = 0; at < ticks.Length; at++)
        {
            ticks[at] = dateAt(at);
        }

        return ticks.Contains(DateText.None) ? null : ticks;
    }

    // Uses the finest parts that the table has.
    private static Func<int, long>? DateInRow(long[] years, Column[] columns)
    {
        var months = Part(columns, NameHint.Month);
        if (months is not null && Part(columns, NameHint.Day) is { } days)
        {
            return at => DateText.Ticks((int)years[at], (int)months[at], (int)days[at]);
        }

        if (Part(columns, NameHint.Week) is { } weeks)
        {
            return at => DateText.StartOf(CalendarUnit.Week, (int)years[at], int.CreateSaturating(weeks[at]));
        }

        if (months is not null)
        {
            return at => DateText.StartOf(CalendarUnit.Month, (int)years[at], (int)months[at]);
        }

        if (Part(columns, NameHint.Quarter) is { } quarters)
        {
            return at => DateText.StartOf(CalendarUnit.Quarter, (int)years[at], (int)quarters[at]);
        }

        return null;
    }

    private static long[]? Part(Column[] columns, NameHint hint) =>
        Array.Find(columns, column => column.Hint == hint) is { } found ? Counters.Read(found) : null;
}
