using System.Collections.Concurrent;
using MathNet.Numerics;

namespace Dro;

/// <summary>Limits on the true cdf at some of a sample's order statistics, which hold together with a known chance for any law.</summary>
public sealed record CdfBounds
{
    private const int DenseRanks = 40, MostExactRanks = 2000;

    // Covers the rounding error of the recursion.
    private const double Margin = 1e-7;

    private static readonly ConcurrentDictionary<(int, double), CdfBounds> Known = new();
    private static readonly ConcurrentDictionary<(int, double), double> KnownDistances = new();

    private CdfBounds(int observations, Values<int> ranks, Values<Interval> limits, double confidence) =>
        (Observations, Ranks, Limits, Confidence) = (observations, ranks, limits, confidence);

    /// <summary>The size of the sample.</summary>
    public int Observations { get; }

    /// <summary>The ranks, from 1, rising.</summary>
    public Values<int> Ranks { get; }

    /// <summary>The limits on the cdf at each rank's observation.</summary>
    public Values<Interval> Limits { get; }

    /// <summary>The limits all hold with at least this chance.</summary>
    public double Confidence { get; }

    /// <summary>
    /// Each rank's own Beta quantiles, at the one level that gives the joint confidence. All ranks are used up to 40 observations, and
    /// then about 40, dense in both tails.
    /// </summary>
    public static Fin<CdfBounds> Of(int observations, double confidence) =>
        Check(observations, confidence) is { } error ? error : Known.GetOrAdd((observations, confidence), Calibrate);

    /// <summary>Your own limits, whose confidence is computed exactly.</summary>
    public static Fin<CdfBounds> Of(int observations, Values<int> ranks, Values<Interval> limits)
    {
        bool IsSound(int i) => ranks[i] <= observations && limits[i].Width >= 0 && limits[i].High <= 1
            && (i == 0 ? ranks[i] >= 1 && limits[i].Low >= 0 : ranks[i] > ranks[i - 1] && limits[i].Low >= limits[i - 1].Low && limits[i].High >= limits[i - 1].High);

        return ranks.Count is 0 or > MostExactRanks || ranks.Count != limits.Count || !Enumerable.Range(0, ranks.Count).All(IsSound)
            ? Errors.Invalid("", $"The ranks or their limits are out of order or out of range.", Words.Say($"Give up to {MostExactRanks} rising ranks from 1 to {observations}, each with limits in [0, 1] that never fall."))
            : new CdfBounds(observations, ranks, limits, Math.Max(0, OrderCover.Chance(observations, ranks.Span, limits.Items) - Margin));
    }

    /// <summary>
    /// Every rank within the Kolmogorov–Smirnov distance of the empirical cdf. The distance is exact up to 2,000 observations, and
    /// beyond that is Massart's slightly larger one.
    /// </summary>
    public static Fin<CdfBounds> KolmogorovSmirnov(int observations, double confidence)
    {
        if (Check(observations, confidence) is { } error)
        {
            return error;
        }

        int[] ranks = [.. Enumerable.Range(1, observations)];
        Interval[] Within(double distance) =>
            Array.ConvertAll(ranks, rank => new Interval(Math.Max(0, ((double)rank / observations) - distance), Math.Min(1, ((rank - 1.0) / observations) + distance)));

        var massart = Math.Sqrt(Math.Log(2 / (1 - confidence)) / (2 * observations));
        var distance = observations > MostExactRanks ? massart : KnownDistances.GetOrAdd(
            (observations, confidence),
            _ => Roots.Narrow(d => OrderCover.Chance(observations, ranks, Within(d)) - confidence - 1e-10, (0.5 / observations, massart), 1e-11).High);
        return new CdfBounds(observations, ranks.Freeze(), Within(distance).Freeze(), confidence);
    }

    private static DroError? Check(int observations, double confidence) =>
        observations < 2 ? Errors.TooFew(observations, 2, "a bound on the cdf") : Errors.UnlessShare("confidence", confidence);

    private static CdfBounds Calibrate((int Count, double Confidence) key)
    {
        var n = key.Count;
        int[] ranks = n <= DenseRanks
            ? [.. Enumerable.Range(1, n)]
            : [.. Enumerable.Range(0, DenseRanks)
                .Select(i => (int)Math.Round(1 + ((n - 1) * (1 - Math.Cos(Math.PI * i / (DenseRanks - 1))) / 2)))
                .Concat([2, 3, n - 2, n - 1]).Distinct().Order()];

        // Quantiles are found on a log scale, since the first lie near 0. The upper ones mirror the lower.
        double Quantile(int rank, double level) => Math.Exp(Roots.Narrow(
            log => Math.Log(SpecialFunctions.BetaRegularized(rank, n + 1 - rank, Math.Exp(log)) / level),
            (Math.Log(Math.Max(level / n, ((double)rank / (n + 1)) - (9 / Math.Sqrt(n)))), Math.Log((rank + 1.0) / (n + 2))),
            1e-10).Low);
        Interval[] At(double logLevel)
        {
            var lower = ranks.Union(ranks.Select(rank => n + 1 - rank)).ToDictionary(rank => rank, rank => Quantile(rank, Math.Exp(logLevel)));
            return Array.ConvertAll(ranks, rank => new Interval(lower[rank], 1 - lower[n + 1 - rank]));
        }

        // The lower end is Bonferroni's level, which is safe whatever the recursion says.
        var risk = 1 - key.Confidence;
        var level = Roots.Narrow(
            log => Math.Log((1 - OrderCover.Chance(n, ranks, At(log)) + Margin) / risk), (Math.Log(risk / (2 * ranks.Length)), Math.Log(risk / 2)), 1e-4).Low;
        return new(n, ranks.Freeze(), At(level).Freeze(), key.Confidence);
    }
}
