namespace Dro.Tables;

/// <summary>All that a table holds.</summary>
/// <param name="Series">Its items, and the columns that were left out.</param>
/// <param name="Periods">The labels of its rows.</param>
/// <param name="Doubt">Why the rows may not be in time order.</param>
internal sealed record Content(Values<Series> Series, Periods Periods, DroError? Doubt)
{
    /// <summary>Why the series may give a wrong answer.</summary>
    public Values<string> Warnings { get; init; }

    /// <summary>The series that are used when none is asked for by name.</summary>
    public IEnumerable<Series> Listed => Series.Where(series => series.IsListed);
}
