namespace Dro;

/// <summary>Forecasts demand: steps 1 to 4 of docs/method.md#orders-for-the-coming-periods.</summary>
public static class Forecaster
{
    private const int LongestSeason = 10_000;

    /// <summary>Finds the season, the events' effects and the level, where the history shows them.</summary>
    /// <param name="history">The history.</param>
    /// <param name="horizon">
    /// The number of periods to forecast. The default is those that the history lists after its last demand, or else a
    /// week of days or one longer period.
    /// </param>
    /// <param name="season">
    /// The number of periods in a cycle, or 1 for none. The default follows from the dates: 7 days, 52 weeks, 12 months
    /// or 4 quarters.
    /// </param>
    public static Fin<Forecast> Forecast(this History history, int? horizon = null, int? season = null)
    {
        if (Errors.UnlessBetween("season", season, 1, LongestSeason) is { } invalid)
        {
            return invalid;
        }

        var forecast =
            from timeline in Timeline.Of(history, horizon)
            from events in history
                .Events.Select(column => Grouping.ByEvent(column, timeline, history))
                .AllOrFirstError()
            let cycle = Grouping.BySeason(timeline, season ?? timeline.Calendar?.UsualSeason ?? 1)
            select Fit(history, timeline, cycle, events);
        return forecast;
    }

    private static Forecast Fit(History history, Timeline timeline, Grouping season, Values<Grouping> events)
    {
        // Step 1: set aside the periods that never sell.
        var open = OpenPeriods.Of(history, timeline, season, events);
        var demand = open.Demand;

        // Steps 2 and 3: factors for the season and for each event, and the level.
        var groupings = events.Prepend(season).Select(grouping => grouping.Pick(open.Entries)).ToValues();
        var periods = Array.ConvertAll(open.Entries[..demand.Length], entry => timeline.Periods[entry]);
        var signal = Signal.Fit(groupings, demand, periods);
        var level = signal.Level;
        var factors = signal.Factors.OfEntries;
        var ofSeason = signal.Factors.Effects[0];
        var ofEvents = signal.Factors.Effects.Skip(1).SelectMany(effects => effects).ToValues();

        // Step 4: the past errors, and how large they are by group. Forecast.FromErrors makes scenarios of them.
        var past = PastOf(history, open, signal, periods);
        var varying = ofSeason.Count > 0 ? groupings : groupings.Skip(1);
        var volatilities = Volatilities.Fit(varying, past.ScaledErrors(lead: 1), factors.Length);

        ComingPeriod Coming(int entry)
        {
            var date = timeline.DateOf(entry, history);
            var place = Array.BinarySearch(open.Entries, entry);
            if (place < 0)
            {
                return new(date, Demand: 0, IsClosed: true);
            }

            var ahead = timeline.Periods[entry] - periods[^1];
            return new(date, level.After(ahead) * factors[place])
            {
                Lead = LeadOf(ahead, past),
                Volatility = volatilities[place],
            };
        }

        var coming = Enumerable.Range(timeline.Observed, timeline.Count - timeline.Observed).Select(Coming).ToValues();
        var pastVolatilities = volatilities[..demand.Length].Freeze();
        return new(history, coming, past with { Volatilities = pastVolatilities })
        {
            Structure = new(ofSeason, ofEvents, open.Closures, level.Moves) { Trend = level.LatestSlope },
            Warnings =
            [
                .. ForecastWarnings.OfSeason(season, open),
                .. ForecastWarnings.OfSkipped(season, timeline, history),
                .. events.SelectMany(grouping => ForecastWarnings.OfEvent(grouping, timeline)),
            ],
        };
    }

    private static PastForecasts PastOf(History history, OpenPeriods open, Signal signal, int[] periods)
    {
        var observations = open.Entries[..periods.Length].Freeze();
        var demand = observations.Select(entry => history.Demand.Values[entry]).ToValues();
        var factors = signal.Factors.OfEntries[..periods.Length].Freeze();
        return new(observations, demand, factors, signal.Level.Before.Freeze())
        {
            Periods = signal.Level.IsFixed ? [] : periods.Freeze(),
            Slopes = signal.Level.Slopes.Freeze(),
        };
    }

    /// <summary>
    /// A moving level is less sure the further ahead it looks. Past half the history there are too few such errors.
    /// </summary>
    private static int LeadOf(int ahead, PastForecasts past)
    {
        if (past.Periods.Count == 0)
        {
            return 1;
        }

        var longest = Math.Max(1, (past.Periods[^1] - past.Periods[0]) / 2);
        return Math.Clamp(ahead, 1, longest);
    }
}
