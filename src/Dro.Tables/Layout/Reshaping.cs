using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Turns a table whose time runs across into one whose time runs down.</summary>
internal static class Reshaping
{
    private const int FewestCellsAcross = 3;

    public static bool IsOneRowOfNumbers(Grid grid, Opening opening, TableTop top, int[] rows) =>
        !top.HasHeader
        && rows.Length == 1
        && grid.Extent(rows[0]) >= FewestCellsAcross
        && opening.Holds(0) == CellKind.Number;

    public static Fin<Frame> RowAsColumn(Grid grid, int row, List<string> notes)
    {
        notes.Add("The numbers stand in one row, so they were read as one history.");
        var columns = Enumerable.Range(0, grid.Extent(row));
        return Transposed(grid, [row], columns, names: [""], hasHeader: false);
    }

    /// <summary>Whether there is a row for each item and a column for each date, as planners often keep them.</summary>
    public static bool HasDatesAcross(Grid grid, Opening opening, TableTop top)
    {
        if (!top.HasHeader)
        {
            return false;
        }

        var extent = grid.Extent(top.Header);
        var startsWithDates = opening.Holds(0) == CellKind.Date || grid.Kind(top.Header, 0) == CellKind.Date;
        if (extent < FewestCellsAcross || startsWithDates)
        {
            return false;
        }

        var dates = Enumerable.Range(1, extent - 1).Count(column => grid.Kind(top.Header, column) == CellKind.Date);
        return 2 * dates > extent;
    }

    /// <summary>Makes a column of the header's dates, and one of each row, which its first cell names.</summary>
    public static Fin<Frame> ItemsAsColumns(Frame frame, int header, List<string> notes)
    {
        var grid = frame.Grid;
        var afterNames = Enumerable.Range(1, frame.Names.Length - 1);
        var byHavingDate = afterNames.ToLookup(column => grid.Kind(header, column) == CellKind.Date);
        var dated = byHavingDate[true];
        var undated = byHavingDate[false];

        notes.Add(
            "The dates run across the top, so each row was read as an item, "
                + "and a row number in a message counts columns."
        );
        if (undated.Any())
        {
            notes.Add(
                $"Left out the columns that have no date: {QuoteAll(undated.Select(column => frame.Names[column]))}."
            );
        }

        var items = frame.Rows.Select(row => grid.Text(row, 0));
        return Transposed(grid, [header, .. frame.Rows], dated, names: ["date", .. items], hasHeader: true);
    }

    private static Fin<Frame> Transposed(
        Grid grid,
        int[] rows,
        IEnumerable<int> columns,
        string[] names,
        bool hasHeader
    )
    {
        var builder = new GridBuilder();
        foreach (var column in columns)
        {
            foreach (var row in rows)
            {
                builder.Copy(grid.Bytes(row, column));
            }

            if (builder.EndRow(line: column + 1) is { } error)
            {
                return error;
            }
        }

        var transposed = builder.Build(grid.Separator);
        return new Frame(transposed, [.. Enumerable.Range(0, transposed.Count)], names, hasHeader);
    }
}
