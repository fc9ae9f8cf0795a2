namespace Dro;

/// <summary>Plans the coming periods: history → forecast → scenarios → order and bound.</summary>
public static class Planner
{
    /// <summary>
    /// Each period has a set of its own, so each gets half of the usual ranks, which takes a third of the time.
    /// </summary>
    private const int RanksOfErrors = 20;

    private const string FullDemand =
        "The history is demand, and not sales that empty shelves cut short, which would understate it.";

    private static readonly Values<string> FromErrors =
    [
        "The forecast's errors, once scaled, are nearly independent draws from one distribution, and the coming "
            + "periods' errors follow it too. They were fitted on this history, so the bound is only approximate.",
        "That distribution has a single peak, unless the errors reject one, and no error is beyond those seen by "
            + "more than half of their range.",
    ];

    /// <summary>An order, its expected cost and a bound on that, for each coming period.</summary>
    public static Fin<DemandPlan> Plan(this History history, PlanSettings settings) =>
        history.Forecast(settings.Horizon, settings.Season).Bind(forecast => forecast.Plan(settings));

    /// <summary>
    /// The same from a forecast in hand, such as one of your own. The settings' horizon and season are not read.
    /// </summary>
    public static Fin<DemandPlan> Plan(this Forecast forecast, PlanSettings settings)
    {
        if (Errors.UnlessShare("confidence", settings.Confidence) is { } invalid)
        {
            return invalid;
        }

        var orders = new PeriodOrders(forecast, settings);
        List<PeriodOrder> periods = [];
        Priced? latest = null;
        foreach (var (index, period) in forecast.Periods.Index())
        {
            if (period.IsClosed)
            {
                periods.Add(new(period.Date, Forecast: 0, Order: 0, ExpectedCost: 0, Bound: 0));
                continue;
            }

            // With no structure, one open period is like another.
            var priced = forecast.IsPlain && latest is not null ? latest : Price(forecast, index, orders, settings);
            if (priced.Failed(out latest, out var error))
            {
                return error;
            }

            periods.Add(new(period.Date, period.Demand, latest.Order, latest.ExpectedCost, latest.Worst.Cost));
        }

        return new DemandPlan(
            settings,
            forecast,
            periods.ToValues(),
            AssuranceOf(forecast, latest?.Worst.Assurance, settings)
        );
    }

    /// <summary>Steps 4 to 6.</summary>
    private static Fin<Priced> Price(Forecast forecast, int period, PeriodOrders orders, PlanSettings settings) =>
        from scenarios in forecast.Scenarios(period)
        from order in orders.For(period, scenarios)
        from limits in forecast.IsPlain
            ? CdfBounds.Of(scenarios.Count, settings.Confidence)
            : CdfBounds.AtAbout(RanksOfErrors, scenarios.Count, settings.Confidence)
        from set in scenarios.ShapeSet(bounds: limits, seed: settings.Seed)
        from worst in set.WorstCase(settings.Costs.Loss, order)
        select new Priced(order, settings.Costs.MeanCostOf(order, scenarios), worst);

    /// <summary>
    /// The shape set keeps its own guarantee only where its sample is the history, whole and unchanged.
    /// </summary>
    private static Assurance AssuranceOf(Forecast forecast, Assurance? ofSet, PlanSettings settings)
    {
        var isHistory = forecast.IsPlain && forecast.Past.Observations.Count == forecast.History.Demand.Count;
        var assurance = (ofSet, isHistory, forecast.IsPlain) switch
        {
            (null, _, _) => new(Guarantee.Approximate, settings.Confidence, [], []),
            (_, true, _) => ofSet,
            (_, _, true) => ofSet with { Guarantee = Guarantee.Approximate },
            _ => new(Guarantee.Approximate, settings.Confidence, FromErrors, []),
        };
        return assurance
            .Assuming(ClosureAssumptions(forecast))
            .Assuming(FullDemand)
            .Warning(forecast.Warnings)
            .Warning(DemandWarnings.Of(forecast.History.Demand));
    }

    private static IEnumerable<string> ClosureAssumptions(Forecast forecast) =>
        forecast.Structure.Closures.Count > 0
            ? ["Periods of a kind that has never sold anything will go on selling nothing."]
            : [];

    private sealed record Priced(double Order, double ExpectedCost, WorstCase Worst);
}
