using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dro;

/// <summary>An exponential for inner loops, which leaves out the special cases that Vector.Exp must handle.</summary>
internal static class FastExp
{
    /// <summary>2^x for x below 1,000, to a relative 1e-12. Below 2^−1000 it gives that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Base2(Vector<double> x)
    {
        // Adding 1.5 · 2^52 rounds to a whole number, and leaves it in the low bits.
        var rounder = Vector.Create(6755399441055744.0);
        x = Vector.MaxNative(x, Vector.Create(-1000.0));
        var whole = x + rounder;
        var f = x - (whole - rounder);
        var square = f * f;
        var even = Vector.MultiplyAddEstimate(Vector.Create(1.3255224878668817e-06), square, Vector.Create(0.00015403455852453838));
        var odd = Vector.MultiplyAddEstimate(Vector.Create(1.5310079402249296e-05), square, Vector.Create(0.0013333450568000645));
        even = Vector.MultiplyAddEstimate(even, square, Vector.Create(0.009618129159402558));
        odd = Vector.MultiplyAddEstimate(odd, square, Vector.Create(0.05550410941205933));
        even = Vector.MultiplyAddEstimate(even, square, Vector.Create(0.2402265069581299));
        odd = Vector.MultiplyAddEstimate(odd, square, Vector.Create(0.6931471805459335));
        even = Vector.MultiplyAddEstimate(even, square, Vector<double>.One);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(Vector.MultiplyAddEstimate(odd, f, even)) + (Vector.AsVectorInt64(whole) << 52));
    }
}
