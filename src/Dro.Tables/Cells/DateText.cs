using System.Globalization;

namespace Dro.Tables;

/// <summary>A date under each order of its parts, in ticks, or -1 where there is no such date.</summary>
/// <param name="Dmy">With the day first.</param>
/// <param name="Mdy">With the month first.</param>
/// <param name="Ymd">With the year first, which differs from the others only if the year has two digits.</param>
/// <param name="MayLackYear">Whether it is spelled like Jan-24, where the number may be a day.</param>
internal readonly record struct DateReadings(long Dmy, long Mdy, long Ymd, bool MayLackYear = false)
{
    public bool IsDate => Dmy >= 0 || Mdy >= 0 || Ymd >= 0;

    public static DateReadings Only(long ticks) => new(ticks, ticks, ticks);
}

/// <summary>Reads dates, months, quarters and weeks in their common spellings, whatever the machine's locale.</summary>
internal static class DateText
{
    public const long None = -1;

    public static long Ticks(int year, int month, int day) =>
        year is >= 1000 and <= 2999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day).Ticks
            : None;

    public static string Iso(long ticks) => new DateTime(ticks).ToString(
        ticks % TimeSpan.TicksPerDay == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    public static DateReadings Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is < 5 or > 64 || !text.ContainsAnyInRange('0', '9') || !ClockText.TrySplit(ref text, out var time))
        {
            return DateReadings.Only(None);
        }

        var day = Day(text);
        return new(At(day.Dmy), At(day.Mdy), At(day.Ymd), day.MayLackYear);

        long At(long midnight) => midnight < 0 ? None : midnight + time;
    }

    private static DateReadings Day(ReadOnlySpan<char> text)
    {
        Span<Part> parts = stackalloc Part[3];
        var (count, month, unit) = (0, 0, '\0');
        for (var i = 0; i < text.Length;)
        {
            var start = i;
            var digits = char.IsAsciiDigit(text[i]);
            while (i < text.Length && (digits ? char.IsAsciiDigit(text[i]) : char.IsLetter(text[i])))
            {
                i++;
            }

            var token = text[start..i];
            if (digits && count < parts.Length && token.Length <= 4)
            {
                parts[count++] = new(int.Parse(token, CultureInfo.InvariantCulture), token.Length);
            }
            else if (token.IsEmpty ? text[i++] is '-' or '/' or '.' or ',' or '\'' or ' ' or '\u00A0' or '–' : CalendarWords.IsFiller(token))
            {
                continue;
            }
            else if (month == 0 && CalendarWords.Month(token) is > 0 and var named)
            {
                month = named;
            }
            else if (unit == '\0' && CalendarWords.Unit(token) is not '\0' and var found)
            {
                unit = found;
            }
            else
            {
                return DateReadings.Only(None);
            }
        }

        return unit != '\0' ? DateReadings.Only(month == 0 ? Numbered(parts[..count], unit) : None)
            : month > 0 ? Named(parts[..count], month, text)
            : Numeric(parts[..count], text);
    }

    private static DateReadings Numeric(ReadOnlySpan<Part> parts, ReadOnlySpan<char> text) => parts switch
    {
        _ when parts.Length < 2 || text.Contains(',') || !char.IsLetterOrDigit(text[0]) => DateReadings.Only(None),
        [{ Digits: 4 } year, { Digits: <= 2 } month, { Digits: <= 2 } day] => DateReadings.Only(Ticks(year.Value, month.Value, day.Value)),
        _ when text.Contains(' ') && !text.ContainsAny('.', '/', '年') && !text.Contains('-') => DateReadings.Only(None),
        [{ Digits: <= 2 } a, { Digits: <= 2 } b, { Digits: 2 or 4 } c] => new(
            Ticks(c.Year, b.Value, a.Value),
            Ticks(c.Year, a.Value, b.Value),
            a.Digits == 2 && c.Digits == 2 ? Ticks(a.Year, b.Value, c.Value) : None),
        _ => DateReadings.Only(Numbered(parts, 'M')),
    };

    private static DateReadings Named(ReadOnlySpan<Part> parts, int month, ReadOnlySpan<char> text) => parts switch
    {
        [{ Digits: 4 } year] => DateReadings.Only(Ticks(year.Value, month, 1)),
        [{ Digits: 2 } year] when char.IsLetter(text[0]) => DateReadings.Only(Ticks(year.Year, month, 1)) with { MayLackYear = true },
        [{ Digits: 4 } year, { Digits: <= 2 } day] => DateReadings.Only(Ticks(year.Value, month, day.Value)),
        [{ Digits: <= 2 } day, { Digits: 2 or 4 } year] => DateReadings.Only(Ticks(year.Year, month, day.Value)),
        _ => DateReadings.Only(None),
    };

    // The first day of a year's numbered month, quarter or ISO week.
    private static long Numbered(ReadOnlySpan<Part> parts, char unit)
    {
        var (year, number) = parts switch
        {
            [{ Digits: 4 } first, { Digits: <= 2 } second] => (first.Value, second.Value),
            [{ Digits: <= 2 } first, { Digits: 4 } second] => (second.Value, first.Value),
            [{ Digits: 1 } first, { Digits: 2 } second] when unit == 'Q' => (second.Year, first.Value),
            _ => (0, 0),
        };
        return unit switch
        {
            'M' => Ticks(year, number, 1),
            'Q' => Ticks(year, (3 * number) - 2, 1),
            _ => Ticks(year, 1, 1) >= 0 && number is >= 1 and <= 53 ? ISOWeek.ToDateTime(year, number, DayOfWeek.Monday).Ticks : None,
        };
    }

    private readonly record struct Part(int Value, int Digits)
    {
        public int Year => Digits == 4 ? Value : Value + (Value < 50 ? 2000 : 1900);
    }
}
