namespace Dro.Tables;

/// <summary>How often a table has a row, apart from those that it skips.</summary>
/// <param name="Unit">Days, weeks or months.</param>
/// <param name="Step">The units from one row to the next, such as 3 months for quarters.</param>
internal sealed record Cadence(PeriodLength Unit, int Step)
{
    public const int DaysInWeek = 7;

    private const int MonthsInYear = 12;
    private const int WeeksInYear = 52;
    private const double DaysInMonth = 30.44;

    // The last working day of a month lies up to three days before its end.
    private const double MonthSlack = 4.5;

    // Holidays move some dates, so this share of the steps is enough to show a rhythm.
    private const double ShareInStep = 0.6;
    private const int FewestLooseDates = 5;
    private const int FewestAlignedDates = 3;

    // Stands for the last day of any month.
    private const int MonthEnd = 31;

    /// <summary>Null unless there are several days, each later than the one before.</summary>
    public static Cadence? Of(DateOnly[] days)
    {
        if (days.Length < 2 || Steps(days, PeriodLength.Day).Min() < 1)
        {
            return null;
        }

        var unit = UnitOf(days);
        var isTwiceMonthly = days.Length >= FewestLooseDates && days.DistinctBy(PlaceInMonth).Take(3).Count() == 2;
        if (unit == PeriodLength.Day && isTwiceMonthly)
        {
            return null;
        }

        var steps = Steps(days, unit);
        var common = steps.Aggregate(GreatestCommonDivisor);
        return new(unit, 2 * steps.Count(common) > steps.Length ? common : 1);
    }

    /// <summary>Numbers the days, the weeks from Monday or the months.</summary>
    public static int IndexOf(DateOnly day, PeriodLength unit) =>
        unit switch
        {
            PeriodLength.Day => day.DayNumber,
            PeriodLength.Week => day.DayNumber / DaysInWeek,
            _ => (MonthsInYear * (day.Year - 1)) + day.Month - 1,
        };

    /// <summary>The first day of the period with this number.</summary>
    public static DateOnly StartOf(int index, PeriodLength unit) =>
        unit switch
        {
            PeriodLength.Day => DateOnly.FromDayNumber(index),
            PeriodLength.Week => DateOnly.FromDayNumber(index * DaysInWeek),
            _ => DateOnly.MinValue.AddMonths(index),
        };

    /// <summary>How many rows like these make a year, or null if they keep no steady pace.</summary>
    public static double? PeriodsPerYear(DateOnly[] days)
    {
        if (Of(days) is not { } cadence)
        {
            return null;
        }

        var steps = Steps(days, cadence.Unit);
        if (2 * steps.Count(cadence.Step) <= steps.Length)
        {
            return null;
        }

        return cadence switch
        {
            { Unit: PeriodLength.Month } => (double)MonthsInYear / cadence.Step,
            { Unit: PeriodLength.Week } => (double)WeeksInYear / cadence.Step,
            { Step: 1 } => TradingDays(days),
            _ => null,
        };
    }

    public static int GreatestCommonDivisor(int one, int other) =>
        other == 0 ? one : GreatestCommonDivisor(other, one % other);

    /// <summary>The date that a row would have so many periods after this one.</summary>
    public DateOnly After(DateOnly day, int periods) =>
        Unit switch
        {
            PeriodLength.Day => day.AddDays(periods * Step),
            PeriodLength.Week => day.AddDays(periods * Step * DaysInWeek),
            _ when PlaceInMonth(day) == MonthEnd => day.AddDays(1).AddMonths(periods * Step).AddDays(-1),
            _ => day.AddMonths(periods * Step),
        };

    private static PeriodLength UnitOf(DateOnly[] days)
    {
        var hasOnePerMonth = Steps(days, PeriodLength.Month).Min() >= 1;
        var hasOnePerWeek = Steps(days, PeriodLength.Week).Min() >= 1;
        if (hasOnePerMonth && AreAligned(days, PeriodLength.Month, PlaceInMonth))
        {
            return PeriodLength.Month;
        }

        if (hasOnePerWeek && AreAligned(days, PeriodLength.Week, day => (int)day.DayOfWeek))
        {
            return PeriodLength.Week;
        }

        if (hasOnePerMonth && AreMostlyInStep(days, PeriodLength.Month, DaysInMonth, MonthSlack))
        {
            return PeriodLength.Month;
        }

        var isWeekly = hasOnePerWeek && AreMostlyInStep(days, PeriodLength.Week, DaysInWeek, slack: 0);
        return isWeekly ? PeriodLength.Week : PeriodLength.Day;
    }

    private static bool AreAligned(DateOnly[] days, PeriodLength unit, Func<DateOnly, int> place)
    {
        var isBeyondChance = days.Length >= FewestAlignedDates || Steps(days, unit) is [1];
        return isBeyondChance && Array.TrueForAll(days, day => place(day) == place(days[0]));
    }

    private static bool AreMostlyInStep(DateOnly[] days, PeriodLength unit, double length, double slack)
    {
        var misses = Steps(days, PeriodLength.Day).Zip(Steps(days, unit), (gap, step) => gap - (step * length));
        var inStep = misses.Count(miss => Math.Abs(miss) <= slack);
        return days.Length >= FewestLooseDates && inStep >= ShareInStep * (days.Length - 1);
    }

    private static int PlaceInMonth(DateOnly day) => day.AddDays(1).Day == 1 ? MonthEnd : day.Day;

    private static int[] Steps(DateOnly[] days, PeriodLength unit)
    {
        var steps = new int[days.Length - 1];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = IndexOf(days[i + 1], unit) - IndexOf(days[i], unit);
        }

        return steps;
    }

    // An exchange that opens on five weekdays has about 252 sessions in a year. A rare extra session does not count.
    private static double TradingDays(DateOnly[] days)
    {
        var sessions = days.CountBy(day => day.DayOfWeek).Select(weekday => weekday.Value).ToArray();
        return sessions.Count(count => 2 * count >= sessions.Max()) switch
        {
            DaysInWeek => 365,
            6 => 302,
            _ => 252,
        };
    }
}
