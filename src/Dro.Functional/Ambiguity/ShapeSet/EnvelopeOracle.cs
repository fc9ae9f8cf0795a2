namespace Dro;

/// <summary>
/// The worst case over cdf limits with no shape. Each quantile may lie anywhere between an earliest and a latest outcome, and a
/// convex loss is dearest at one of the two: the earliest up to some level, and the latest above it. So no LP is needed.
/// </summary>
internal sealed class EnvelopeOracle : IOracle
{
    private readonly Pricer pricer;
    private readonly Interval support;
    private readonly List<Slab> slabs = [];

    /// <summary>Stretches of probability in rising order, each with its earliest and latest outcome at its start.</summary>
    private readonly List<(double Mass, double Earliest, double Latest)> stretches = [];

    /// <summary>The least length that a unit of mass takes up.</summary>
    private readonly double spacing;

    public EnvelopeOracle(CdfLimits limits, Loss loss)
    {
        (pricer, support, spacing) = (new(loss), limits.Support, limits.Cap is { } cap ? 1 / cap : 0);
        var points = limits.WithEnds();
        var latest = Array.ConvertAll(points, point => point.At - (spacing * point.Level.Low));
        for (var i = latest.Length - 2; i >= 0; i--)
        {
            latest[i] = Math.Min(latest[i], latest[i + 1]);
        }

        var (level, earliest, passed, pending) = (0.0, double.NegativeInfinity, 0, 0);
        while (level < 1)
        {
            for (; points[passed].Level.High <= level; passed++)
            {
                earliest = Math.Max(earliest, points[passed].At - (spacing * points[passed].Level.High));
            }

            for (; points[pending].Level.Low <= level; pending++)
            {
            }

            var next = Math.Min(points[passed].Level.High, points[pending].Level.Low);
            stretches.Add((next - level, earliest + (spacing * level), latest[pending] + (spacing * level)));
            level = next;
        }
    }

    public double Tolerance => pricer.Loss.Functions is null ? 1e-9 : 1e-4;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        if (Slice.Of(pricer.MoveTo(x), support).Failed(out var slice, out var error) || !slice.IsConvex)
        {
            return error ?? Slice.NotConvex;
        }

        slabs.Clear();
        var (upper, switched) = (0.0, false);
        void Place(double from, double mass)
        {
            var slab = new Slab(support.Clamp(from), support.Clamp(from + (spacing * mass)), mass);
            slabs.Add(slab);
            upper += mass * slice.Mean(slab.From, slab.To);
        }

        foreach (var (mass, earliest, latest) in stretches)
        {
            var gain = slice.At(latest) - slice.At(earliest);
            var early = switched || gain > 0 ? 0 : spacing == 0 ? mass : EarlyMass(slice, mass, earliest, latest);
            switched |= early < mass;
            Place(early > 0 ? earliest : latest, early > 0 ? early : mass);
            if (early > 0 && early < mass)
            {
                Place(latest + (spacing * early), mass - early);
            }
        }

        var (lower, size) = slice.Price(pricer, slabs, slope);
        return new Bracket(lower, upper, size).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, () => Distribution.Of(slabs));

    /// <summary>Under a cap both outcomes slide right with the level, so the switch can fall inside a stretch.</summary>
    private double EarlyMass(Slice slice, double mass, double earliest, double latest) => latest - earliest <= 1e-12 * support.Width
        ? mass
        : Roots.Narrow(part => slice.At(latest + (spacing * part)) - slice.At(earliest + (spacing * part)), (0, mass), 1e-13).Low;
}
