namespace Dro;

/// <summary>
/// Step 5 of docs/method.md#orders-for-the-coming-periods: the order for each period of a forecast, without its bound.
/// </summary>
internal sealed class PeriodOrders(Forecast forecast, PlanSettings settings)
{
    /// <summary>Where half of the history is zeros, smoothing would smear them into orders for nothing.</summary>
    private readonly bool isSparse = Intermittence.IsMostlyZero(forecast.Past.Demand.Span);

    /// <summary>With no structure, every open period has the same scenarios and so the same order.</summary>
    private Fin<double>? tuned;

    /// <summary>The order for a period, given its scenarios.</summary>
    public Fin<double> For(int period, Sample scenarios)
    {
        if (forecast.Periods[period].IsClosed)
        {
            return 0;
        }

        var costs = settings.Costs;
        var best = forecast.IsPlain ? Tuned(scenarios) : Quantile(scenarios);
        return best.Map(order => costs.InPacks(order, scenarios));
    }

    public Fin<double> For(int period) => forecast.Scenarios(period).Bind(scenarios => For(period, scenarios));

    private Fin<double> Tuned(Sample demand) =>
        tuned ??= OrderRules.Tuned(demand, settings.ForOneOrder, settings.Costs.Loss).Map(pick => pick.Best);

    private double Quantile(Sample scenarios)
    {
        var level = settings.Costs.ServiceLevel;
        return isSparse
            ? OrderRules.SampleAverage(scenarios, level)
            : SmoothedQuantile.Of(scenarios, Spread.Assumed(scenarios), level);
    }
}
