using MathNet.Numerics;

namespace Dro;

/// <summary>
/// Finds the groups of periods in which nothing is ever sold, for step 1 of
/// docs/method.md#orders-for-the-coming-periods.
/// </summary>
internal static class Closures
{
    /// <summary>One empty period is no pattern.</summary>
    private const int FewestPeriods = 2;

    /// <summary>A shop that was shut on two holidays running is often open on the third.</summary>
    private const int FewestOccasions = 3;

    /// <summary>For an item that often sells nothing, a run of zeros must be less likely than this by chance.</summary>
    private const double Significance = 0.002;

    /// <summary>The groups whose demand is always 0, where chance does not explain it.</summary>
    public static int[] AlwaysZero(Grouping grouping, ReadOnlySpan<double> demand)
    {
        var counts = grouping.Counts(demand.Length);
        var sold = new bool[counts.Length];
        var zeros = 0;
        for (var entry = 0; entry < demand.Length; entry++)
        {
            sold[grouping.Groups[entry]] |= demand[entry] > 0;
            zeros += demand[entry] > 0 ? 0 : 1;
        }

        var periods = demand.Length;
        if (zeros == periods)
        {
            return [];
        }

        var fewest = grouping.IsSeason ? FewestPeriods : FewestOccasions;
        int[] empty = [.. Enumerable.Range(0, counts.Length).Where(group => !sold[group] && counts[group] >= fewest)];

        // The chance that a group draws all its periods from among the zeros.
        double Chance(int group) =>
            Math.Exp(
                SpecialFunctions.BinomialLn(zeros, counts[group]) - SpecialFunctions.BinomialLn(periods, counts[group])
            );

        var explainEveryZero = empty.Sum(group => counts[group]) == zeros;
        return Array.FindAll(empty, group => explainEveryZero || Chance(group) < Significance);
    }

    /// <summary>The places in the season that the history passes often, and never has a record for.</summary>
    public static int[] AlwaysAbsent(Grouping season, Timeline timeline)
    {
        var span = timeline.Periods[timeline.Observed - 1] - timeline.Periods[0] + 1;
        var length = season.Names.Length;
        int FirstPassed(int place) => (place - season.Groups[0] + length) % length;
        bool IsPassedOften(int place) => span > FirstPassed(place) + ((FewestPeriods - 1) * length);

        return [.. Enumerable.Range(0, length).Except(season.Groups.Take(timeline.Observed)).Where(IsPassedOften)];
    }
}
