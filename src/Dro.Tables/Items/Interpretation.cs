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
        var events = Array.ConvertAll(choices.Events, column => new EventLabels(column));
        return choices.Keys.Length > 0
            ? ReadLong(columns, choices, time, events, notes)
            : ReadWide(columns, time, events, options, notes);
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

    private static Fin<Content> ReadWide(
        Column[] columns,
        TimeColumn? time,
        EventLabels[] events,
        ReadOptions options,
        List<string> notes
    )
    {
        // An option that names no column here is --by none, which asks for the rows to be pooled.
        if (options.AllKeys.Count == 0 && PooledItems.Suspect(columns, time) is { } isLong)
        {
            return isLong;
        }

        ColumnNotes.ReportLeftOut(columns.Where(column => column.Role != Role.Observations), "--column", notes);
        ColumnNotes.ReportMixedPercents(columns.Where(column => column.Role == Role.Observations), notes);
        return WideFormat.Read(columns, time, events, notes);
    }

    private static Fin<Content> ReadLong(
        Column[] columns,
        ColumnChoices choices,
        TimeColumn? time,
        EventLabels[] events,
        List<string> notes
    )
    {
        if (ValueColumn(columns, choices.Keys[0], choices.Value).Failed(out var value, out var error))
        {
            return error;
        }

        var unused = columns.Where(column => !choices.IsLabel(column) && column != value && column != time?.Column);
        ColumnNotes.ReportLeftOut(unused, "--value", notes);
        if (ItemKeys.Of(choices.Keys).Failed(out var items, out error))
        {
            return error;
        }

        return LongFormat.Read(items, value, time, events, notes);
    }

    private static Fin<Column> ValueColumn(Column[] columns, Column by, Column? chosen)
    {
        if (chosen is not null)
        {
            return chosen;
        }

        var candidates = Array.FindAll(columns, column => column.Role == Role.Observations);

        // Columns of 0 and 1 beside one that is called a quantity mark events.
        var amounts = Array.FindAll(candidates, column => column.Any(at => column.Number(at) > 1));
        if (amounts is [var amount] && Vocabulary.IsQuantity(amount.Name))
        {
            return amount;
        }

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
