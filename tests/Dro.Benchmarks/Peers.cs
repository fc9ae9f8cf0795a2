using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Dro.Benchmarks;

/// <summary>The work that baseline.py also does.</summary>
public class Peers
{
    internal const int PeakSteps = 1_000_000,
        PeakChains = 10;

    private readonly Sample demand = DemandLaw.Normal.Draw(1000, 1).OrThrow(),
        counts = Inputs.Counts;
    private readonly Panel small = Inputs.Returns(960, 10),
        large = Inputs.Returns(2500, 200),
        points = Inputs.Returns(20_000, 10, seed: 2);
    private readonly KernelEstimate estimate;
    private readonly Vector<double> factor = Vector.Create(0.999);
    private int unseenSizes;

    public Peers() => estimate = Work.Estimate(small);

    [Benchmark]
    public double[] Band() => Work.Band(demand);

    [Benchmark]
    public double[] Order() => Work.Order(counts);

    [Benchmark]
    public double[] Density() => estimate.LogDensities(points.Rows).OrThrow().Span.ToArray();

    [Benchmark]
    public double[] SmallBall() => Work.Wasserstein(small);

    [Benchmark]
    public double[] LargeBall() => Work.Wasserstein(large);

    /// <summary>A confidence that is new each time defeats the cache.</summary>
    [Benchmark]
    public CdfBounds ColdRankBounds() => CdfBounds.Of(counts.Count, 0.95 + (1e-9 * ++unseenSizes)).OrThrow();

    [Benchmark]
    public Interval ColdGapBounds() =>
        GapBounds.Of(demand.Count, GapBounds.GroupSize(demand.Count), 0.8 + (1e-9 * ++unseenSizes)).OrThrow();

    /// <summary>Independent chains of multiply-adds: the processor's arithmetic limit.</summary>
    [Benchmark]
    public double Peak()
    {
        var f = factor;
        var (a, b, c, d, e, g, h, i, j, k) = (f, f * 2, f * 3, f * 4, f * 5, f * 6, f * 7, f * 8, f * 9, f * 10);
        for (var step = 0; step < PeakSteps; step++)
        {
            (a, b, c, d, e) = (
                Vector.MultiplyAddEstimate(a, f, f),
                Vector.MultiplyAddEstimate(b, f, f),
                Vector.MultiplyAddEstimate(c, f, f),
                Vector.MultiplyAddEstimate(d, f, f),
                Vector.MultiplyAddEstimate(e, f, f)
            );
            (g, h, i, j, k) = (
                Vector.MultiplyAddEstimate(g, f, f),
                Vector.MultiplyAddEstimate(h, f, f),
                Vector.MultiplyAddEstimate(i, f, f),
                Vector.MultiplyAddEstimate(j, f, f),
                Vector.MultiplyAddEstimate(k, f, f)
            );
        }

        return Vector.Sum(a + b + c + d + e + g + h + i + j + k);
    }

    /// <summary>What SciPy needs to do the same work. The limits on ranks are handed over, so its cache is warm too.</summary>
    internal object ForScipy()
    {
        static double[][] Rows(Panel panel) =>
            [.. Enumerable.Range(0, panel.Count).Select(i => panel.Rows.Row(i).ToArray())];

        var (band, set) = (Work.BandOn(demand), counts.ShapeSet((0, 100)).OrThrow());
        return new
        {
            band = new
            {
                knots = band.Knots,
                mass = new[] { band.GapMass.Low, band.GapMass.High },
                points = Work.BandPoints,
            },
            order = new
            {
                knots = set.Knots,
                low = set.CdfLimits.Select(limit => limit.Low),
                high = set.CdfLimits.Select(limit => limit.High),
                support = new[] { set.Support.Low, set.Support.High },
            },
            widths = estimate.Widths,
            small = Rows(small),
            large = Rows(large),
            points = Rows(points),
        };
    }
}
