namespace Dro.Tests;

public class DualTests
{
    private static readonly StepBand Steps = DemandLaw
        .Beta.Draw(80, 1)
        .Bind(demand => demand.ShapeBand((0, 250), 200, 0.02, 0.8))
        .Bind(band => band.Steps(0.1))
        .OrThrow();

    [Theory]
    [InlineData(60)]
    [InlineData(180)]
    [InlineData(236.3)]
    [InlineData(300)]
    public void The_dual_equals_the_primal_program(double order)
    {
        double[] breaks = [.. Steps.Breaks.Concat(Enumerable.Range(0, 2500).Select(i => i / 10.0)).Distinct().Order()];
        var cells = breaks.Zip(breaks.Skip(1), (from, to) => (Middle: (from + to) / 2, Width: to - from)).ToArray();
        var primal = new LinearProgram(
            cells.Select(cell => OrderCost(order, cell.Middle)).ToValues(),
            cells
                .Select(cell => new Interval(
                    Steps.At(cell.Middle).Low * cell.Width,
                    Steps.At(cell.Middle).High * cell.Width
                ))
                .ToValues(),
            [Constraint.Sum(Enumerable.Range(0, cells.Length), (1, 1))],
            Maximize: true
        );

        Near(
            primal.Solve().OrThrow().Value,
            Steps.Dual(Newsvendor19).Bind(dual => dual.At([order])).OrThrow().Value,
            1e-5
        );
    }

    [Theory]
    [InlineData(200, 30)]
    [InlineData(120, 400)]
    public void F_is_its_integral_and_its_slopes_are_its_differences(double order, double level)
    {
        var dual = Steps.Dual(Newsvendor19).OrThrow();
        DualValue At(double x, double lambda) => dual.At([x], lambda).OrThrow();
        var here = At(order, level);

        Near(
            level
                + Integral(
                    point =>
                        (OrderCost(order, point) - level) is var excess
                            ? excess * (excess > 0 ? Steps.At(point).High : Steps.At(point).Low)
                            : 0,
                    0,
                    250,
                    200_000
                ),
            here.Value,
            1e-4
        );
        Assert.Equal(
            (At(order + 1e-4, level).Value - At(order - 1e-4, level).Value) / 2e-4,
            here.DecisionSlope[0],
            1e-4
        );
        Assert.Equal((At(order, level + 1e-4).Value - At(order, level - 1e-4).Value) / 2e-4, here.LevelSlope, 1e-4);
        Assert.True(here.Value > dual.At([order]).OrThrow().Value);
    }

    [Fact]
    public void The_worst_density_is_high_where_the_cost_passes_the_level_and_low_elsewhere()
    {
        var dual = Steps.Dual(Newsvendor19).OrThrow();
        var (worst, level) = (dual.WorstCase([230]).OrThrow(), dual.At([230]).OrThrow().Level);
        var density = worst.Distribution.Present();

        Assert.Equal(1, density.Cdf(250), 1e-9);
        Near(worst.Cost, density.Expected(point => OrderCost(230, point)), 1e-6);
        Assert.All(Enumerable.Range(0, 250).Select(i => i + 0.37), point =>
            Assert.Equal(
                OrderCost(230, point) > level ? Steps.At(point).High : Steps.At(point).Low,
                density.Density(point),
                1e-10
            )
        );
    }

    [Fact]
    public void Mass_is_shared_where_the_cost_is_flat()
    {
        var worst = (
            from band in StepBand.Of([0, 1], [(0, 2)])
            from loss in Loss.Piecewise(AffinePiece.Of(0, 0), AffinePiece.Of(-1, 1))
            from dual in band.Dual(loss)
            from found in dual.WorstCase([0.75])
            select found
        ).OrThrow();

        Assert.Equal(0.0625, worst.Cost, 1e-12);
        Assert.Equal(0.5, worst.Distribution.Present().Cdf(0.75), 1e-12);
    }

    [Fact]
    public void A_band_of_your_own_functions_has_its_closed_form()
    {
        // Half of the mass is free, and goes evenly to the outer half of [0, 1].
        var squared = Loss.Of((x, outcome) => (x - outcome) * (x - outcome), (x, outcome) => 2 * (x - outcome))
            .OrThrow();
        var line = Band.Of(_ => 0.5, _ => 1.5, (0, 1)).Bind(band => band.Minimize(squared)).OrThrow();
        Near((0.5 / 12) + (7.0 / 96), line.Cost, 2e-4);

        // On the unit square it goes to the triangle above the diagonal, where the sum has mean 4/3.
        var square = (
            from band in Band.Of(_ => 0.5, _ => 1.5, [(0, 1), (0, 1)])
            from loss in Loss.Piecewise(new AffinePiece([0], [1, 1]))
            from dual in band.Dual(loss)
            from found in dual.WorstCase([0])
            select found
        ).OrThrow();
        Near(0.5 + (2.0 / 3), square.Cost, 1e-3);
    }

    [Fact]
    public void A_band_that_holds_no_density_is_refused_before_any_step()
    {
        Fails(ErrorKind.EmptySet, Band.Of(_ => 1.2, _ => 2, (0, 1)).Bind(band => band.Dual(Newsvendor19)));
        Fails(ErrorKind.EmptySet, Band.Of(_ => 0, _ => 0.9, [(0, 1), (0, 1)]).Bind(Duals.AsSet));
        Fails(ErrorKind.InvalidSetting, Band.Of(_ => double.NaN, _ => 2, (0, 1)).Bind(Duals.AsSet));
        Fails(ErrorKind.SizeMismatch, Steps.Dual(MeanCVaR(2)));
    }

    [Fact]
    public void A_loss_that_is_not_convex_in_the_outcome_loses_the_guarantee()
    {
        var wavy = Loss.Of((x, outcome) => (x * x) + Math.Sin(outcome / 20), (x, _) => 2 * x).OrThrow();

        Assert.Equal(Guarantee.None, Steps.Minimize(wavy).OrThrow().Assurance.Guarantee);
        Fails(
            ErrorKind.UnsupportedLoss,
            DemandLaw.Normal.Draw(30, 1).Bind(demand => demand.ShapeSet()).Bind(set => set.Minimize(wavy))
        );
    }
}
