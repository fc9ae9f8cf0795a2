namespace Dro.Tests;

/// <summary>A newsvendor of several items under a budget, written with the public API alone.</summary>
public class OwnProblemTests
{
    private static readonly double[] Shortage = [9, 4, 6],
        Price = [1, 2, 1.5];

    private static readonly double[][] Demand =
    [
        .. DailyRows(50, 3, 1).Select(row => Array.ConvertAll(row, value => 50 + (800 * value))),
    ];

    private static readonly Loss Budgeted = (
        from loss in Loss.Of(
            decisions: 3,
            outcomes: 3,
            (order, demand) =>
            {
                var cost = 0.0;
                for (var i = 0; i < order.Length; i++)
                {
                    cost += Math.Max(Shortage[i] * (demand[i] - order[i]), order[i] - demand[i]);
                }

                return cost;
            },
            (order, demand, slope) =>
            {
                for (var i = 0; i < order.Length; i++)
                {
                    slope[i] = demand[i] > order[i] ? -Shortage[i] : 1;
                }
            }
        )
        from box in FeasibleSet.Box((0, 200), (0, 200), (0, 200))
        from budget in box.With(Constraint.Weighted(Price, (0, 230), "the budget"))
        from constrained in loss.Over(budget)
        select constrained
    ).OrThrow();

    [Fact]
    public void On_the_data_it_equals_the_textbook_program()
    {
        var rows =
            from day in Demand.Index()
            from item in Enumerable.Range(0, 3)
            from slope in new[] { Shortage[item], -1 }
            select new Constraint(
                [new(3 + (3 * day.Index) + item, 1), new(item, slope)],
                (slope * day.Item[item], double.PositiveInfinity)
            );
        var program = new LinearProgram(
            [0, 0, 0, .. Enumerable.Repeat(1 / 50.0, 150)],
            [.. Enumerable.Repeat(new Interval(0, 1e6), 153)],
            [.. rows, Constraint.Weighted(Price, (0, 230))]
        );

        Near(
            program.Solve().OrThrow().Value,
            Panel.Of(Demand).Bind(panel => panel.SampleAverage().Minimize(Budgeted)).OrThrow().Cost,
            1e-6
        );
    }

    [Fact]
    public void Under_a_kernel_band_both_solvers_agree_and_spend_the_budget()
    {
        var dual = Panel
            .Of(Demand)
            .Bind(panel => panel.KernelEstimate(sampling: new(4096)))
            .Bind(estimate => estimate.Band(Margin.FreeMass(0.05)))
            .Bind(band => band.Dual(Budgeted))
            .OrThrow();
        var exact = dual.Set.Minimize(Budgeted).OrThrow();

        Assert.Equal(230, exact.Decision.Zip(Price, (order, price) => order * price).Sum(), 0.1);
        Near(exact.Cost, dual.MinimizeBySgd(iterations: 3000).OrThrow().Cost, 0.01);
    }
}
