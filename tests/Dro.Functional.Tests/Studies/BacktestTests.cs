namespace Dro.Tests;

public class BacktestTests
{
    private static readonly OrderSettings Median = new(1, 1) { Method = Method.SampleAverage };

    [Fact]
    public void Realised_costs_follow_by_hand()
    {
        // The medians of the windows are 5, 4 and 7.
        var result = Sample.Of([5, 1, 7, 4, 9, 2]).Bind(demand => demand.Backtest(Median, window: 3)).OrThrow();

        Assert.Equal([3, 4, 5], result.Periods);
        Assert.Equal([1, 5, 5], result.Runs.Single(run => run.Method == "saa").Realised);
    }

    [Fact]
    public void Changing_the_future_changes_no_earlier_decision()
    {
        var (demand, rows) = (DemandLaw.Normal.Draw(30, 1).OrThrow().Values, DailyRows(40, 3, 1));
        BacktestResult Orders(double last) =>
            Sample
                .Of([.. demand.Select(Math.Floor), last])
                .Bind(sample => sample.Backtest(new OrderSettings(19, 1), 20, step: 4))
                .OrThrow();
        BacktestResult Weights(double last) =>
            Panel
                .Of([.. rows, [last, -last, 0]])
                .Bind(panel => panel.Backtest(new PortfolioSettings(), 25, step: 8))
                .OrThrow();

        foreach (var (calm, wild) in new[] { (Orders(100), Orders(5000.5)), (Weights(0), Weights(0.9)) })
        {
            Assert.All(calm.Runs.Zip(wild.Runs), pair =>
                Assert.Equal(pair.Item1.Realised.SkipLast(1), pair.Item2.Realised.SkipLast(1))
            );
            Assert.All(calm.Runs.Zip(wild.Runs), pair => Assert.Equal(pair.Item1.MeanBound, pair.Item2.MeanBound));
            Assert.NotEqual(calm.Runs[0].Realised[^1], wild.Runs[0].Realised[^1]);
        }
    }

    [Fact]
    public void A_window_that_fails_is_reported_and_the_rest_are_compared()
    {
        var result = Sample
            .Of([3, 4, 99, 5, 6, 4, 3, 5])
            .Bind(demand => demand.Backtest(new OrderSettings(19, 1) { Support = (0, 10) }, window: 3))
            .OrThrow();

        Assert.Equal([6, 7], result.Periods);
        Assert.Equal(
            [(3, ErrorKind.OutsideSupport), (4, ErrorKind.OutsideSupport), (5, ErrorKind.OutsideSupport)],
            result.Runs[0].Failures.Select(failure => (failure.Period, failure.Error.Kind))
        );
        Fails(ErrorKind.TooFewObservations, Sample.Of([1, 2, 3]).Bind(demand => demand.Backtest(Median, window: 3)));
    }
}
