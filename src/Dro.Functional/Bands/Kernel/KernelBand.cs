namespace Dro;

/// <summary>The kernel band (the paper's Algorithm 2): l = max(p̂ − δ, 0) and u = p̂ + δ on the estimate's box.</summary>
public sealed record KernelBand : IBand
{
    private readonly bool isPlain;

    internal KernelBand(KernelEstimate estimate, double logDelta, Assurance assurance, bool isPlain)
    {
        (Estimate, LogDelta, this.isPlain) = (estimate, logDelta, isPlain);
        FreeMass = Weigh(estimate.Draws).FreeMass;
        Assurance = FreeMass < 1 - 1e-9 ? assurance : assurance.Warning("δ is above the whole estimate, so the lower limit is 0 and the data barely constrain the worst case.");
    }

    /// <summary>p̂.</summary>
    public KernelEstimate Estimate { get; }

    /// <summary>log δ, which stays finite in dimensions where δ does not.</summary>
    public double LogDelta { get; }

    /// <summary>1 − ∫l: the mass that the worst case may move.</summary>
    public double FreeMass { get; }

    /// <inheritdoc/>
    public string Method => "kernel-band";

    /// <inheritdoc/>
    public Values<Interval> Box => Estimate.Box;

    /// <inheritdoc/>
    public Assurance Assurance { get; }

    double IBand.Resolution => Estimate.Resolution;

    /// <inheritdoc/>
    public Interval At(params ReadOnlySpan<double> outcome) =>
        Box.Holds(outcome) ? Around(Estimate.Density(outcome) * (isPlain ? Math.Exp(Estimate.LogMass) : 1)) : default;

    Fin<StepBand> IBand.Steps()
    {
        var breaks = Box[0].Breaks(Estimate.Draws.Points.Rows);
        var limits = isPlain
            ? breaks.Zip(breaks.Skip(1), Outward)
            : Estimate.Draws.LogHeights.Select(height => Around(Math.Exp(height - Estimate.LogMass)));
        return StepBand.Of(breaks.Freeze(), limits.ToValues()).Map(steps => steps.For(this));
    }

    Fin<Nodes> IBand.Draw(int draw, Values<Tilt> tilts)
    {
        var (sum, sampling) = (Estimate.Sum(), Estimate.Sampling);
        var (count, seed) = (draw == 0 ? sampling.Nodes : sampling.Nodes / 2, RandomStream.Split(sampling.Seed, draw));
        var draws = draw == 0 ? Estimate.Draws : KernelDraws.Mixture(Estimate, sum, count, seed);
        var nodes = Weigh(draws.Tilted(Estimate, sum, count, tilts, seed));
        return Band.CheckMasses(1 - nodes.FreeMass, 1 - nodes.FreeMass + nodes.Room.Sum(), 1e-9) is { } empty ? empty : nodes;
    }

    private Interval Around(double height) => (Math.Max(0, height - Math.Exp(LogDelta)), height + Math.Exp(LogDelta));

    /// <summary>Limits that hold on the whole cell: every kernel is lowest at the cell's far end and highest at its near one.</summary>
    private Interval Outward(double from, double to)
    {
        var (kernel, width, lowest, highest) = (Estimate.Kernel, Estimate.Widths[0], 0.0, 0.0);
        foreach (var centre in Estimate.Centres.Cells.Span)
        {
            lowest += kernel.Profile(Math.Max(centre - from, to - centre) / width);
            highest += kernel.Profile(Math.Max(0, Math.Max(from - centre, centre - to)) / width);
        }

        var scale = Math.Exp(kernel.LogPeak(1)) / width / Estimate.Centres.Rows;
        return (Around(lowest * scale).Low, Around(highest * scale).High);
    }

    private Nodes Weigh(KernelDraws draws)
    {
        var (count, logMass) = (draws.Points.Rows, draws.LogMass);
        var (floor, room, logScale) = (new double[count], new double[count], isPlain ? Math.Max(0, logMass) : logMass);
        var free = 1 - Math.Exp(logMass - logScale);
        for (var i = 0; i < count; i++)
        {
            var (mass, margin) = (Math.Exp(draws.LogHeights[i] + draws.LogVolumes[i] - logScale), Math.Exp(LogDelta + draws.LogVolumes[i]));
            (floor[i], room[i], free) = (Math.Max(0, mass - margin), margin + Math.Min(mass, margin), free + Math.Min(mass, margin));
        }

        // No node can take more than all the free mass, and capping it there keeps the sums finite.
        System.Numerics.Tensors.TensorPrimitives.Min(room, free, room);
        var logCorner = free > 0 && !Estimate.Sampling.UniformOnly ? Math.Min(0, Math.Log(free) - LogDelta - Estimate.LogBoxVolume) : 0;
        return new(draws.Points, floor.Freeze(), room.Freeze(), free, logCorner);
    }
}

/// <summary>Builds a <see cref="KernelBand"/> from an estimate.</summary>
public static class KernelBands
{
    /// <summary>The band around the estimate. One estimate serves any number of margins at little cost.</summary>
    public static Fin<KernelBand> Band(this KernelEstimate estimate, Margin margin) =>
        margin.For(estimate).Map(found => new KernelBand(estimate, found.LogDelta, found.Assurance, margin.IsFormula));
}
