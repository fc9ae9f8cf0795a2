using System.Globalization;

namespace Dro.Tables;

/// <summary>What the keys of a <see cref="TimeColumn"/> stand for.</summary>
internal enum TimeScale
{
    /// <summary>Ticks of dates that can be read in only one way.</summary>
    Dates,

    /// <summary>Ticks of dates whose day and month may be swapped, so that only their order can be trusted.</summary>
    SpelledDates,

    /// <summary>Years, or numbers of periods, which may start again as weeks do.</summary>
    Counter,

    /// <summary>Labels, numbered as they first appear.</summary>
    Labels,
}

/// <summary>The column that says when each row was observed.</summary>
/// <param name="Column">The column.</param>
/// <param name="Keys">For each row a number that grows with time, or <see cref="DateText.None"/>.</param>
/// <param name="Scale">What the keys stand for.</param>
/// <param name="Doubt">Why the keys cannot be trusted to order the rows.</param>
internal sealed record TimeColumn(Column Column, long[] Keys, TimeScale Scale, DroError? Doubt = null)
{
    /// <summary>The columns that might order the rows, best first.</summary>
    public static IEnumerable<Column> Candidates(Column[] columns, Role[] roles) => columns
        .Where(column => roles[column.Index] is Role.Dates or Role.Years || (roles[column.Index] is Role.Periods or Role.Text && column.Hint.IsTime()))
        .OrderBy(column => roles[column.Index] == Role.Dates ? 0 : (int)column.Hint + 1);

    public static TimeColumn Read(Column column, Column[] columns, Role[] roles, DateOrder? order)
    {
        var time = (column.HoldsDates ? WrittenDates.Read(column, order) : null)
            ?? (column.HoldsNumbers && NumericDates.Read(column, named: true) is { } ticks ? new TimeColumn(column, ticks, TimeScale.Dates) : null)
            ?? (roles[column.Index] == Role.Years ? WithinYears(column, columns) : null)
            ?? (Counts(column) is { } counts ? new(column, counts, TimeScale.Counter) : Labels(column));
        return Array.IndexOf(time.Keys, DateText.None) is >= 0 and var at
            ? time with { Doubt = Faults.Bad($"{column.Cite(at)}, which is not a date or period.", "Correct it, or give --date none to keep the file's order.", "date") }
            : time;
    }

    // A year column joined with its month and day, its quarter or its week.
    private static TimeColumn? WithinYears(Column years, Column[] columns)
    {
        long[]? Part(NameHint hint) => Array.Find(columns, column => column.Hint == hint) is { } found ? Counts(found) : null;
        var (year, month, day, quarter, week) = (Counts(years), Part(NameHint.Month), Part(NameHint.Day), Part(NameHint.Quarter), Part(NameHint.Week));
        if (year is null || (month ?? week ?? quarter) is null)
        {
            return null;
        }

        var keys = new long[year.Length];
        for (var at = 0; at < keys.Length; at++)
        {
            keys[at] = week is not null && (month is null || day is null)
                ? DateText.Parse(Wording.Say($"{year[at]} W{(week[at] < 0 ? 0 : week[at])}")).Dmy
                : DateText.Ticks((int)year[at], (int)(month?[at] ?? ((3 * quarter![at]) - 2)), month is null ? 1 : (int)(day?[at] ?? 1));
        }

        return keys.Contains(DateText.None) ? null : new(years, keys, TimeScale.Dates);
    }

    // Plain numbers, names of months, or one word before each number, as in "Week 12".
    private static long[]? Counts(Column column)
    {
        var (keys, word) = (new long[column.Length], column.Text(0).TrimEnd("0123456789".ToCharArray()));
        for (var at = 0; at < keys.Length; at++)
        {
            if (column.HoldsNumbers)
            {
                keys[at] = column.Number(at) is >= 0 and < 1e18 and var value ? (long)value : DateText.None;
                if (column.Number(at) % 1 > 0)
                {
                    return Ranks(column);
                }
            }
            else if (column.Text(at) is var text && (keys[at] = CalendarWords.Month(text.TrimEnd('.'))) == 0
                && !(text.StartsWith(word, StringComparison.Ordinal) && long.TryParse(text.AsSpan(word.Length), NumberStyles.None, CultureInfo.InvariantCulture, out keys[at])))
            {
                return null;
            }
        }

        return keys;
    }

    // The bits of positive doubles are in the order of their values.
    private static long[] Ranks(Column column) =>
        [.. Enumerable.Range(0, column.Length).Select(at => column.Number(at) is >= 0 and var value ? BitConverter.DoubleToInt64Bits(Math.Abs(value)) : DateText.None)];

    private static TimeColumn Labels(Column column) => new(
        column,
        Array.ConvertAll(column.Encode(int.MaxValue)!.Value.Codes, code => (long)code),
        TimeScale.Labels,
        column.Hint == NameHint.Date && column.Find(at => column.Kind(at) != CellKind.Date) is var at
            ? Faults.Bad(
                $"{column.Cite(Math.Max(at, 0))}, which is not a date in a known spelling.",
                "Write dates as 2024-01-31, or give --date none if the rows are oldest first.",
                "date")
            : null);
}
