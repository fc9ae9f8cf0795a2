using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dro.Benchmarks;

/// <summary>The processor's arithmetic limit, which no kernel on one thread can pass.</summary>
internal static class Peak
{
    /// <summary>More than two pipes of latency five can hold, and few enough to stay in sixteen registers.</summary>
    private const int Chains = 12;

    // A ceiling must be the fastest that the processor ever goes, so it is the best of many bursts, each too short to
    // be disturbed.
    private const int Steps = 20_000;
    private const int Bursts = 30_000;

    public static double MillisecondsPerMultiplyAdd()
    {
        var fastest = long.MaxValue;
        for (var burst = 0; burst < Bursts; burst++)
        {
            var start = Stopwatch.GetTimestamp();
            _ = Burst(Vector.Create(0.999));
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }

        return 1000.0 * fastest / Stopwatch.Frequency / (Steps * Chains);
    }

    /// <summary>
    /// Independent chains. It is compiled in full at once, as a loop that is promoted while it runs is slower.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Burst(Vector<double> f)
    {
        var chain0 = f;
        var chain1 = f * 2;
        var chain2 = f * 3;
        var chain3 = f * 4;
        var chain4 = f * 5;
        var chain5 = f * 6;
        var chain6 = f * 7;
        var chain7 = f * 8;
        var chain8 = f * 9;
        var chain9 = f * 10;
        var chain10 = f * 11;
        var chain11 = f * 12;
        for (var step = 0; step < Steps; step++)
        {
            chain0 = Vector.MultiplyAddEstimate(chain0, f, f);
            chain1 = Vector.MultiplyAddEstimate(chain1, f, f);
            chain2 = Vector.MultiplyAddEstimate(chain2, f, f);
            chain3 = Vector.MultiplyAddEstimate(chain3, f, f);
            chain4 = Vector.MultiplyAddEstimate(chain4, f, f);
            chain5 = Vector.MultiplyAddEstimate(chain5, f, f);
            chain6 = Vector.MultiplyAddEstimate(chain6, f, f);
            chain7 = Vector.MultiplyAddEstimate(chain7, f, f);
            chain8 = Vector.MultiplyAddEstimate(chain8, f, f);
            chain9 = Vector.MultiplyAddEstimate(chain9, f, f);
            chain10 = Vector.MultiplyAddEstimate(chain10, f, f);
            chain11 = Vector.MultiplyAddEstimate(chain11, f, f);
        }

        var firstHalf = chain0 + chain1 + chain2 + chain3 + chain4 + chain5;
        return Vector.Sum(firstHalf + chain6 + chain7 + chain8 + chain9 + chain10 + chain11);
    }
}
