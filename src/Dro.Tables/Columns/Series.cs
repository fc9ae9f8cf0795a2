namespace Dro.Tables;

/// <summary>One item's values in time order, with NaN where one is missing.</summary>
/// <param name="Name">The item's name.</param>
/// <param name="Values">A value for each period.</param>
/// <param name="Fault">Why the values cannot be used, such as the first bad cell.</param>
/// <param name="IsListed">False for a column that is used only if it is asked for by name.</param>
/// <param name="OwnPeriods">Its periods, if it does not share the table's.</param>
internal sealed record Series(string Name, Values<double> Values, DroError? Fault, bool IsListed = true, Periods? OwnPeriods = null)
{
    /// <summary>Reads the column's cells at the given positions, where -1 stands for a period with no row.</summary>
    public static Series Read(string name, Column column, ReadOnlySpan<int> rows, Span<double> scratch)
    {
        var fault = column.Doubt;
        for (var i = 0; i < rows.Length && fault is null; i++)
        {
            scratch[i] = rows[i] < 0 ? double.NaN : column.Number(rows[i]);
            fault = rows[i] >= 0 && double.IsNaN(scratch[i]) ? column.Fault(rows[i]) : null;
        }

        return new(name, fault is null ? Dro.Values.Of<double>(scratch[..rows.Length]) : [], fault);
    }
}

/// <summary>All that a table holds.</summary>
/// <param name="Series">Its items, and the columns that were left out.</param>
/// <param name="Periods">The labels of its rows.</param>
/// <param name="Doubt">Why the rows may not be in time order.</param>
internal sealed record Content(Values<Series> Series, Periods Periods, DroError? Doubt);
