using System.Globalization;
using static Dro.Words;

namespace Dro;

/// <summary>
/// Numbers the periods of a history, so that one that is missing leaves a gap and does not shift the season. A period
/// is a whole number of days or of months.
/// </summary>
/// <param name="Days">The days in a period, or 0.</param>
/// <param name="Months">The months in a period, or 0.</param>
/// <param name="Anchor">The last date, from which coming ones are counted.</param>
internal sealed record Calendar(int Days, int Months, DateOnly Anchor)
{
    private const int Week = 7;
    private const int Year = 12;
    private const int WeeksInYear = 52;

    private const int LongestMonth = 31;

    /// <summary>The least gap between monthly dates, which may be the last working day of each.</summary>
    private const int ShortestMonth = 26;

    /// <summary>The least gap between weekly dates, which a holiday may move.</summary>
    private const int ShortestWeek = 5;

    /// <summary>The length of the cycle that such periods usually have; 1 if there is none.</summary>
    public int UsualSeason =>
        this switch
        {
            { Days: 1 } => Week,
            { Days: Week or 2 * Week or 4 * Week } => WeeksInYear * Week / Days,
            { Months: > 0 } when Year % Months == 0 => Year / Months,
            _ => 1,
        };

    /// <summary>A week of days, or else one period.</summary>
    public int UsualHorizon => Days == 1 ? Week : 1;

    /// <summary>The calendar that two or more rising dates follow.</summary>
    public static Calendar Of(ReadOnlySpan<DateOnly> dates)
    {
        var dayGaps = new long[dates.Length - 1];
        var monthGaps = new long[dates.Length - 1];
        for (var i = 0; i < dayGaps.Length; i++)
        {
            dayGaps[i] = dates[i + 1].DayNumber - dates[i].DayNumber;
            monthGaps[i] = MonthNumber(dates[i + 1]) - MonthNumber(dates[i]);
        }

        var days = CommonDivisor(dayGaps);
        var anchor = dates[^1];
        var sharesDayOfMonth = Array.TrueForAll(dates.ToArray(), date => date.Day == anchor.Day);
        var isMonthly =
            dayGaps.Min() >= ShortestMonth && monthGaps.Min() >= 1 && (days % Week != 0 || sharesDayOfMonth);
        if (isMonthly)
        {
            return new(Days: 0, CommonDivisor(monthGaps), anchor);
        }

        var isNearlyWeekly = dayGaps.Min() >= ShortestWeek && 2 * dayGaps.Count(gap => gap == Week) > dayGaps.Length;
        return new(isNearlyWeekly ? Week : days, Months: 0, anchor);
    }

    /// <summary>The period's number. The last date's is 0.</summary>
    public int PeriodOf(DateOnly date) =>
        Months > 0
            ? (MonthNumber(date) - MonthNumber(Anchor)) / Months
            : (int)Math.Round((double)(date.DayNumber - Anchor.DayNumber) / Days);

    /// <summary>The date of a period. Dates that end their month go on doing so.</summary>
    public DateOnly DateOf(int period)
    {
        if (Months == 0)
        {
            return Anchor.AddDays(period * Days);
        }

        var endsMonth = Anchor == EndOfMonth(Anchor);
        var date = Anchor.AddMonths(period * Months);
        return endsMonth ? EndOfMonth(date) : date;
    }

    /// <summary>Whether a date that many periods on can still be written.</summary>
    public bool Reaches(int period) =>
        Anchor.DayNumber + ((long)period * (Days + (LongestMonth * Months))) <= DateOnly.MaxValue.DayNumber;

    /// <summary>
    /// What a planner calls the periods at this one's place in a season, such as Saturdays; null if nothing.
    /// </summary>
    public string? NameInSeason(int period, int season)
    {
        var date = DateOf(period);
        return (Days, Months, season) switch
        {
            (1, _, Week) => $"{date.DayOfWeek}s",
            (_, 1, Year) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(date.Month),
            (_, 3, 4) => Say($"Q{((date.Month - 1) / 3) + 1}"),
            (Week, _, WeeksInYear) => Say($"week {ISOWeek.GetWeekOfYear(date)}"),
            _ => null,
        };
    }

    private static DateOnly EndOfMonth(DateOnly date) =>
        new(date.Year, date.Month, CultureInfo.InvariantCulture.Calendar.GetDaysInMonth(date.Year, date.Month));

    private static int MonthNumber(DateOnly date) => (Year * date.Year) + date.Month;

    private static int CommonDivisor(long[] gaps) => (int)gaps.Aggregate(MathNet.Numerics.Euclid.GreatestCommonDivisor);
}
