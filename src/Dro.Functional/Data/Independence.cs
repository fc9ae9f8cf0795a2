using System.Numerics.Tensors;
using static Dro.Words;

namespace Dro;

/// <summary>Looks for clear signs that a series is not a run of independent draws. Ranks keep outliers from hiding or faking them.</summary>
internal static class Independence
{
    public const string Assumption = "The observations are independent draws from one distribution, which the next outcome follows too.";

    // Three standard errors, and large enough to matter in a long series.
    private const double ClearScore = 3, ClearCorrelation = 0.1;

    public static IEnumerable<string> Warnings(Sample sample)
    {
        var n = sample.Count;
        var ranks = CentredRanks(sample);
        var energy = TensorPrimitives.SumOfSquares<double>(ranks);
        if (energy == 0)
        {
            yield break;
        }

        bool IsClear(double correlation) => Math.Abs(correlation) > Math.Max(ClearCorrelation, ClearScore / Math.Sqrt(n - 1));

        var trend = ranks.Select((rank, i) => rank * (i - ((n - 1) / 2.0))).Sum() / Math.Sqrt(energy * n * (((double)n * n) - 1) / 12);
        if (IsClear(trend))
        {
            yield return Say($"The series {(trend > 0 ? "rises" : "falls")} over time (rank correlation {Math.Round(trend, 2)}), but the guarantee assumes independent draws. Use only recent history, or remove the trend.");
        }

        // Seven periods is a week of daily data.
        var (lag, serial) = Values.Of(1, 7).Where(lag => lag < n)
            .Select(lag => (lag, TensorPrimitives.Dot<double>(ranks.AsSpan(lag), ranks.AsSpan(0, n - lag)) / energy))
            .MaxBy(found => Math.Abs(found.Item2));
        if (IsClear(serial))
        {
            yield return Say($"The series is serially correlated (rank correlation {Math.Round(serial, 2)} at lag {lag}), but the guarantee assumes independent draws. Plan like periods, such as weekdays, apart.");
        }
    }

    private static double[] CentredRanks(Sample sample)
    {
        var (sorted, n) = (sample.Values.Span.ToArray(), sample.Count);
        var (order, ranks) = (Enumerable.Range(0, n).ToArray(), new double[n]);
        Array.Sort(sorted, order);
        for (int first = 0, next; first < n; first = next)
        {
            for (next = first + 1; next < n && sorted[next] == sorted[first]; next++)
            {
            }

            for (var i = first; i < next; i++)
            {
                ranks[order[i]] = (first + next - n) / 2.0;
            }
        }

        return ranks;
    }
}
