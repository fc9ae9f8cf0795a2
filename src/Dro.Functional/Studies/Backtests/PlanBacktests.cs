namespace Dro;

/// <summary>
/// Walks forward through a dated history, and compares the plan's orders with what a planner would do instead.
/// </summary>
public static class PlanBacktests
{
    private const string PlanName = "plan";

    /// <summary>Up to this many periods, the default is to plan each one afresh.</summary>
    private const int MostDecisions = 2000;

    /// <summary>A track record covers the later half of a history, but no more periods than this.</summary>
    private const int LongestRecord = 182;

    /// <summary>
    /// Compares the plan with the tuned order, the sample average by place in the season, and the sample average.
    /// </summary>
    /// <param name="history">The history. Its coming periods are not used.</param>
    /// <param name="settings">The problem.</param>
    /// <param name="window">The number of observations that each plan sees.</param>
    /// <param name="step">
    /// The number of observations that each plan covers. The default is the settings' horizon, or else 1 for up to
    /// 2,000 plans.
    /// </param>
    /// <param name="workers">Threads, progress and cancellation.</param>
    public static Fin<BacktestResult> Backtest(
        this History history,
        PlanSettings settings,
        int window,
        int? step = null,
        Workers? workers = null
    )
    {
        var trial = new Trials(history, settings, window);
        var bySeason = new Contender(trial.IsByWeekday ? "saa by weekday" : "saa by season", trial.BySeason);
        Values<Contender> contenders =
        [
            new(PlanName, trial.WithBounds),
            new("tuned", trial.Tuned),
            .. trial.Season > 1 ? [bySeason] : Values.Of<Contender>(),
            new(SetNames.SampleAverage, trial.SampleAverage),
        ];
        var usualStep = 1 + (Math.Max(0, history.Demand.Count - window - 1) / MostDecisions);
        return WalkForward
            .Over(history.Demand.Count, window, step ?? settings.Horizon ?? usualStep)
            .Bind(walk => walk.Compare(contenders, costs => costs, workers));
    }

    /// <summary>
    /// What the plan's rule and the sample average would have cost on the later half of its own history, or on its last
    /// 182 periods. Each trial saw all that came before it, and looked as far ahead as the plan does. So the result's
    /// window is that of the first trial. It has no bounds.
    /// </summary>
    public static Fin<BacktestResult> TrackRecord(this DemandPlan plan)
    {
        var history = plan.Forecast.History;
        if (plan.Forecast.IsOwn)
        {
            return Errors.Invalid(
                "",
                $"Forecasts of your own cannot be made again for the past.",
                "Backtest them as a DecisionRule."
            );
        }

        var window = history.Demand.Count - Math.Min(LongestRecord, history.Demand.Count / 2);

        // A fixed window of half the history would often be too short for the season that the plan itself found.
        var trial = new Trials(history, plan.Settings, window: int.MaxValue);
        Values<Contender> contenders =
        [
            new(PlanName, trial.WithoutBounds),
            new(SetNames.SampleAverage, trial.SampleAverage),
        ];
        return WalkForward
            .Over(history.Demand.Count, window, plan.Periods.Count)
            .Bind(walk => walk.Compare(contenders, costs => costs, new(Threads: 1)));
    }

    /// <summary>Each rule's orders for a block of observations, from up to a window before it.</summary>
    private sealed class Trials(History history, PlanSettings settings, int window)
    {
        private readonly OrderCosts costs = settings.Costs;
        private readonly Calendar? calendar = history.Dates.Count > 0 ? Calendar.Of(history.Dates.Span) : null;

        public int Season => settings.Season ?? calendar?.UsualSeason ?? 1;

        public bool IsByWeekday => calendar?.Days == 1 && Season == calendar.UsualSeason;

        public Fin<BlockOutcome> WithBounds(int[] block) =>
            from forecast in ForecastFor(block)
            from plan in forecast.Plan(settings)
            let periods = block.Select(observation => plan.Periods[PeriodOf(observation, block)]).ToValues()
            select Met(block, periods.Select(period => period.Order)) with
            {
                Bound = periods.Average(period => period.Bound),
            };

        public Fin<BlockOutcome> WithoutBounds(int[] block) =>
            from forecast in ForecastFor(block)
            let rule = new PeriodOrders(forecast, settings)
            from orders in block.Select(observation => rule.For(PeriodOf(observation, block))).AllOrFirstError()
            select Met(block, orders);

        public Fin<BlockOutcome> Tuned(int[] block) =>
            from past in Before(block)
            from tuned in OrderRules.Tuned(past.Demand, settings.ForOneOrder, costs.Loss)
            select Met(block, block.Select(_ => costs.InPacks(tuned.Best, past.Demand)));

        public Fin<BlockOutcome> SampleAverage(int[] block) =>
            from past in Before(block)
            select Met(block, block.Select(_ => BestOn(past.Demand)));

        /// <summary>
        /// A place in the season that the window has seen less than twice gets the whole window's order.
        /// </summary>
        public Fin<BlockOutcome> BySeason(int[] block) =>
            from past in Before(block)
            from timeline in Timeline.Of(past, ComingCount(block))
            let places = Grouping.BySeason(timeline, Season).Groups
            let alike = past.Demand.Values.Index().ToLookup(seen => places[seen.Index], seen => seen.Item)
            let samples = block.Select(observation =>
                Sample.Of(alike[places[timeline.Observed + PeriodOf(observation, block)]])
            )
            select Met(block, samples.Select(sample => BestOn(sample.IfFail(past.Demand))));

        private double BestOn(Sample demand) =>
            costs.InPacks(OrderRules.SampleAverage(demand, costs.ServiceLevel), demand);

        private Fin<History> Before(int[] block)
        {
            var seen = Math.Min(window, block[0]);
            return history.Window(block[0] - seen, seen, lastComing: block[^1]);
        }

        private Fin<Forecast> ForecastFor(int[] block) =>
            Before(block).Bind(past => past.Forecast(ComingCount(block), settings.Season));

        private int ComingCount(int[] block) => PeriodOf(block[^1], block) + 1;

        /// <summary>An observation's place among the coming periods, some of which may have no record.</summary>
        private int PeriodOf(int observation, int[] block) =>
            history.ObservedRows[observation] - history.ObservedRows[block[0]];

        private BlockOutcome Met(int[] block, IEnumerable<double> orders)
        {
            var demands = block.Select(observation => history.Demand.Values[observation]);
            return new([.. orders.Zip(demands, costs.CostOf)], Bound: Prelude.None);
        }
    }
}
