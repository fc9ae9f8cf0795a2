namespace Dro.Tables;

/// <summary>The history of one item, oldest first and without its missing values.</summary>
/// <param name="Name">The item's name, as the file spells it.</param>
/// <param name="Sample">Its observations, or why they cannot be used.</param>
/// <param name="Periods">For each observation, its ISO date if the file has dates, and else its row's label.</param>
/// <param name="Notes">Sentences that say what was left out of this item.</param>
public sealed record Item(string Name, Fin<Sample> Sample, Values<string> Periods, Values<string> Notes)
{
    /// <summary>Sentences that say why its history may mislead. Several items may share one.</summary>
    public Values<string> Warnings { get; init; }
}
