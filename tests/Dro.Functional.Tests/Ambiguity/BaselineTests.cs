namespace Dro.Tests;

public class BaselineTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_Kolmogorov_Smirnov_cases_are_met(int index)
    {
        var known = Case("kolmogorov-smirnov", index);
        var solution = (
            from set in known.Demand().KolmogorovSmirnov((0, 250), 0.8)
            from loss in Loss.Newsvendor(known.Number("shortage"), 1)
            from found in set.Minimize(loss)
            select found
        ).OrThrow();

        Near(known.Number("value"), solution.Cost, 1e-7);
        Assert.Equal(Guarantee.FiniteSample, solution.Assurance.Guarantee);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_Wasserstein_cases_are_met_and_their_worst_cases_attain_them(int index)
    {
        var known = Case("wasserstein", index);
        var solution = known
            .Returns()
            .Wasserstein(known.Number("radius"))
            .Bind(set => set.Minimize(MeanCVaR(10)))
            .OrThrow();

        Near(known.Number("value"), solution.Cost, 1e-7);
        Near(
            solution.Cost,
            Points(solution).Sum(point => point.Mass * MeanCVaR(10).Value(solution.Decision.Span, point.At)),
            1e-9
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [Trait("Path", "Vector")]
    public void The_smoothed_cases_are_met_in_closed_form_and_on_nodes(int index)
    {
        var known = Case("smoothed", index);
        var onNodes = known
            .Returns()
            .KernelEstimate(bandwidth: Bandwidth.VariancePreserving(known.Number("h")), sampling: new(4096))
            .Bind(estimate => estimate.Band(Margin.FreeMass(0)))
            .Bind(band => band.Minimize(MeanCVaR(10)))
            .OrThrow();

        Near(
            known.Number("value"),
            known.Returns().Smoothed(known.Number("h")).Bind(set => set.Minimize(MeanCVaR(10))).OrThrow().Cost,
            1e-5
        );
        Near(known.Number("value"), onNodes.Cost, 0.01);
    }

    /// <summary>The primal: each point's mass may go to any point whose coordinates are its own or the box's.</summary>
    [Theory]
    [InlineData(0.002)]
    [InlineData(0.03)]
    [InlineData(5)]
    public void A_ball_in_a_box_equals_its_transport_program(double radius)
    {
        var (rows, loss) = (DailyRows(12, 2, 1), MeanCVaR(2));
        var solution = Panel
            .Of(rows)
            .Bind(panel => panel.Wasserstein(radius, [(-0.05, 0.06), (-0.08, 0.07)]))
            .Bind(set => set.Minimize(loss))
            .OrThrow();
        var moves = (
            from row in rows.Index()
            from first in new[] { row.Item[0], -0.05, 0.06 }
            from second in new[] { row.Item[1], -0.08, 0.07 }
            select (
                Row: row.Index,
                Cost: loss.Value(solution.Decision.Span, [first, second]),
                Distance: Math.Abs(first - row.Item[0]) + Math.Abs(second - row.Item[1])
            )
        ).ToArray();
        var transport = new LinearProgram(
            moves.Select(move => move.Cost).ToValues(),
            moves.Select(_ => new Interval(0, 1)).ToValues(),
            [
                Constraint.Weighted(moves.Select(move => move.Distance), (0, radius)),
                .. rows.Select((_, i) => Constraint.Weighted(moves.Select(move => move.Row == i ? 12.0 : 0), (1, 1))),
            ],
            Maximize: true
        );

        Near(transport.Solve().OrThrow().Value, solution.Cost, 1e-7);
        Near(
            solution.Cost,
            Points(solution).Sum(point => point.Mass * loss.Value(solution.Decision.Span, point.At)),
            1e-7
        );
    }

    [Fact]
    public void An_unbounded_ball_adds_the_radius_times_the_steepest_slope()
    {
        var ball = Sample.Of([1, 2, 3, 6]).Bind(demand => demand.Wasserstein(0.5)).OrThrow();

        Assert.Equal(((3 + 2 + 1 + 38) / 4.0) + 9.5, ball.WorstCase(Newsvendor19, 4).OrThrow().Cost, 1e-12);
        Assert.True(
            ball.WorstCase(Newsvendor19, 7).OrThrow().Distribution.IsNone,
            "With no point on the steep side, the worst case is only approached."
        );
        Fails(ErrorKind.UnsupportedLoss, Loss.Of((x, _) => x * x, (x, _) => 2 * x).Bind(loss => ball.Minimize(loss)));
    }

    [Fact]
    public void The_sample_average_orders_the_critical_quantile() =>
        Assert.Equal(
            29,
            Sample
                .Of(Enumerable.Range(1, 30).Select(value => (double)value))
                .Bind(demand => demand.SampleAverage().Minimize(Newsvendor19))
                .OrThrow()
                .Decision[0]
        );

    private static IEnumerable<(double[] At, double Mass)> Points(Solution solution)
    {
        var worst = solution.WorstCase.Distribution.Present();
        var axes = Enumerable.Range(0, worst.Dimension).Select(worst.Slabs).ToArray();
        return axes[0].Select((slab, i) => (Array.ConvertAll(axes, axis => axis[i].From), slab.Mass));
    }
}
