using static Dro.Words;

namespace Dro;

/// <summary>A kernel density estimate p̂, renormalised on a box. Densities pass 1e15 in ten dimensions, so it works in logarithms.</summary>
public sealed record KernelEstimate
{
    private const int FewestCells = 2048, MostCells = 1 << 18, CellsPerWidth = 32;

    private KernelEstimate(Kernel kernel, Matrix centres, Values<double> widths, Values<Interval> box, Sampling sampling, Assurance assurance)
    {
        (Kernel, Centres, Widths, Box, Sampling, Assurance) = (kernel, centres, widths, box, sampling, assurance);
        Draws = box.Count == 1
            ? KernelDraws.Midpoints(Sum(), box[0], (int)Math.Max(FewestCells, CellsPerWidth * box[0].Width / widths[0]))
            : KernelDraws.Mixture(this, Sum(), sampling.Nodes, RandomStream.Split(sampling.Seed, 0));
        LogMass = Draws.LogMass;
    }

    /// <summary>The kernel.</summary>
    public Kernel Kernel { get; }

    /// <summary>Where the kernels sit.</summary>
    public Matrix Centres { get; }

    /// <summary>The bandwidth on each axis. It is 0 for a variable that is held fixed.</summary>
    public Values<double> Widths { get; }

    /// <summary>The range of each variable.</summary>
    public Values<Interval> Box { get; }

    internal Sampling Sampling { get; }

    internal Assurance Assurance { get; }

    internal KernelDraws Draws { get; }

    /// <summary>The log of the share of the kernels that the box keeps.</summary>
    internal double LogMass { get; }

    internal double Resolution { get; init; }

    /// <summary>Whether the centres are the observations and one width serves every axis, as the paper's theory needs.</summary>
    internal bool IsPlain { get; private init; }

    internal double LogBoxVolume => Box.Where(range => range.Width > 0).Sum(range => Math.Log(range.Width));

    /// <summary>log p̂ at each row; minus infinity outside the box. The work is vectorised, and threaded when it is large.</summary>
    public Fin<Values<double>> LogDensities(Matrix points)
    {
        if (points.Columns != Box.Count)
        {
            return Errors.Mismatch($"The points have {points.Columns} variables, but the estimate has {Box.Count}.");
        }

        var logs = Sum().LogDensities(points);
        for (var i = 0; i < logs.Length; i++)
        {
            logs[i] = Box.Holds(points.Row(i)) ? logs[i] - LogMass : double.NegativeInfinity;
        }

        return logs.Freeze();
    }

    /// <summary>p̂ at one point.</summary>
    /// <exception cref="ArgumentException">The outcome does not have one number for each variable.</exception>
    public double Density(params ReadOnlySpan<double> outcome) =>
        Box.Holds(outcome) ? Math.Exp(Sum().LogDensities(new(outcome.ToArray(), Box.Count))[0] - LogMass) : 0;

    /// <inheritdoc/>
    public override string ToString() => Say($"A {Kernel} estimate from {Centres.Rows} observations of {Box.Count} variables");

    internal KernelSum Sum() => new(Centres, Widths.Span, Kernel);

    internal static Fin<KernelEstimate> Of(Matrix rows, Kernel kernel, Bandwidth? bandwidth, Values<Interval> given, Sampling sampling, Assurance assurance)
    {
        sampling = sampling with { Nodes = sampling.Nodes < 1024 || rows.Columns == 1 ? sampling.Nodes : Math.Max(sampling.Nodes, 4 * rows.Rows) };
        var error = !Enum.IsDefined(kernel) ? Errors.Invalid("kernel", $"There is no kernel {kernel}.", "Name one of the six.")
            : Sampling.Check(sampling.Nodes, rows.Columns) ?? (given.Count > 0 ? Spread.Check(given, rows) : null);
        if (error is not null || (bandwidth ?? Bandwidth.RuleOfThumb()).Apply(rows, kernel).Failed(out var placed, out error))
        {
            return error;
        }

        var (centres, widths) = placed;
        var reach = kernel.IsCompact() ? 1 : 4 * kernel.Deviation(widths.Count(width => width > 0));
        var box = Moments.Ranges(centres).Select((seen, j) => given.Count > 0 && widths[j] > 0 ? given[j] : seen.Widen(reach * widths[j])).ToValues();
        if (box.Count == 1 && CellsPerWidth * box[0].Width / widths[0] > MostCells)
        {
            return Errors.Invalid("bandwidth", $"A bandwidth of {widths[0]} is too fine for the support {box[0]}.", "Widen the bandwidth, or narrow the support.");
        }

        var estimate = new KernelEstimate(kernel, centres, widths.Freeze(), box, sampling, assurance) { IsPlain = ReferenceEquals(centres, rows) && widths.Distinct().Count() == 1 };
        return box.Count > 1 && Nodes.CheckFed(Array.ConvertAll(estimate.Draws.LogMasses, Math.Exp)) is { } starved ? starved : estimate;
    }
}

/// <summary>Builds a <see cref="Dro.KernelEstimate"/> from data.</summary>
public static class KernelEstimates
{
    /// <summary>The estimate for several variables.</summary>
    /// <param name="panel">The observations.</param>
    /// <param name="kernel">The kernel.</param>
    /// <param name="bandwidth">The default is <see cref="Bandwidth.RuleOfThumb"/>.</param>
    /// <param name="box">The range of each variable. The default is the data's range and the kernel's reach.</param>
    /// <param name="sampling">How integrals are drawn.</param>
    public static Fin<KernelEstimate> KernelEstimate(
        this Panel panel, Kernel kernel = Kernel.Gaussian, Bandwidth? bandwidth = null, Values<Interval> box = default, Sampling? sampling = null) =>
        Dro.KernelEstimate.Of(panel.Rows, kernel, bandwidth, box, sampling ?? new(), Assurance.Unpromised.Assuming(
            Independence.Assumption,
            box.Count > 0 ? "No outcome can lie outside the given box." : "No outcome can lie outside a box just wider than the data, which was assumed from them."));

    /// <summary>The estimate for one variable. Rounded data are first spread by noise from the seed.</summary>
    public static Fin<KernelEstimate> KernelEstimate(
        this Sample sample, Kernel kernel = Kernel.Gaussian, Bandwidth? bandwidth = null, Interval? support = null, long seed = 0) =>
        from data in Spread.Of(sample, support, confidence: 0.5, seed)
        from estimate in Dro.KernelEstimate.Of(new(data.Sorted.Items, 1), kernel, bandwidth, [data.Support], new(Seed: seed), data.Assurance with { Guarantee = Guarantee.None, Confidence = default })
        select estimate with { Resolution = data.Resolution };
}
