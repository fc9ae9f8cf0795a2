namespace Dro.Tables;

/// <summary>What the keys of a <see cref="TimeColumn"/> stand for.</summary>
internal enum TimeScale
{
    /// <summary>Ticks of dates that can be read in only one way.</summary>
    Dates,

    /// <summary>Ticks of dates whose day and month may be swapped, so that only their order can be trusted.</summary>
    SpelledDates,

    /// <summary>Years, or numbers of periods, which may start again as weeks do.</summary>
    Counter,

    /// <summary>Labels, numbered as they first appear.</summary>
    Labels,
}

/// <summary>The column that says when each row was observed.</summary>
/// <param name="Column">The column.</param>
/// <param name="Keys">For each row a number that grows with time, or <see cref="DateText.None"/>.</param>
/// <param name="Scale">What the keys stand for.</param>
/// <param name="Doubt">Why the keys cannot be trusted to order the rows.</param>
internal sealed record TimeColumn(Column Column, long[] Keys, TimeScale Scale, DroError? Doubt = null)
{
    /// <summary>
    /// Reads the column that the options name, or else the best one. Null if none is to order the rows.
    /// </summary>
    public static TimeColumn? Find(Column[] columns, ColumnChoices choices, ReadOptions options, List<string> notes)
    {
        var column = options.Date is null ? BestCandidate(columns, choices.Value, notes) : choices.Date;
        return column is null ? null : Read(column, columns, options.DateOrder);
    }

    private static Column? BestCandidate(Column[] columns, Column? value, List<string> notes)
    {
        var candidates = columns.Where(column => column != value && MayOrderRows(column)).OrderBy(Rank).ToList();
        if (candidates is [var best, { Role: Role.Dates }, ..])
        {
            notes.Add(
                $"Took the dates from column {Wording.Quote(best.Name)}. To take them from another, give --date COLUMN."
            );
        }

        return candidates.FirstOrDefault();
    }

    private static bool MayOrderRows(Column column) =>
        column.Role switch
        {
            Role.Dates or Role.Years => true,
            Role.Periods or Role.Text => column.Hint.IsTime(),
            _ => false,
        };

    // Dates come first, and then the others in the order of their hints.
    private static int Rank(Column column) => column.Role == Role.Dates ? 0 : (int)column.Hint + 1;

    private static TimeColumn Read(Column column, Column[] columns, DateOrder? order)
    {
        var time = AsDates(column, order) ?? AsYearsWithParts(column, columns) ?? AsCounter(column) ?? AsLabels(column);
        var unread = Array.IndexOf(time.Keys, DateText.None);
        if (unread < 0)
        {
            return time;
        }

        var doubt = Faults.Bad(
            $"{column.Cite(unread)}, which is not a date or period.",
            "Correct it, or give --date none to keep the file's order.",
            "date"
        );
        return time with { Doubt = doubt };
    }

    private static TimeColumn? AsDates(Column column, DateOrder? order)
    {
        if (column.HoldsDates)
        {
            return WrittenDates.Read(column, order);
        }

        var ticks = column.HoldsNumbers ? NumericDates.ReadAnyForm(column) : null;
        return ticks is null ? null : new(column, ticks, TimeScale.Dates);
    }

    private static TimeColumn? AsYearsWithParts(Column column, Column[] columns)
    {
        var ticks = column.Role == Role.Years ? SplitDates.Read(column, columns) : null;
        return ticks is null ? null : new(column, ticks, TimeScale.Dates);
    }

    private static TimeColumn? AsCounter(Column column) =>
        Counters.Read(column) is { } counts ? new(column, counts, TimeScale.Counter) : null;

    private static TimeColumn AsLabels(Column column)
    {
        var codes = column.Encode(most: int.MaxValue)!.Codes;
        var keys = Array.ConvertAll(codes, code => (long)code);
        var doubt = column.Hint == NameHint.Date ? UnknownSpelling(column) : null;
        return new(column, keys, TimeScale.Labels, doubt);
    }

    private static DroError UnknownSpelling(Column column)
    {
        var example = Math.Max(0, column.Find(at => column.Kind(at) != CellKind.Date));
        return Faults.Bad(
            $"{column.Cite(example)}, which is not a date in a known spelling.",
            "Write dates as 2024-01-31, or give --date none if the rows are oldest first.",
            "date"
        );
    }
}
