using System.Text.Json.Nodes;

namespace Dro.Cli;

/// <summary>The fields of a portfolio's JSON that say how to trade it. A part that was not asked for is null.</summary>
internal static class TradingJson
{
    public static JsonObject Of(PortfolioPlan plan) =>
        new()
        {
            ["cutShort"] = plan.IsCutShort,
            ["yearly"] = plan.Yearly.Case is YearlyFigures yearly ? Of(yearly) : null,
            ["rebalancing"] = plan.Rebalancing.Case is Rebalancing trades ? Of(trades, plan.Names) : null,
            ["budget"] = plan.Shares.Case is ShareOrder order ? Of(order, plan.Names) : null,
        };

    private static JsonObject Of(YearlyFigures yearly) =>
        new()
        {
            ["periodsPerYear"] = yearly.PeriodsPerYear,
            ["meanReturn"] = yearly.MeanReturn,
            ["volatility"] = yearly.Volatility,
        };

    private static JsonObject Of(Rebalancing rebalancing, Values<string> names) =>
        new()
        {
            ["trades"] = JsonForms.NumbersByName(names, rebalancing.Trades),
            ["turnover"] = rebalancing.Turnover,
            ["cost"] = rebalancing.Cost,
        };

    private static JsonObject Of(ShareOrder order, Values<string> names)
    {
        JsonObject ByName(Func<SharePosition, double> figure) =>
            JsonForms.NumbersByName(names, order.Positions.Select(figure));

        return new()
        {
            ["amount"] = order.Budget,
            ["prices"] = ByName(position => position.Price),
            ["held"] = ByName(position => position.Held),
            ["shares"] = ByName(position => position.Shares),
            ["trades"] = ByName(position => position.Trade),
            ["tradingCost"] = order.TradingCost,
            ["cash"] = order.Cash,
        };
    }
}
