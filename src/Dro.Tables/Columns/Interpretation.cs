using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Turns a grid into items, step by step: the frame, the decimal marks, totals, each column's role, and time.</summary>
internal static class Interpretation
{
    public static Fin<Content> Of(Grid grid, ReadOptions options, List<string> notes)
    {
        if (Frame.Of(grid, options, notes).Failed(out var frame, out var error) || Columns(frame, options, notes).Failed(out var columns, out error))
        {
            return error;
        }

        var index = new NameIndex<Column>(columns, column => column.Name);
        var (by, value, date) = (Chosen("by", options.By), Chosen("value", options.Value), Chosen("date", options.Date));
        if (error is not null)
        {
            return error;
        }

        if (value is not null && by is null)
        {
            return Faults.Invalid("by", "The option --value picks the number column of a long file.", "Name its column of items with --by COLUMN, or pick columns with --column.");
        }

        var numeric = columns.Count(column => column.HoldsNumbers && column != by);
        var roles = Array.ConvertAll(columns, column => column == by ? Role.Ids : Roles.Of(column, frame.HasHeader, numeric == 1));
        var times = options.Date is null ? TimeColumn.Candidates(columns, roles).Where(column => column != value).ToList() : date is null ? [] : [date];
        if (date is not null && roles[date.Index] == Role.Observations)
        {
            roles[date.Index] = Role.Periods;
        }

        var time = times.Count == 0 ? null : TimeColumn.Read(times[0], columns, roles, options.DateOrder);
        if (times.Count > 1 && roles[times[1].Index] == Role.Dates)
        {
            notes.Add($"Took the dates from column {Quote(times[0].Name)}. To take them from another, give --date COLUMN.");
        }

        if (by is null)
        {
            ReportLeftOut(columns.Where(column => roles[column.Index] != Role.Observations), roles, "--column", notes);
            ReportPercents(Array.FindAll(columns, column => roles[column.Index] == Role.Observations), notes);
            return (options.By is null ? LongFormat.Suspect(columns, roles, time) : null) is { } isLong ? isLong : WideFormat.Read(columns, roles, time, notes);
        }

        var values = value is null ? Array.FindAll(columns, column => roles[column.Index] == Role.Observations) : [value];
        ReportLeftOut(columns.Where(column => column != by && column != time?.Column && !values.Contains(column)), roles, "--value", notes);
        return values switch
        {
            [] => Faults.Bad($"There is no column of numbers beside {Quote(by.Name)}.", "Name it with --value COLUMN.", "value"),
            [var only] => LongFormat.Read(by, only, time, notes),
            _ => Faults.Ambiguous("value", $"The columns {QuoteAll(values.Select(column => column.Name))} all hold numbers.", "Choose one with --value COLUMN."),
        };

        Column? Chosen(string setting, string? name)
        {
            var found = name is null ? null : index.Find(name);
            error ??= found is null && name is not null && (setting == "value" || !name.Equals("none", StringComparison.OrdinalIgnoreCase))
                ? Faults.NoColumn(setting, name, columns.Select(column => column.Name))
                : null;
            return found;
        }
    }

    private static Fin<Column[]> Columns(Frame frame, ReadOptions options, List<string> notes)
    {
        var columns = Settled(frame, notes);
        return options.Totals is not null ? columns
            : UnlabelledTotals.EndTable(columns, notes).Failed(out var hasTotals, out var error) ? error
            : hasTotals ? Settled(frame with { Rows = frame.Rows[..^1] }, [])
            : columns;

        Column[] Settled(Frame table, List<string> said)
        {
            var all = Column.AllOf(table, said);
            DecimalMarks.Settle(all, table.Grid.Separator, options.Decimal, said);
            return all;
        }
    }

    private static void ReportLeftOut(IEnumerable<Column> columns, Role[] roles, string option, List<string> notes)
    {
        var left = columns.Where(column => roles[column.Index] != Role.Empty || !column.IsUnnamed).ToList();
        if (left.Count > 0)
        {
            var advice = left.Exists(column => column.HoldsNumbers) ? $" To use a column of numbers as data, name it with {option}." : "";
            notes.Add($"Left out {(left.Count == 1 ? "column" : "columns")} {List(left, column => $"{Quote(column.Name)} ({Describe(column, roles[column.Index])})")}.{advice}");
        }
    }

    /// <summary>A column of percentages without the sign would be read at a hundred times the others' scale.</summary>
    private static void ReportPercents(Column[] columns, List<string> notes)
    {
        var signed = columns.ToLookup(column => column.Find(at => Math.Abs(column.Number(at)) > 0) is >= 0 and var first && column.Text(first).Contains('%'), column => column.Name);
        if (signed.Count > 1)
        {
            notes.Add($"The percent signs of {QuoteAll(signed[true])} were read as hundredths, but there are none in {QuoteAll(signed[false])}. Check that the units agree.");
        }
    }

    private static string Describe(Column column, Role role) => role switch
    {
        Role.Observations => "other numbers",
        Role.Empty => "no values",
        Role.Text => column.CountOf(CellKind.Text) < column.Filled ? "mostly text" : "text",
        Role.Dates => "dates",
        Role.Years => "years",
        Role.Periods => "periods",
        Role.Ids => "identifiers",
        _ => "row numbers",
    };
}
