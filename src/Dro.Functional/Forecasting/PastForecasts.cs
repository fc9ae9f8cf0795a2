namespace Dro;

/// <summary>
/// What a forecast would have said of each open period in the history: a level times a factor. Its errors serve step 4
/// of docs/method.md#orders-for-the-coming-periods.
/// </summary>
/// <param name="Observations">Which of the history's observations were open.</param>
/// <param name="Demand">Each one's demand.</param>
/// <param name="Factors">Each one's factor.</param>
/// <param name="Levels">The level before each.</param>
internal sealed record PastForecasts(
    Values<int> Observations,
    Values<double> Demand,
    Values<double> Factors,
    Values<double> Levels
)
{
    /// <summary>
    /// Errors are scaled by √(forecast + this share of the mean demand), so that none is divided by 0.
    /// </summary>
    private const double FloorShare = 0.1;

    private readonly double floor = Math.Max(FloorShare * Demand.Average(Math.Abs), double.Epsilon);

    /// <summary>For a moving level, each observation's period. Otherwise it is empty.</summary>
    public Values<int> Periods { get; init; }

    /// <summary>For a trend, its slope before each observation. Otherwise it is empty.</summary>
    public Values<double> Slopes { get; init; }

    /// <summary>Each observation's volatility. If empty, all are 1.</summary>
    public Values<double> Volatilities { get; init; }

    public static PastForecasts Given(Values<double> demand, Values<double> forecasts) =>
        new(Enumerable.Range(0, forecasts.Count).ToValues(), demand, forecasts.Select(_ => 1.0).ToValues(), forecasts);

    /// <summary>Demand's variance grows with its mean, as a count's does, so errors scale with its root.</summary>
    public double ScaleAt(double forecast) => Math.Sqrt(forecast + floor);

    /// <summary>The errors of forecasts made this many periods ahead, each over its scale and its volatility.</summary>
    public double[] ScaledErrors(int lead)
    {
        var forecasts = Ahead(lead);
        var errors = new double[forecasts.Length];
        for (var i = 0; i < errors.Length; i++)
        {
            var volatility = Volatilities.Count > 0 ? Volatilities[i] : 1;
            errors[i] = (Demand[i] - forecasts[i]) / (ScaleAt(forecasts[i]) * volatility);
        }

        return errors;
    }

    public Values<double> OfEveryObservation(int count)
    {
        var all = new double[count];
        foreach (var (observation, forecast) in Observations.Zip(Ahead(lead: 1)))
        {
            all[observation] = forecast;
        }

        return all.Freeze();
    }

    private double[] Ahead(int lead)
    {
        var forecasts = new double[Observations.Count];
        var known = 0;
        for (var i = 0; i < forecasts.Length; i++)
        {
            // The level that was known then had seen only the observations at least that far back.
            while (known < i && (lead == 1 || Periods[known] <= Periods[i] - lead))
            {
                known++;
            }

            forecasts[i] = LevelFor(i, known) * Factors[i];
        }

        return forecasts;
    }

    /// <summary>An observation's level, as it looked before an earlier one.</summary>
    private double LevelFor(int observation, int known) =>
        Slopes.Count > 0
            ? Trend.Project(Levels[known], Slopes[known], Periods[observation] - Periods[known])
            : Levels[known];
}
