using MathNet.Numerics.Distributions;

namespace Dro.Tests;

/// <summary>Seeded synthetic histories of daily demand, which start on a Monday.</summary>
internal static class Histories
{
    public static DateOnly Monday { get; } = new(2026, 1, 5);

    /// <summary>Each weekday's mean. They average 50.</summary>
    public static double[] Weekdays { get; } = [30, 40, 40, 45, 55, 80, 60];

    public static Values<DateOnly> Days(int count) => Enumerable.Range(0, count).Select(Monday.AddDays).ToValues();

    public static double[] Counts(int days, Func<int, double> mean, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, days).Select(day => mean(day) > 0 ? Poisson.Sample(random, mean(day)) : 0.0)];
    }

    public static History Daily(double[] demand, params Values<EventColumn> events)
    {
        var rows = events.Select(column => column.Labels.Count).Append(demand.Length).Max();
        return History.Of(demand, Days(rows), events).OrThrow();
    }

    public static EventColumn Event(string name, int rows, Func<int, bool> isOn) =>
        new(name, Enumerable.Range(0, rows).Select(day => isOn(day) ? "1" : "0").ToValues());

    public static PlanSettings Costing(double shortage) => new(OrderCosts.Of(shortage, holding: 1).OrThrow());
}
