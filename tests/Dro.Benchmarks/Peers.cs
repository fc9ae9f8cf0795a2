using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Dro.Benchmarks;

/// <summary>The work that baseline.py also does.</summary>
public class Peers
{
    internal const int PeakSteps = 1_000_000;
    internal const int PeakChains = 10;

    private readonly Sample demand = DemandLaw.Normal.Draw(1000, 1).OrThrow();
    private readonly Sample counts = Inputs.Counts;
    private readonly Panel small = Inputs.Returns(960, 10);
    private readonly Panel large = Inputs.Returns(2500, 200);
    private readonly Panel points = Inputs.Returns(20_000, 10, seed: 2);
    private readonly BudgetProblem items = BudgetProblem.Of(items: 100, rows: 200);
    private readonly Transshipment network = Transshipment.Of(sites: 10, rows: 200);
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

    [Benchmark]
    public double[] Budget() => items.Solve(isBoxed: false);

    [Benchmark]
    public double[] BoxedBudget() => items.Solve(isBoxed: true);

    [Benchmark]
    public double[] Shipments() => network.Solve();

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
        var chain0 = f;
        var chain1 = f * 2;
        var chain2 = f * 3;
        var chain3 = f * 4;
        var chain4 = f * 5;
        var chain5 = f * 6;
        var chain6 = f * 7;
        var chain7 = f * 8;
        var chain8 = f * 9;
        var chain9 = f * 10;
        for (var step = 0; step < PeakSteps; step++)
        {
            chain0 = Vector.MultiplyAddEstimate(chain0, f, f);
            chain1 = Vector.MultiplyAddEstimate(chain1, f, f);
            chain2 = Vector.MultiplyAddEstimate(chain2, f, f);
            chain3 = Vector.MultiplyAddEstimate(chain3, f, f);
            chain4 = Vector.MultiplyAddEstimate(chain4, f, f);
            chain5 = Vector.MultiplyAddEstimate(chain5, f, f);
            chain6 = Vector.MultiplyAddEstimate(chain6, f, f);
            chain7 = Vector.MultiplyAddEstimate(chain7, f, f);
            chain8 = Vector.MultiplyAddEstimate(chain8, f, f);
            chain9 = Vector.MultiplyAddEstimate(chain9, f, f);
        }

        return Vector.Sum(chain0 + chain1 + chain2 + chain3 + chain4 + chain5 + chain6 + chain7 + chain8 + chain9);
    }

    /// <summary>What SciPy needs for the same work. It gets the limits on ranks, so its cache is warm too.</summary>
    internal object ForScipy()
    {
        static double[][] Rows(Panel panel) =>
            [.. Enumerable.Range(0, panel.Count).Select(i => panel.Rows.Row(i).ToArray())];

        var band = Work.BandOn(demand);
        var set = counts.ShapeSet((0, 100)).OrThrow();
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
            items,
            network,
        };
    }
}
