using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Dro.KernelSum;

namespace Dro;

/// <summary>
/// The quick path of <see cref="KernelSum"/> for Gaussian kernels. Writing −|x − c|²/2 as x · c − |c|²/2 − |x|²/2 halves the work on each
/// axis, and each term is summed as it is made. Where that would lose digits or underflow, it declines.
/// </summary>
internal sealed class GaussianSum
{
    // Cancellation costs about 1e-16 times the squared length of a point, and a centre that counts is near it.
    private const double LongestSquare = 1e4, LeastSum = 1e-250, Log2E = 1.4426950408889634;

    private readonly Vector<double>[] layout, offsets;

    public GaussianSum(Vector<double>[] layout, int dimension)
    {
        (this.layout, offsets) = (layout, new Vector<double>[layout.Length / dimension]);
        for (var i = 0; i < layout.Length; i++)
        {
            offsets[(i / (dimension * Vectors) * Vectors) + (i % Vectors)] -= layout[i] * layout[i] * (Log2E / 2);
        }
    }

    /// <summary>The sum of the profiles at each of two interleaved points, or 0 where it declines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double First, double Second) Sums(double[] scaled)
    {
        Span<double> weights = stackalloc double[scaled.Length];
        var (firstSquare, secondSquare) = (0.0, 0.0);
        for (var j = 0; j < scaled.Length; j += PointsAtOnce)
        {
            (weights[j], weights[j + 1]) = (Log2E * scaled[j], Log2E * scaled[j + 1]);
            (firstSquare, secondSquare) = (firstSquare + (scaled[j] * scaled[j]), secondSquare + (scaled[j + 1] * scaled[j + 1]));
        }

        if (firstSquare > LongestSquare && secondSquare > LongestSquare)
        {
            return default;
        }

        ref var centre = ref MemoryMarshal.GetArrayDataReference(layout);
        ref var weight = ref MemoryMarshal.GetReference(weights);
        Vector<double> firstOffset = Vector.Create(-Log2E / 2 * firstSquare), secondOffset = Vector.Create(-Log2E / 2 * secondSquare), first = default, second = default;
        for (var at = 0; at < offsets.Length; at += Vectors)
        {
            var own = offsets.AsSpan(at, Vectors);
            Vector<double> a0 = own[0] + firstOffset, a1 = own[1] + firstOffset, a2 = own[2] + firstOffset, a3 = own[3] + firstOffset;
            Vector<double> b0 = own[0] + secondOffset, b1 = own[1] + secondOffset, b2 = own[2] + secondOffset, b3 = own[3] + secondOffset;
            for (nuint j = 0; j < (nuint)weights.Length; j += PointsAtOnce, centre = ref Unsafe.Add(ref centre, Vectors))
            {
                var a = Vector.Create(Unsafe.Add(ref weight, j));
                var b = Vector.Create(Unsafe.Add(ref weight, j + 1));
                var c = centre;
                (a0, b0, c) = (Vector.MultiplyAddEstimate(a, c, a0), Vector.MultiplyAddEstimate(b, c, b0), Unsafe.Add(ref centre, 1));
                (a1, b1, c) = (Vector.MultiplyAddEstimate(a, c, a1), Vector.MultiplyAddEstimate(b, c, b1), Unsafe.Add(ref centre, 2));
                (a2, b2, c) = (Vector.MultiplyAddEstimate(a, c, a2), Vector.MultiplyAddEstimate(b, c, b2), Unsafe.Add(ref centre, 3));
                (a3, b3) = (Vector.MultiplyAddEstimate(a, c, a3), Vector.MultiplyAddEstimate(b, c, b3));
            }

            first += FastExp.Base2(a0) + FastExp.Base2(a1) + (FastExp.Base2(a2) + FastExp.Base2(a3));
            second += FastExp.Base2(b0) + FastExp.Base2(b1) + (FastExp.Base2(b2) + FastExp.Base2(b3));
        }

        return (Accepted(Vector.Sum(first), firstSquare), Accepted(Vector.Sum(second), secondSquare));
    }

    private static double Accepted(double sum, double square) => square <= LongestSquare && sum > LeastSum ? sum : 0;
}
