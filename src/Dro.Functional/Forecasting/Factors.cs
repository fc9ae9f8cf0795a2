using MathNet.Numerics.Distributions;

namespace Dro;

/// <summary>
/// Step 2 of docs/method.md#orders-for-the-coming-periods. A group's factor is its ratio of demand to the factors so
/// far, drawn toward 1 by the share 1/F, where F is the one-way analysis of variance's ratio.
/// </summary>
/// <param name="OfEntries">
/// Each entry's factor. An observation's leaves its own demand out, or its error would look too small.
/// </param>
/// <param name="OfGroups">Each group's factor; null for one that was never seen.</param>
internal sealed record Factors(double[] OfEntries, double?[] OfGroups)
{
    private const double Significance = 0.05;
    private const double SignificanceIfMostlyZero = 0.01;
    private const double LeastWeight = 1e-9;

    /// <summary>A variance under this share of the squared overall ratio is rounding.</summary>
    private const double RoundingVariance = 1e-20;

    /// <summary>Null unless the groups differ by more than chance.</summary>
    /// <param name="grouping">Groups the observations, and then the coming periods.</param>
    /// <param name="demand">The observations.</param>
    /// <param name="soFar">The product of the other factors, for each entry.</param>
    public static Factors? Fit(Grouping grouping, double[] demand, double[] soFar)
    {
        // Each group's ratio of demand to the factors so far.
        var totals = grouping.Sums(demand);
        var weights = grouping.Sums(soFar.AsSpan(0, demand.Length));
        var overall = totals.Sum() / weights.Sum();
        double Ratio(double total, double weight) => weight > LeastWeight ? total / weight : overall;

        double[] ratios = [.. totals.Zip(weights, Ratio)];
        if (ShareToKeep(grouping, demand, soFar, ratios, weights, overall) is not { } kept)
        {
            return null;
        }

        // Its factor: that ratio over the overall one, drawn toward 1.
        var counts = grouping.Counts(demand.Length);
        double Shrunk(int group, double ratio)
        {
            var trust = grouping.IsSeason ? 1 : TrustInLabel(counts[group]);
            return 1 + (trust * kept * ((ratio / overall) - 1));
        }

        double OfEntry(int group, int entry) =>
            entry < demand.Length
                ? Shrunk(group, Ratio(totals[group] - demand[entry], weights[group] - soFar[entry]))
                : Shrunk(group, ratios[group]);
        double? OfGroup(double ratio, int group) => counts[group] > 0 ? Shrunk(group, ratio) : null;

        return new([.. grouping.Groups.Select(OfEntry)], [.. ratios.Select(OfGroup)]);
    }

    /// <summary>Whether there are at least two observations for each group, on average.</summary>
    public static bool AreEnough(int observations, int groups) => observations >= 2 * groups;

    /// <summary>
    /// 1 − 1/m², for a label seen m times. Occasions of one event differ, as holidays do, so one says nothing of the
    /// next and two say most of it.
    /// </summary>
    private static double TrustInLabel(int occasions) => 1 - Math.Pow(Math.Max(1, occasions), -2);

    /// <summary>1 − 1/F, for F = the variance between groups over that within; null if not significant.</summary>
    private static double? ShareToKeep(
        Grouping grouping,
        double[] demand,
        double[] soFar,
        double[] ratios,
        double[] weights,
        double overall
    )
    {
        var groups = weights.Count(weight => weight > 0);
        if (groups < 2 || !AreEnough(demand.Length, groups))
        {
            return null;
        }

        var squares = 0.0;
        for (var entry = 0; entry < demand.Length; entry++)
        {
            var error = demand[entry] - (ratios[grouping.Groups[entry]] * soFar[entry]);
            squares += error * error / Math.Max(soFar[entry], LeastWeight);
        }

        var within = squares / (demand.Length - groups);
        var ofGroups = ratios.Zip(weights, (ratio, weight) => weight * (ratio - overall) * (ratio - overall));
        var between = ofGroups.Sum() / (groups - 1);

        // Demand that the groups fit to the last digit has no noise to compare with, only rounding.
        var noise = Math.Max(within, RoundingVariance * overall * overall);
        var significance =
            grouping.IsSeason && Intermittence.IsMostlyZero(demand) ? SignificanceIfMostlyZero : Significance;
        var isSignificant =
            between > noise
            && FisherSnedecor.CDF(groups - 1, demand.Length - groups, between / noise) > 1 - significance;
        return isSignificant ? 1 - (within / between) : null;
    }
}
