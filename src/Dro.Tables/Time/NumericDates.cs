namespace Dro.Tables;

/// <summary>Reads dates that are written as numbers: 20240131, 202401, a spreadsheet's serial day, or Unix time.</summary>
internal static class NumericDates
{
    private static readonly long SerialZero = new DateTime(1899, 12, 30).Ticks;

    /// <summary>The ticks of each row, with <see cref="DateText.None"/> where it is empty, or null unless all are dates of one form.</summary>
    /// <param name="column">A column of numbers.</param>
    /// <param name="named">Whether its name says that it holds times. If not, only forms that demand cannot have by chance count.</param>
    public static long[]? Read(Column column, bool named)
    {
        if (!named && !(column.Number(0) >= 20_000 && column.Filled == column.Length && (column.Index == 0 || column.Number(0) > 1e7)))
        {
            return null;
        }

        var ticks = All(column, Compact);
        return named ? ticks ?? All(column, YearMonth) ?? All(column, Serial) ?? All(column, Unix)
            : ticks ?? Steady(All(column, YearMonth), 3) ?? (column.IsUnnamed ? Steady(All(column, Serial), 5) : null);
    }

    private static long[]? All(Column column, Func<double, long> read)
    {
        long[]? ticks = null;
        for (var at = 0; at < column.Length; at++)
        {
            var value = column.Number(at);
            var date = double.IsNaN(value) ? DateText.None : read(value);
            if (date < 0 && !double.IsNaN(value))
            {
                return null;
            }

            (ticks ??= new long[column.Length])[at] = date;
        }

        return ticks;
    }

    // Days, working days, weeks or months, all in one direction.
    private static long[]? Steady(long[]? ticks, int fewest)
    {
        if (ticks is null || ticks.Length < fewest)
        {
            return null;
        }

        var steps = ticks.Skip(1).Zip(ticks, (next, last) => (double)(next - last) / TimeSpan.TicksPerDay * Math.Sign(ticks[^1] - ticks[0])).ToArray();
        return Array.TrueForAll(steps, step => step is 1 or 2 or 3 or 4 or 5) || Array.TrueForAll(steps, step => step == 7) || Array.TrueForAll(steps, step => step is 28 or 29 or 30 or 31)
            ? ticks
            : null;
    }

    private static long Compact(double value) =>
        value is > 1900_00_00 and < 2100_00_00 && value % 1 == 0 ? DateText.Ticks((int)value / 10_000, (int)value / 100 % 100, (int)value % 100) : DateText.None;

    private static long YearMonth(double value) => value % 1 == 0 ? Compact((value * 100) + 1) : DateText.None;

    private static long Serial(double value) =>
        value is >= 20_000 and < 73_000 ? SerialZero + ((long)Math.Round(value * 86_400) * TimeSpan.TicksPerSecond) : DateText.None;

    private static long Unix(double value) => value switch
    {
        >= 3e8 and < 4e9 => DateTime.UnixEpoch.Ticks + ((long)value * TimeSpan.TicksPerSecond),
        >= 3e11 and < 4e12 => DateTime.UnixEpoch.Ticks + ((long)value * TimeSpan.TicksPerMillisecond),
        _ => DateText.None,
    };
}
