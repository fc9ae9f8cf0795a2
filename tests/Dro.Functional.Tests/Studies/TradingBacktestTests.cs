namespace Dro.Tests;

public class TradingBacktestTests
{
    /// <summary>After a window of two, the first asset gains a half, gains a fifth, and loses a tenth.</summary>
    private static readonly Panel Returns = Panel
        .Of([
            [0.01, 0.02],
            [-0.01, 0.01],
            [0.5, 0],
            [0.2, 0],
            [-0.1, 0],
        ])
        .OrThrow();

    private static readonly DecisionRule<Panel> Halves = new("halves", _ => new RuleDecision([0.5, 0.5]));

    [Fact]
    public void Holdings_drift_and_each_trade_is_charged()
    {
        // Halves drift to 0.6 and 0.4, and then to 9/14 and 5/14, from where 4/14 is traded.
        var run = Run(Halves, new() { Holdings = [0, 1], TradingCost = 0.07 });

        AssertClose([-0.25 + 0.07, -0.12, 0.05 + 0.02], run.Realised);
        Assert.Equal((1 + (4.0 / 14)) / 2, run.Turnover.Present(), 1e-12);
    }

    [Fact]
    public void Without_terms_of_trading_the_weights_stay_constant_and_turnover_is_only_reported()
    {
        var run = Run(Halves, new());

        AssertClose([-0.25, -0.1, 0.05], run.Realised);
        Assert.Equal(4.0 / 14, run.Turnover.Present(), 1e-12);
    }

    [Fact]
    public void A_rule_that_would_pass_the_turnover_limit_goes_part_way()
    {
        var run = Run(Halves, new() { MaxTurnover = 2.0 / 14 });

        AssertClose([-0.25, -0.12, 0.1 * 8 / 14], run.Realised);
    }

    [Fact]
    public void A_rule_can_see_its_own_holdings()
    {
        var holding = Halves with { Rebalance = (_, held) => new RuleDecision(held.Count > 0 ? held : [0.5, 0.5]) };

        var run = Run(holding, new() { TradingCost = 0.07 });

        AssertClose([-0.25, -0.12, 0.1 * 9 / 14], run.Realised);
        Assert.Equal(0, run.Turnover.Present());
    }

    [Fact]
    public void Holdings_that_drift_further_past_a_bound_than_the_limit_can_mend_are_moved_back_part_way()
    {
        var settings = new PortfolioSettings
        {
            Feasible = FeasibleSet.Simplex(2, most: 0.5).OrThrow(),
            MaxTurnover = 2.0 / 14,
        };

        var result = Returns.Backtest(settings, window: 2, step: 2).OrThrow();

        Assert.All(result.Runs, run => AssertClose([-0.25, -0.12, 0.1 * 8 / 14], run.Realised));
    }

    [Fact]
    public void Every_method_trades_less_under_a_cost_or_a_limit_on_any_number_of_threads()
    {
        var returns = Daily(70, 4, 1);
        BacktestResult With(PortfolioSettings settings, int threads = 1) =>
            returns.Backtest(settings, window: 30, step: 10, new(threads)).OrThrow();

        var free = With(new());
        var charged = With(new() { TradingCost = 0.02 });
        var limited = With(new() { MaxTurnover = 0.01 });

        Assert.Equal(
            ["kernel-band", "wasserstein", "saa", "equal weights", "ledoit-wolf"],
            free.Runs.Select(run => run.Method)
        );
        Assert.All(limited.Runs, run => Assert.InRange(run.Turnover.Present(), 0.005, 0.010001));
        Assert.All([0, 1, 2, 4], i =>
            Assert.True(charged.Runs[i].Turnover.Present() < free.Runs[i].Turnover.Present() / 2)
        );
        Assert.Equal(charged, With(new() { TradingCost = 0.02 }, threads: 2));
    }

    [Fact]
    public void Ruin_fails_its_window_and_percentages_are_refused()
    {
        var reckless = new DecisionRule<Panel>("reckless", _ => new RuleDecision([-3, 4]));
        var percent = Panel.Of(DailyRows(20, 2, 1).Select(row => row.Select(value => 100 * value))).OrThrow();

        Assert.Equal(2, Assert.Single(Run(reckless, new() { TradingCost = 0 }).Failures).Period);
        Fails(ErrorKind.NotReturns, percent.Backtest(new PortfolioSettings { TradingCost = 0.001 }, window: 10));
    }

    private static BacktestRun Run(DecisionRule<Panel> rule, PortfolioSettings settings) =>
        Returns.Backtest(settings, [rule], window: 2, step: 2).OrThrow().Runs[0];

    private static void AssertClose(double[] expected, Values<double> actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-9);
}
