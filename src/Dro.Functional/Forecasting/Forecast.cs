namespace Dro;

/// <summary>A period to plan.</summary>
/// <param name="Date">Its date, if the history has dates.</param>
/// <param name="Demand">The forecast of its demand.</param>
/// <param name="IsClosed">Whether it is one of a group that never sells.</param>
public sealed record ComingPeriod(Option<DateOnly> Date, double Demand, bool IsClosed = false)
{
    /// <summary>How far ahead the errors that apply to it were made.</summary>
    internal int Lead { get; init; } = 1;

    internal double Volatility { get; init; } = 1;
}

/// <summary>
/// Forecasts of the coming periods, with the errors that the same method made in the past. Those errors turn each
/// forecast into <see cref="Scenarios"/> (docs/method.md#orders-for-the-coming-periods).
/// </summary>
public sealed record Forecast
{
    internal Forecast(History history, Values<ComingPeriod> periods, PastForecasts past)
    {
        History = history;
        Periods = periods;
        Past = past;
    }

    /// <summary>The history.</summary>
    public History History { get; }

    /// <summary>The periods to plan.</summary>
    public Values<ComingPeriod> Periods { get; }

    /// <summary>What was found in the history. It is empty for forecasts of your own.</summary>
    public DemandStructure Structure { get; internal init; } = DemandStructure.None;

    /// <summary>What could not be done with this history.</summary>
    public Values<string> Warnings { get; internal init; }

    /// <summary>The forecast of each observation, one period ahead. It is 0 for one that was closed.</summary>
    public Values<double> Fitted => Past.OfEveryObservation(History.Demand.Count);

    /// <summary>Whether the forecasts are the user's own.</summary>
    public bool IsOwn { get; private init; }

    /// <summary>Whether the scenarios are simply the demand of the periods that were open.</summary>
    internal bool IsPlain => !IsOwn && Structure.IsPlain;

    internal PastForecasts Past { get; }

    /// <summary>
    /// Forecasts of your own. Make each past one without the demand that it forecasts, and as far ahead as the coming
    /// ones.
    /// </summary>
    /// <param name="history">The history.</param>
    /// <param name="past">A forecast, 0 or above, of each observation.</param>
    /// <param name="coming">A forecast of each period after the history.</param>
    public static Fin<Forecast> Of(History history, Values<double> past, Values<double> coming)
    {
        if (past.Count != history.Demand.Count)
        {
            return Errors.Mismatch($"There are {past.Count} past forecasts for {history.Demand.Count} observations.");
        }

        var checks = past.Concat(coming).Select(value => Errors.UnlessNonNegative("forecast", value));
        if (checks.FirstError() is { } invalid)
        {
            return invalid;
        }

        var own =
            from timeline in Timeline.Of(history, coming.Count)
            let periods = coming.Select(
                (demand, index) => new ComingPeriod(timeline.DateOf(timeline.Observed + index, history), demand)
            )
            select new Forecast(history, periods.ToValues(), PastForecasts.Given(history.Demand.Values, past))
            {
                IsOwn = true,
            };
        return own;
    }

    /// <summary>
    /// What one coming period's demand could be, as an ordinary sample on the history's step: each past error, rescaled
    /// to this period and added to its forecast. With no structure found it is the history itself.
    /// </summary>
    /// <param name="period">The period's place in <see cref="Periods"/>, from 0.</param>
    public Fin<Sample> Scenarios(int period)
    {
        if (Errors.UnlessBetween("period", period, 0, Periods.Count - 1) is { } invalid)
        {
            return invalid;
        }

        var history = History.Demand;
        if (Periods[period].IsClosed)
        {
            return Sample.Of([0, 0], history.Resolution);
        }

        if (IsPlain && Past.Observations.Count == history.Count)
        {
            return history;
        }

        return history.OnSameStep(IsPlain ? Past.Demand : FromErrors(Periods[period]));
    }

    /// <inheritdoc/>
    public override string ToString() => Words.Say($"A forecast of {Periods.Count} periods from {History.Demand}");

    /// <summary>Step 4: each scenario is the forecast plus a past error, at this period's scale.</summary>
    private Values<double> FromErrors(ComingPeriod period)
    {
        var scale = Past.ScaleAt(period.Demand) * period.Volatility;
        double Scenario(double error) =>
            Rounding.Nearest(Math.Max(0, period.Demand + (scale * error)), History.Demand.Resolution);

        return Array.ConvertAll(Past.ScaledErrors(period.Lead), Scenario).Freeze();
    }
}
