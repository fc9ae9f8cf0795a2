using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Dro;

/// <summary>The constants of the shape-restricted band, which depend on the sample's size but not on its values.</summary>
public static class GapBounds
{
    private static readonly ConcurrentDictionary<(int, int, double), Interval> Known = new();

    /// <summary>K = min(⌈c (N² ln N)^⅓⌉, N − 1).</summary>
    public static int GroupSize(int observations, double factor = 0.5) =>
        (int)Math.Max(1, Math.Min(observations - 1, Math.Ceiling(factor * Math.Cbrt((double)observations * observations * Math.Log(observations)))));

    /// <summary>
    /// [c⁻, c⁺]: with at least the given confidence, the true mass of every gap between knots lies in it. A gap that spans s ranks
    /// has mass Beta(s, N + 1 − s), and on each side those exact tails sum to α/2, which errs on the safe side.
    /// </summary>
    public static Fin<Interval> Of(int observations, int groupSize, double confidence) =>
        (Check(observations, groupSize) ?? Errors.UnlessShare("confidence", confidence)) is { } error
            ? error
            : Known.GetOrAdd((observations, groupSize, confidence), Compute);

    /// <summary>The ranks of the knots, from 1.</summary>
    internal static int[] Ranks(int observations, int groupSize) =>
        [.. Enumerable.Range(0, observations / groupSize).Select(i => (i * groupSize) + 1), .. observations % groupSize == 0 ? [] : new[] { observations }];

    internal static DroError? Check(int observations, int groupSize) =>
        observations < 3 ? Errors.TooFew(observations, 3, "the shape-restricted band")
        : Errors.UnlessBetween("group-size", groupSize, ((observations - 1) / 500) + 1, observations - 1);

    private static Interval Compute((int Count, int Size, double Confidence) key)
    {
        var ranks = Ranks(key.Count, key.Size);
        var gaps = ranks.Skip(1).Zip(ranks, (next, rank) => next - rank).CountBy(span => span).ToArray();
        var tail = (1 - key.Confidence) / 2;
        double Below(double mass) => gaps.Sum(gap => gap.Value * SpecialFunctions.BetaRegularized(gap.Key, key.Count + 1 - gap.Key, mass));
        double Above(double mass) => gaps.Sum(gap => gap.Value * SpecialFunctions.BetaRegularized(key.Count + 1 - gap.Key, gap.Key, 1 - mass));

        return (Roots.Narrow(mass => Below(mass) - tail, (0, 1), 1e-13).Low, Roots.Narrow(mass => tail - Above(mass), (0, 1), 1e-13).High);
    }
}
