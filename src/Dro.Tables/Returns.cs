namespace Dro.Tables;

/// <summary>The returns of several assets over the periods that all of them have, oldest first.</summary>
/// <param name="Panel">A row for each period and a column for each asset.</param>
/// <param name="Periods">For each row, the ISO date on which it ends if the file has dates, and else its label.</param>
/// <param name="Notes">Sentences that say which rows were lost, and to which asset.</param>
public sealed record Returns(Panel Panel, Values<string> Periods, Values<string> Notes);
