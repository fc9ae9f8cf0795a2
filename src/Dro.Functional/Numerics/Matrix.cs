namespace Dro;

/// <summary>An immutable table of numbers, stored a row at a time.</summary>
public sealed record Matrix
{
    internal Matrix(double[] ownedCells, int columns)
    {
        Cells = ownedCells.Freeze();
        Columns = columns;
    }

    /// <summary>The number of rows.</summary>
    public int Rows => Cells.Count / Columns;

    /// <summary>The number of columns, at least 1.</summary>
    public int Columns { get; }

    internal Values<double> Cells { get; }

    /// <summary>One cell.</summary>
    public double this[int row, int column] => Row(row)[column];

    /// <summary>One row, without a copy.</summary>
    public ReadOnlySpan<double> Row(int row) => Cells.Span.Slice(row * Columns, Columns);

    /// <summary>A copy of one column.</summary>
    public Values<double> Column(int column)
    {
        var values = new double[Rows];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = this[row, column];
        }

        return values.Freeze();
    }

    /// <summary>A copy of the rows with these indices, in that order.</summary>
    internal Matrix Pick(ReadOnlySpan<int> rows)
    {
        var cells = new double[rows.Length * Columns];
        for (var i = 0; i < rows.Length; i++)
        {
            Row(rows[i]).CopyTo(cells.AsSpan(i * Columns));
        }

        return new(cells, Columns);
    }
}
