using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>
/// Turns a grid into items, step by step: the frame, the decimal marks, totals, each column's role, and time.
/// </summary>
internal static class Interpretation
{
    public static Fin<Content> Of(Grid grid, ReadOptions options, List<string> notes)
    {
        if (Frame.Of(grid, options, notes).Failed(out var frame, out var error))
        {
            return error;
        }

        if (ColumnsWithoutTotals(frame, options, notes).Failed(out var columns, out error))
        {
            return error;
        }

        if (ColumnChoices.Of(columns, options).Failed(out var choices, out error))
        {
            return error;
        }

        Roles.Settle(columns, choices, frame.HasHeader);
        var time = TimeColumn.Find(columns, choices, options, notes);
        return choices.By is { } by
            ? ReadLong(columns, by, choices.Value, time, notes)
            : ReadWide(columns, time, options, notes);
    }

    private static Fin<Column[]> ColumnsWithoutTotals(Frame frame, ReadOptions options, List<string> notes)
    {
        var columns = ColumnsWithMarks(frame, options, notes);
        if (options.Totals is not null)
        {
            return columns;
        }

        if (UnlabelledTotals.EndTable(columns, notes).Failed(out var endsInTotals, out var error))
        {
            return error;
        }

        // The columns are tallied again without the last row, but their notes have been given already.
        return endsInTotals ? ColumnsWithMarks(frame with { Rows = frame.Rows[..^1] }, options, notes: []) : columns;
    }

    private static Column[] ColumnsWithMarks(Frame frame, ReadOptions options, List<string> notes)
    {
        var columns = Column.AllOf(frame, notes);
        DecimalMarks.Settle(columns, frame.Grid.Separator, options.Decimal, notes);
        return columns;
    }

    private static Fin<Content> ReadWide(Column[] columns, TimeColumn? time, ReadOptions options, List<string> notes)
    {
        // An option that names no column here is --by none, which asks for the rows to be pooled.
        if (options.By is null && PooledItems.Suspect(columns, time) is { } isLong)
        {
            return isLong;
        }

        ColumnNotes.ReportLeftOut(columns.Where(column => column.Role != Role.Observations), "--column", notes);
        ColumnNotes.ReportMixedPercents(columns.Where(column => column.Role == Role.Observations), notes);
        return WideFormat.Read(columns, time, notes);
    }

    private static Fin<Content> ReadLong(
        Column[] columns,
        Column by,
        Column? chosenValue,
        TimeColumn? time,
        List<string> notes
    )
    {
        if (ValueColumn(columns, by, chosenValue).Failed(out var value, out var error))
        {
            return error;
        }

        var unused = columns.Where(column => column != by && column != value && column != time?.Column);
        ColumnNotes.ReportLeftOut(unused, "--value", notes);
        if (LongFormat.ItemsOf(by).Failed(out var items, out error))
        {
            return error;
        }

        return LongFormat.Read(items, value, time, notes);
    }

    private static Fin<Column> ValueColumn(Column[] columns, Column by, Column? chosen)
    {
        if (chosen is not null)
        {
            return chosen;
        }

        var candidates = Array.FindAll(columns, column => column.Role == Role.Observations);
        return candidates switch
        {
            [] => Faults.Bad(
                $"There is no column of numbers beside {Quote(by.Name)}.",
                "Name it with --value COLUMN.",
                "value"
            ),
            [var only] => only,
            _ => Faults.Ambiguous(
                "value",
                $"The columns {QuoteAll(candidates.Select(column => column.Name))} all hold numbers.",
                "Choose one with --value COLUMN."
            ),
        };
    }
}
