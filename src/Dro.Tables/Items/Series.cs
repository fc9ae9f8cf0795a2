namespace Dro.Tables;

/// <summary>One item's values in time order, with NaN where one is missing.</summary>
/// <param name="Name">The item's name.</param>
/// <param name="Values">A value for each period.</param>
/// <param name="Fault">Why the values cannot be used, such as the first bad cell.</param>
/// <param name="IsListed">False for a column that is used only if it is asked for by name.</param>
/// <param name="OwnPeriods">Its periods, if it does not share the table's.</param>
internal sealed record Series(
    string Name,
    Values<double> Values,
    DroError? Fault,
    bool IsListed = true,
    Periods? OwnPeriods = null
)
{
    /// <summary>Stands in place of a position for a period in which the item has no row.</summary>
    public const int NoRow = -1;

    /// <summary>The label of each event in each of its periods.</summary>
    public Values<EventColumn> Events { get; init; }

    public static Series Unusable(string name, DroError? fault) => new(name, Values: [], fault);

    /// <summary>Reads the column's cells at the given positions.</summary>
    /// <param name="name">The item's name.</param>
    /// <param name="column">The column of its values.</param>
    /// <param name="rows">For each period a position in the column, or <see cref="NoRow"/>.</param>
    /// <param name="scratch">Room for a value in each period, which all the items of a table share.</param>
    public static Series Read(string name, Column column, ReadOnlySpan<int> rows, Span<double> scratch)
    {
        if (column.Doubt is { } doubt)
        {
            return Unusable(name, doubt);
        }

        var values = scratch[..rows.Length];
        for (var period = 0; period < rows.Length; period++)
        {
            var row = rows[period];
            if (row == NoRow)
            {
                values[period] = double.NaN;
                continue;
            }

            values[period] = column.Number(row);
            if (double.IsNaN(values[period]) && column.Fault(row) is { } fault)
            {
                return Unusable(name, fault);
            }
        }

        return new(name, Dro.Values.Of<double>(values), Fault: null);
    }
}
