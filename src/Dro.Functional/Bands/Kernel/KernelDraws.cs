namespace Dro;

/// <summary>
/// Points drawn from a mixture of a kernel estimate, the uniform law and any tilts, each with the estimate's height there and the
/// volume that it stands for. The heights are computed once, and serve every δ.
/// </summary>
/// <param name="Points">The draws that fell in the box.</param>
/// <param name="LogHeights">The log of the estimate before it is renormalised on the box.</param>
/// <param name="LogVolumes">Minus the log of the expected number of draws for each unit of volume.</param>
internal sealed record KernelDraws(Matrix Points, Values<double> LogHeights, Values<double> LogVolumes)
{
    /// <summary>The log of the estimate's mass in the box, as these draws measure it.</summary>
    public double LogMass => Moments.LogSumExp(LogMasses);

    public double[] LogMasses => [.. LogHeights.Items.Zip(LogVolumes.Items, (height, volume) => height + volume)];

    /// <summary>The midpoints of equal cells, for one variable.</summary>
    public static KernelDraws Midpoints(KernelSum sum, Interval support, int cells)
    {
        var points = new Matrix([.. Enumerable.Range(0, cells).Select(i => support.At((i + 0.5) / cells))], 1);
        return new(points, sum.LogDensities(points).Freeze(), Enumerable.Repeat(Math.Log(support.Width / cells), cells).ToValues());
    }

    public static KernelDraws Mixture(KernelEstimate estimate, KernelSum sum, int count, long seed)
    {
        var pairs = Pairs(estimate, count);
        var (uniform, box) = (count - (2 * pairs), estimate.Box);
        var points = new Matrix([.. AroundCentres(estimate, pairs, seed), .. Tilt.Flat(box.Count).Draw(box, uniform, RandomStream.Split(seed, 0)).Cells.Span], box.Count);
        var heights = sum.LogDensities(points);
        return new(points, heights.Freeze(), MixtureVolumes(estimate, count, heights).Freeze());
    }

    /// <summary>These draws of a <see cref="Mixture"/> of the given size, and half as many again shared among the tilts.</summary>
    public KernelDraws Tilted(KernelEstimate estimate, KernelSum sum, int count, Values<Tilt> tilts, long seed)
    {
        if (tilts.Count == 0)
        {
            return this;
        }

        var (each, box) = (count / 2 / tilts.Count, estimate.Box);
        var added = new Matrix([.. tilts.SelectMany((tilt, t) => tilt.Draw(box, each, RandomStream.Split(seed, t + 1)).Cells.Items)], box.Count);
        var points = new Matrix([.. Points.Cells.Span, .. added.Cells.Span], box.Count);
        double[] heights = [.. LogHeights.Span, .. sum.LogDensities(added)];
        var (volumes, logRate) = (MixtureVolumes(estimate, count, heights), Math.Log(each) - estimate.LogBoxVolume);
        foreach (var ratios in tilts.Select(tilt => tilt.LogRatios(box, points)))
        {
            for (var i = 0; i < volumes.Length; i++)
            {
                volumes[i] = -LogAdd(-volumes[i], logRate + ratios[i]);
            }
        }

        return new(points, heights.Freeze(), volumes.Freeze());
    }

    /// <summary>One draw in eight is uniform, to cover the part of the box that the estimate does not.</summary>
    private static int Pairs(KernelEstimate estimate, int count) => estimate.Sampling.UniformOnly ? 0 : count * 7 / 16;

    private static double LogAdd(double one, double finite) => Math.Max(one, finite) + Math.Log(1 + Math.Exp(-Math.Abs(one - finite)));

    private static double[] MixtureVolumes(KernelEstimate estimate, int count, double[] heights)
    {
        var fromKernels = 2 * Pairs(estimate, count);
        var (logCount, logUniform) = (Math.Log(fromKernels), Math.Log(count - fromKernels) - estimate.LogBoxVolume);
        return Array.ConvertAll(heights, height => -LogAdd(logCount + height, logUniform));
    }

    /// <summary>Mirrored pairs, shared evenly among the centres: both cut the noise, and neither biases the sum.</summary>
    private static List<double> AroundCentres(KernelEstimate estimate, int pairs, long seed)
    {
        var (random, widths, centres) = (new RandomStream(seed), estimate.Widths, estimate.Centres);
        var (offset, point, start) = (new double[widths.Count(width => width > 0)], new double[widths.Count], random.Uniform());
        var cells = new List<double>(2 * pairs * widths.Count);
        for (var pair = 0; pair < pairs; pair++)
        {
            var centre = centres.Row(Math.Min(centres.Rows - 1, (int)((pair + start) * centres.Rows / pairs)));
            estimate.Kernel.Draw(ref random, offset);
            for (var sign = -1; sign <= 1; sign += 2)
            {
                for (int j = 0, live = 0; j < point.Length; j++)
                {
                    point[j] = centre[j] + (widths[j] > 0 ? sign * widths[j] * offset[live++] : 0);
                }

                if (estimate.Box.Holds(point))
                {
                    cells.AddRange(point);
                }
            }
        }

        return cells;
    }
}
