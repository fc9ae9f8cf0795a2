using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace Dro;

/// <summary>
/// The chance that chosen order statistics of N uniform draws all lie within their limits. The draws are a Poisson process given
/// its total, so the law of the count is carried from one limit to the next. Dropping far tails can only understate the chance.
/// </summary>
internal static class OrderCover
{
    /// <summary>The ranks and both ends of the limits must not fall.</summary>
    public static double Chance(int count, ReadOnlySpan<int> ranks, Interval[] limits)
    {
        double[] times = [.. limits.Select(limit => limit.Low).Concat(limits.Select(limit => limit.High)).Where(time => time is > 0 and < 1).Append(1).Distinct().Order()];
        var (law, first, previous, passed, pending) = (new[] { 1.0 }, 0, 0.0, 0, 0);
        foreach (var time in times)
        {
            for (; passed < ranks.Length && limits[passed].High <= time; passed++)
            {
            }

            for (; pending < ranks.Length && limits[pending].Low < time; pending++)
            {
            }

            var likely = Likely(count * time, count * time * (1 - time));
            var least = Math.Max(likely.Least, time == 1 ? count : passed == 0 ? 0 : ranks[passed - 1]);
            var most = Math.Min(likely.Most, pending == ranks.Length ? count : ranks[pending] - 1);
            if (most < least)
            {
                return 0;
            }

            (law, first, previous) = (Advance(law, first, count * (time - previous), least, most), least, time);
        }

        return law[0] / Poisson.PMF(count, count);
    }

    private static (int Least, int Most) Likely(double mean, double variance)
    {
        var reach = (7 * Math.Sqrt(variance)) + 14;
        return ((int)Math.Max(0, mean - reach), (int)(mean + reach));
    }

    private static double[] Advance(double[] law, int first, double mean, int least, int most)
    {
        var (next, (fewest, greatest)) = (new double[most - least + 1], Likely(mean, mean));
        var chance = Poisson.PMF(mean, fewest);
        for (var arrivals = fewest; arrivals <= greatest; chance *= mean / ++arrivals)
        {
            var from = Math.Max(least, first + arrivals);
            var length = Math.Min(most + 1, first + arrivals + law.Length) - from;
            if (length > 0)
            {
                var target = next.AsSpan(from - least, length);
                TensorPrimitives.MultiplyAdd(law.AsSpan(from - arrivals - first, length), chance, target, target);
            }
        }

        return next;
    }
}
