using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dro;

/// <summary>The logarithm of a mean of kernels, at many points. Each point is summed in a fixed order, so threads do not change the result.</summary>
internal sealed class KernelSum
{
    // Four vectors of centres and two points fill the registers, and hide the latency of each multiply-add.
    public const int Vectors = 4, PointsAtOnce = 2;

    private const int PointsPerTask = 256;
    private const double FarAway = 1e100, WorkWorthThreads = 2e7;

    private readonly Kernel kernel;
    private readonly double[] origin, inverseWidths;
    private readonly int centres, blocks;

    /// <summary>By block of centres, then axis, so that the inner loop reads memory in order.</summary>
    private readonly Vector<double>[] layout;
    private readonly GaussianSum? gaussian;

    public KernelSum(Matrix points, ReadOnlySpan<double> widths, Kernel kernel)
    {
        var (block, m) = (Vectors * Vector<double>.Count, points.Columns);
        (this.kernel, origin, centres, blocks) = (kernel, Moments.Means(points), points.Rows, (points.Rows + block - 1) / block);
        inverseWidths = Array.ConvertAll(widths.ToArray(), width => width > 0 ? 1 / width : 0);
        double[] live = [.. inverseWidths.Where(inverse => inverse > 0)];
        LogPeak = kernel.LogPeak(live.Length) + live.Sum(Math.Log);
        layout = new Vector<double>[blocks * m * Vectors];
        var cells = MemoryMarshal.Cast<Vector<double>, double>(layout.AsSpan());
        cells.Fill(FarAway);
        for (var i = 0; i < centres; i++)
        {
            var centre = points.Row(i);
            for (var j = 0; j < m; j++)
            {
                cells[(((i / block * m) + j) * block) + (i % block)] = (centre[j] - origin[j]) * inverseWidths[j];
            }
        }

        gaussian = kernel == Kernel.Gaussian ? new(layout, m) : null;
    }

    /// <summary>The logarithm of one scaled kernel's height.</summary>
    public double LogPeak { get; }

    public double[] LogDensities(Matrix points)
    {
        var logs = new double[points.Rows];
        var tasks = (points.Rows + PointsPerTask - 1) / PointsPerTask;
        if ((double)points.Cells.Count * centres < WorkWorthThreads)
        {
            Fill(points, 0, points.Rows, logs);
        }
        else
        {
            Parallel.For(0, tasks, task => Fill(points, task * PointsPerTask, Math.Min(points.Rows, (task + 1) * PointsPerTask), logs));
        }

        return logs;
    }

    /// <summary>Each centre's profile at one point.</summary>
    public double[] Profiles(ReadOnlySpan<double> point)
    {
        var (scaled, squares) = (new double[PointsAtOnce * origin.Length], new Vector<double>[PointsAtOnce * blocks * Vectors]);
        Scale(point, scaled, 0);
        Distances(scaled, squares);
        return Array.ConvertAll(MemoryMarshal.Cast<Vector<double>, double>(squares)[..centres].ToArray(), square => kernel.Profile(Math.Sqrt(square)));
    }

    /// <summary>log Σ exp(−rate · x), shifted by the least x so that nothing underflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogSumOfDecays(ReadOnlySpan<Vector<double>> values, double rate)
    {
        var (least, other) = (values[0], values[1]);
        for (var i = 0; i + 3 < values.Length; i += Vectors)
        {
            least = Vector.MinNative(least, Vector.MinNative(values[i], values[i + 1]));
            other = Vector.MinNative(other, Vector.MinNative(values[i + 2], values[i + 3]));
        }

        var nearest = double.PositiveInfinity;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            nearest = Math.Min(nearest, Math.Min(least[lane], other[lane]));
        }

        var (shift, factor, sum) = (Vector.Create(nearest), Vector.Create(rate / Math.Log(2)), Vector<double>.Zero);
        foreach (var value in values)
        {
            sum += FastExp.Base2((shift - value) * factor);
        }

        return Math.Log(Vector.Sum(sum)) - (rate * nearest);
    }

    private void Fill(Matrix points, int from, int to, double[] logs)
    {
        var length = blocks * Vectors;
        var (scaled, squares) = (new double[PointsAtOnce * origin.Length], new Vector<double>[PointsAtOnce * length]);
        var logScale = LogPeak - Math.Log(centres);
        for (var first = from; first < to; first += PointsAtOnce)
        {
            var count = Math.Min(PointsAtOnce, to - first);
            for (var slot = 0; slot < count; slot++)
            {
                Scale(points.Row(first + slot), scaled, slot);
            }

            var quick = gaussian?.Sums(scaled) ?? default;
            if (!(quick.First > 0 && quick.Second > 0))
            {
                Distances(scaled, squares);
            }

            for (var slot = 0; slot < count; slot++)
            {
                logs[first + slot] = logScale + ((slot == 0 ? quick.First : quick.Second) is > 0 and var sum ? Math.Log(sum) : LogSum(squares.AsSpan(slot * length, length)));
            }
        }
    }

    private void Scale(ReadOnlySpan<double> point, double[] scaled, int slot)
    {
        for (var j = 0; j < origin.Length; j++)
        {
            scaled[(PointsAtOnce * j) + slot] = (point[j] - origin[j]) * inverseWidths[j];
        }
    }

    /// <summary>The squared distances from two points to every centre: the first point's, then the second's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Distances(double[] scaled, Span<Vector<double>> squares)
    {
        ref var centre = ref MemoryMarshal.GetArrayDataReference(layout);
        ref var start = ref MemoryMarshal.GetArrayDataReference(scaled);
        var (length, numbers) = (blocks * Vectors, (nuint)scaled.Length);
        for (var at = 0; at < length; at += Vectors)
        {
            Vector<double> a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
            for (nuint j = 0; j < numbers; j += PointsAtOnce, centre = ref Unsafe.Add(ref centre, Vectors))
            {
                var a = Vector.Create(Unsafe.Add(ref start, j));
                var b = Vector.Create(Unsafe.Add(ref start, j + 1));
                (a0, b0) = (AddSquare(a0, a - centre), AddSquare(b0, b - centre));
                (a1, b1) = (AddSquare(a1, a - Unsafe.Add(ref centre, 1)), AddSquare(b1, b - Unsafe.Add(ref centre, 1)));
                (a2, b2) = (AddSquare(a2, a - Unsafe.Add(ref centre, 2)), AddSquare(b2, b - Unsafe.Add(ref centre, 2)));
                (a3, b3) = (AddSquare(a3, a - Unsafe.Add(ref centre, 3)), AddSquare(b3, b - Unsafe.Add(ref centre, 3)));
            }

            var first = squares.Slice(at, Vectors);
            var second = squares.Slice(length + at, Vectors);
            (first[0], first[1], first[2], first[3]) = (a0, a1, a2, a3);
            (second[0], second[1], second[2], second[3]) = (b0, b1, b2, b3);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> AddSquare(Vector<double> sum, Vector<double> gap) => Vector.MultiplyAddEstimate(gap, gap, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogSum(Span<Vector<double>> squares)
    {
        if (kernel == Kernel.Exponential)
        {
            foreach (ref var square in squares)
            {
                square = Vector.SquareRoot(square);
            }
        }

        if (!kernel.IsCompact())
        {
            return LogSumOfDecays(squares, kernel == Kernel.Gaussian ? 0.5 : 1);
        }

        var (sum, one) = (Vector<double>.Zero, Vector<double>.One);
        foreach (var square in squares)
        {
            var tricube = kernel == Kernel.Tricube ? one - (square * Vector.SquareRoot(square)) : one;
            var height = kernel == Kernel.Epanechnikov ? one - square : kernel == Kernel.Triangular ? one - Vector.SquareRoot(square) : tricube * tricube * tricube;
            sum += height & Vector.AsVectorDouble(Vector.LessThanOrEqual(square, one));
        }

        return Math.Log(Vector.Sum(sum));
    }
}
