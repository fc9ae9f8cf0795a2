namespace Dro.Tables;

/// <summary>The returns of several assets over the periods that all of them have, oldest first.</summary>
/// <param name="Panel">A row for each period and a column for each asset.</param>
/// <param name="Periods">For each row, the ISO date on which it ends if the file has dates, and else its label.</param>
/// <param name="Notes">Sentences that say which rows were lost, and to which asset.</param>
public sealed record Returns(Panel Panel, Values<string> Periods, Values<string> Notes)
{
    /// <summary>Sentences that say which values look wrong.</summary>
    public Values<string> Warnings { get; init; }

    /// <summary>The latest price of each asset, in the panel's order, if the file held prices.</summary>
    public Option<Values<double>> LastPrices { get; init; }

    /// <summary>The periods in a year, such as 252, 52 or 12, if the dates show it.</summary>
    public Option<double> PeriodsPerYear { get; init; }
}
