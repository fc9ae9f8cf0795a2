namespace Dro;

/// <summary>
/// How widely each entry's demand strays from its forecast, relative to the others: step 4 of
/// docs/method.md#orders-for-the-coming-periods. Holidays are harder to forecast than ordinary days, and without this
/// their errors would swell every order, while their own orders would be too small.
/// </summary>
internal static class Volatilities
{
    /// <summary>An event's label starts with the pooled variance, counted as this many observations.</summary>
    private const double PriorOfLabel = 3;

    /// <summary>Places in a season differ less than an event's labels do, so they need more evidence.</summary>
    private const double PriorOfPlace = 24;

    /// <summary>A multiplier for each entry, past and coming.</summary>
    /// <param name="groupings">Each in turn explains what the earlier ones left.</param>
    /// <param name="errors">The observations' scaled errors.</param>
    /// <param name="entries">The number of entries.</param>
    public static double[] Fit(IEnumerable<Grouping> groupings, double[] errors, int entries)
    {
        var volatilities = Enumerable.Repeat(1.0, entries).ToArray();
        foreach (var grouping in groupings)
        {
            double[] squares = [.. errors.Select((error, entry) => Math.Pow(error / volatilities[entry], 2))];
            var ofGroups = OfGroups(grouping, squares);
            for (var entry = 0; entry < entries; entry++)
            {
                volatilities[entry] *= ofGroups[grouping.Groups[entry]];
            }
        }

        return volatilities;
    }

    private static double[] OfGroups(Grouping grouping, double[] squares)
    {
        var pooled = squares.Average();
        var prior = grouping.IsSeason ? PriorOfPlace : PriorOfLabel;
        double OfGroup(double sum, int count) => pooled > 0 ? Math.Sqrt(((sum / pooled) + prior) / (count + prior)) : 1;

        return [.. grouping.Sums(squares).Zip(grouping.Counts(squares.Length), OfGroup)];
    }
}
