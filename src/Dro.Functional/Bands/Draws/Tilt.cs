namespace Dro;

/// <summary>
/// A law on a box whose density grows exponentially along each axis. It puts draws in the dearest corner, where the free mass
/// goes, and which uniform draws never reach in many dimensions.
/// </summary>
/// <param name="Rates">For each axis, the change in log density from one side of the box to the other.</param>
internal sealed record Tilt(Values<double> Rates)
{
    private const double Negligible = 1e-4;

    public static Tilt Flat(int dimension) => new(new double[dimension]);

    /// <summary>The tilt along a direction that concentrates on the given share of the box, measured by relative entropy.</summary>
    public static Tilt Toward(ReadOnlySpan<double> direction, Values<Interval> box, double logShare)
    {
        double[] rises = [.. direction.ToArray().Zip(box, (slope, range) => slope * range.Width)];
        var steepest = rises.Max(Math.Abs);
        Tilt At(double logStrength) => new(rises.Select(rise => steepest > 0 ? rise / steepest * Math.Exp(logStrength) : 0).ToValues());

        return At(Roots.Narrow(log => At(log).Rates.Sum(rate => (rate * MeanShare(rate)) - LogNormalizer(rate)) + logShare, (-5, 25), 1e-3).Low);
    }

    public double[] Mean(Values<Interval> box) => [.. Rates.Zip(box, (rate, range) => range.At(MeanShare(rate)))];

    /// <summary>The log of the density at each point, relative to the uniform's.</summary>
    public double[] LogRatios(Values<Interval> box, Matrix points)
    {
        double[] slopes = [.. Rates.Zip(box, (rate, range) => range.Width > 0 ? rate / range.Width : 0)];
        var (ratios, constant) = (new double[points.Rows], Rates.Sum(LogNormalizer));
        for (var i = 0; i < ratios.Length; i++)
        {
            var point = points.Row(i);
            ratios[i] = -constant;
            for (var j = 0; j < slopes.Length; j++)
            {
                ratios[i] += slopes[j] * (point[j] - box[j].Low);
            }
        }

        return ratios;
    }

    /// <summary>A Latin hypercube, or in few dimensions a shifted Kronecker lattice. Each draw has the right law, and together they cover evenly.</summary>
    public Matrix Draw(Values<Interval> box, int count, long seed)
    {
        var (random, m) = (new RandomStream(seed), box.Count);
        var (cells, root) = (new double[count * m], 2.0);
        for (var step = 0; step < 60; step++)
        {
            root = Math.Pow(1 + root, 1.0 / (m + 1));
        }

        for (var j = 0; j < m; j++)
        {
            var (shift, stride, strata) = (random.Uniform(), Math.Pow(root, -(j + 1)), m <= 3 ? null : random.Permutation(count));
            var (rate, reach) = (Math.Abs(Rates[j]), 1 - Math.Exp(-Math.Abs(Rates[j])));
            for (var i = 0; i < count; i++)
            {
                var share = strata is null ? (shift + (i * stride)) % 1 : (strata[i] + random.Uniform()) / count;
                var depth = rate < 1e-8 ? share : -Math.Log(1 - (share * reach)) / rate;
                cells[(i * m) + j] = box[j].Clamp(box[j].At(Rates[j] > 0 ? 1 - depth : depth));
            }
        }

        return new(cells, m);
    }

    private static double MeanShare(double rate) => Math.Abs(rate) < Negligible ? 0.5 + (rate / 12) : (1 / (1 - Math.Exp(-rate))) - (1 / rate);

    private static double LogNormalizer(double rate) =>
        Math.Abs(rate) < Negligible ? rate / 2 : Math.Max(rate, 0) + Math.Log((1 - Math.Exp(-Math.Abs(rate))) / Math.Abs(rate));
}
