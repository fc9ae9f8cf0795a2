namespace Dro;

/// <summary>A mass spread evenly from one outcome to another, or held at a point when they are equal.</summary>
public readonly record struct Slab(double From, double To, double Mass);

/// <summary>A mixture of uniform laws on boxes, which may overlap and may be points.</summary>
public sealed record Distribution
{
    private readonly Matrix lows, highs;
    private readonly Values<double> masses;

    private Distribution(Matrix lows, Matrix highs, Values<double> masses) => (this.lows, this.highs, this.masses) = (lows, highs, masses);

    /// <summary>The number of variables.</summary>
    public int Dimension => lows.Columns;

    /// <summary>The parts of the mixture along one axis. Every axis lists them in the same order.</summary>
    public Values<Slab> Slabs(int axis = 0) => masses.Select((mass, i) => new Slab(lows[i, axis], highs[i, axis], mass)).ToValues();

    /// <summary>The chance that the variable on this axis is at most the outcome.</summary>
    public double Cdf(double outcome, int axis = 0) =>
        Slabs(axis).Sum(slab => outcome >= slab.To ? slab.Mass : outcome <= slab.From ? 0 : slab.Mass * (outcome - slab.From) / (slab.To - slab.From));

    /// <summary>The density on this axis just right of the outcome, apart from point masses.</summary>
    public double Density(double outcome, int axis = 0) =>
        Slabs(axis).Sum(slab => slab.From <= outcome && outcome < slab.To ? slab.Mass / (slab.To - slab.From) : 0);

    /// <inheritdoc/>
    public override string ToString() => Words.Say($"A mixture of {masses.Count} parts in {Dimension} variables");

    internal static Distribution Of(IEnumerable<Slab> slabs)
    {
        Slab[] held = [.. slabs.Where(slab => slab.Mass > 0)];
        return new(new(Array.ConvertAll(held, slab => slab.From), 1), new(Array.ConvertAll(held, slab => slab.To), 1), held.Select(slab => slab.Mass).ToValues());
    }

    internal static Distribution Of(Matrix points, IReadOnlyList<double> masses)
    {
        int[] held = [.. Enumerable.Range(0, masses.Count).Where(i => masses[i] > 0)];
        var kept = held.Length == points.Rows ? points : points.Pick(held);
        return new(kept, kept, held.Select(i => masses[i]).ToValues());
    }
}
