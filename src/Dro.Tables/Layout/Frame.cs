using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>The table inside a grid, with a column for each variable and a row for each observation.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Rows">The grid's rows that hold observations.</param>
/// <param name="Names">The header's text for each column; empty where it has none.</param>
/// <param name="HasHeader">Whether there is a header.</param>
internal sealed record Frame(Grid Grid, int[] Rows, string[] Names, bool HasHeader)
{
    /// <summary>Finds the header, picks the rows under it, and turns the table if its time runs across.</summary>
    public static Fin<Frame> Of(Grid grid, ReadOptions options, List<string> notes)
    {
        var opening = new Opening(grid);
        if (opening.ValueColumns == 0)
        {
            return NoNumbers(grid, options);
        }

        if (new HeaderSearch(grid, opening).Find(options).Failed(out var top, out var error))
        {
            return error;
        }

        if (new BodyRows(grid, opening, top, options).Pick(notes).Failed(out var rows, out error))
        {
            return error;
        }

        if (Reshaping.IsOneRowOfNumbers(grid, opening, top, rows))
        {
            return Reshaping.RowAsColumn(grid, rows[0], notes);
        }

        if (!top.HasHeader && options.Header is null)
        {
            notes.Add(
                Say($"Found no header, so row {grid.Line(rows[0])} is data. ")
                    + "If it names the columns, give --header yes."
            );
        }

        if (AsWritten(grid, top, rows).Failed(out var frame, out error))
        {
            return error;
        }

        var hasItemsInRows = options.AllKeys.Count == 0 && Reshaping.HasDatesAcross(grid, opening, top);
        return hasItemsInRows ? Reshaping.ItemsAsColumns(frame, top.Header, notes) : frame;
    }

    private static Fin<Frame> AsWritten(Grid grid, TableTop top, int[] rows)
    {
        var names = top.HasHeader ? HeaderNames.Of(grid, top, rows) : [];
        if (RowWidths.Check(grid, top, rows, names.Length) is { } uneven)
        {
            return uneven;
        }

        var unnamedColumns = Math.Max(0, rows.Max(grid.Extent) - names.Length);
        return new Frame(grid, rows, [.. names, .. Enumerable.Repeat("", unnamedColumns)], top.HasHeader);
    }

    private static DroError NoNumbers(Grid grid, ReadOptions options)
    {
        if (grid.Count == 0)
        {
            var cause = options.Skip > 0 ? "Nothing is left below the skipped rows." : "The file is empty.";
            return Faults.Bad(cause, "Give a file with a column of numbers.");
        }

        return Faults.Bad(
            $"The file has no rows of numbers; it starts with {Quote(grid.Summary(0))}.",
            "Check that the export holds data, or give its --separator.",
            "separator"
        );
    }
}
