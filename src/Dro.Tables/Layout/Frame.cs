using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>The table inside a grid.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Rows">The grid's rows that hold observations.</param>
/// <param name="Names">The header's text for each column; empty where it has none.</param>
/// <param name="HasHeader">Whether there is a header.</param>
internal sealed record Frame(Grid Grid, int[] Rows, string[] Names, bool HasHeader)
{
    public static Fin<Frame> Of(Grid grid, ReadOptions options, List<string> notes)
    {
        var opening = new Opening(grid);
        if (opening.ValueColumns == 0)
        {
            return grid.Count == 0
                ? Faults.Bad(options.Skip > 0 ? "Nothing is left below the skipped rows." : "The file is empty.", "Give a file with a column of numbers.")
                : Faults.Bad($"The file has no rows of numbers; it starts with {Quote(grid.Summary(0))}.", "Check that the export holds data, or give its --separator.", "separator");
        }

        if (new HeaderSearch(grid, opening).Find(options).Failed(out var top, out var error)
            || new BodyRows(grid, opening, options).Pick(top, notes).Failed(out var rows, out error))
        {
            return error;
        }

        if (rows.Length == 0)
        {
            return Faults.Bad("The file has no rows of data under its header.", "Check that the export holds data, or give --header no.", "header");
        }

        if (top.Header < 0 && rows is [var only] && grid.Extent(only) > 2 && opening.Holds(0) == CellKind.Number)
        {
            notes.Add("The numbers stand in one row, so they were read as one history.");
            return Turned(grid, rows, [.. Enumerable.Range(0, grid.Extent(only))], [""], hasHeader: false);
        }

        if (top.Header < 0 && options.Header is null)
        {
            notes.Add(Say($"Found no header, so row {grid.Line(rows[0])} is data. If it names the columns, give --header yes."));
        }

        var names = top.Header < 0 ? [] : HeaderNames(grid, top, rows);
        if (RowWidths.Check(grid, rows, top.Header, names.Length) is { } uneven)
        {
            return uneven;
        }

        var frame = new Frame(grid, rows, [.. names, .. Enumerable.Repeat("", Math.Max(0, rows.Max(grid.Extent) - names.Length))], top.Header >= 0);
        return options.By is null && HasDatesAcross(grid, top.Header, opening) ? frame.Transposed(top.Header, notes) : frame;
    }

    private static string[] HeaderNames(Grid grid, TableTop top, int[] rows)
    {
        var names = Array.ConvertAll(grid.Texts(top.Header), name => name.ReplaceLineEndings(" "));

        // NumPy writes its header as a comment.
        names = names is ["#", .. var rest] && grid.Separator == ' ' && rest.Length >= grid.Extent(rows[0]) ? rest
            : names is [['#', ' ', .. var first], .. var others] && !first.StartsWith("of ", StringComparison.Ordinal) ? [first.Trim(), .. others]
            : names;

        // Under two rows of names, as in Close over AAPL, it takes both to tell the columns apart.
        foreach (var other in (int[])[top.Header - 1, top.Header + 1])
        {
            if (other >= 0 && other < top.Body && grid.Extent(other) == names.Length && names.Distinct().Count() < names.Length
                && names.Select((name, i) => (other < top.Header ? $"{grid.Text(other, i)} {name}" : $"{name} {grid.Text(other, i)}").Trim()).ToArray() is var joined
                && joined.Distinct().Count() == names.Length)
            {
                return joined;
            }
        }

        return RowWidths.HasUnnamedRowLabels(grid, rows, names) ? ["", .. names] : names;
    }

    private static bool HasDatesAcross(Grid grid, int header, Opening opening) => header >= 0 && grid.Extent(header) > 2 && opening.Holds(0) != CellKind.Date
        && grid.Kind(header, 0) != CellKind.Date
        && 2 * Enumerable.Range(1, grid.Extent(header) - 1).Count(column => grid.Kind(header, column) == CellKind.Date) > grid.Extent(header);

    // Planners often keep a row for each item and a column for each date.
    private Fin<Frame> Transposed(int header, List<string> notes)
    {
        var dated = Enumerable.Range(1, Names.Length - 1).ToLookup(column => Grid.Kind(header, column) == CellKind.Date);
        notes.Add("The dates run across the top, so each row was read as an item, and a row number in a message counts columns.");
        if (dated.Contains(false))
        {
            notes.Add($"Left out the columns that have no date: {QuoteAll(dated[false].Select(column => Names[column]))}.");
        }

        return Turned(Grid, [header, .. Rows], [.. dated[true]], ["date", .. Rows.Select(row => Grid.Text(row, 0))], hasHeader: true);
    }

    private static Fin<Frame> Turned(Grid grid, int[] rows, int[] columns, string[] names, bool hasHeader)
    {
        var turned = new GridBuilder();
        foreach (var column in columns)
        {
            Array.ForEach(rows, row => turned.Copy(grid.Bytes(row, column)));
            if (turned.EndRow(column + 1) is { } error)
            {
                return error;
            }
        }

        var cells = turned.Build(grid.Separator);
        return new Frame(cells, [.. Enumerable.Range(0, cells.Count)], names, hasHeader);
    }
}
