namespace Dro.Tests;

public class WholeShareTests
{
    [Fact]
    public void The_cash_left_buys_the_share_that_fell_furthest_short()
    {
        // 500 and 500 buy 16 and 7, which leaves 30. The first is 20 short and the second 10.
        var order = Order([0.5, 0.5], new() { Budget = 1000, Prices = [30, 70] });

        Assert.Equal([17, 7], order.Positions.Select(position => position.Shares));
        Assert.Equal(0, order.Cash);
    }

    [Fact]
    public void A_greatest_weight_is_not_passed_by_rounding_up()
    {
        var capped = FeasibleSet.Simplex(2, most: 0.5).OrThrow();

        Assert.Equal(
            30,
            Order(
                [0.5, 0.5],
                new()
                {
                    Budget = 1000,
                    Prices = [30, 70],
                    Feasible = capped,
                }
            ).Cash
        );
    }

    [Fact]
    public void The_trading_cost_comes_out_of_the_assets_that_are_traded()
    {
        var settings = new PortfolioSettings
        {
            Budget = 1000,
            Prices = [1, 1, 1],
            Holdings = [0.5, 0.5, 0],
            TradingCost = 0.1,
        };

        var order = Order([0.5, 0, 0.5], settings);

        // The sale brings 450, which buys 409 at 1.1 each.
        Assert.Equal([0, -500, 409], order.Positions.Select(position => position.Trade));
        Assert.Equal((90.9, 0.1), (order.TradingCost, order.Cash));
    }

    [Fact]
    public void No_budget_is_ever_overspent()
    {
        var random = new Random(1);
        Values<double> Weights(int assets, double least)
        {
            var raw = Enumerable.Range(0, assets).Select(_ => random.Next(4) * random.NextDouble()).ToArray();
            raw[0] += 0.1;
            return raw.Select(part => least + ((1 - (assets * least)) * part / raw.Sum())).ToValues();
        }

        for (var trial = 0; trial < 2000; trial++)
        {
            var assets = random.Next(1, 7);
            var weights = Weights(assets, least: trial % 3 == 0 ? -0.2 : 0);
            var settings = new PortfolioSettings
            {
                Budget = Math.Round(Math.Pow(10, 1 + (6 * random.NextDouble())), 2),
                Prices = weights.Select(_ => Math.Round(Math.Pow(10, 3 * random.NextDouble()), 2)).ToValues(),
                Holdings = trial % 5 == 0 ? weights : Weights(assets, least: 0),
                TradingCost = trial % 2 * 0.01,
            };

            var order = Order(weights, settings);

            var spent = order.Positions.Sum(each =>
                each.Price * (each.Shares + (settings.TradingCost.Value * Math.Abs(each.Trade)))
            );
            Assert.InRange(order.Cash, 0, double.PositiveInfinity);
            Assert.Equal(order.Budget - spent, order.Cash, 1e-6);

            // The long positions pay for the costs, and for the short ones being rounded toward 0.
            var squeeze = (3 * order.TradingCost) + settings.Prices.Where((_, asset) => weights[asset] < 0).Sum();
            Assert.All(order.Positions.Zip(weights), pair =>
                Assert.Equal(pair.Item2 * order.Budget, pair.Item1.Value, pair.Item1.Price + squeeze + 1e-6)
            );
        }
    }

    [Theory]
    [InlineData(0, 10, "budget")]
    [InlineData(double.NaN, 10, "budget")]
    [InlineData(1e15, 1e-9, "budget")]
    [InlineData(100, 0, "prices")]
    public void An_amount_that_cannot_be_counted_is_refused(double budget, double price, string blamed)
    {
        var plan = Daily(9, 1, 1).PlanPortfolio(new() { Budget = budget, Prices = [price] });

        Assert.Equal(blamed, Fails(ErrorKind.InvalidSetting, plan).Setting);
    }

    private static ShareOrder Order(Values<double> weights, PortfolioSettings settings) =>
        WholeShares.For(weights, settings).OrThrow();
}
