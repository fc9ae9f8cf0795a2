using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Reads a table with a row for each date and item.</summary>
internal static class LongFormat
{
    public static Fin<Content> Read(Column by, Column value, TimeColumn? time, List<string> notes)
    {
        if (by.Encode(Limits.Columns) is not var (items, names))
        {
            return Faults.TooLarge($"Column {Quote(by.Name)}", Limits.Columns, "item");
        }

        if (by.Find(at => names[items[at]] == "") is >= 0 and var nameless)
        {
            return Faults.Bad($"{by.Cite(nameless)}, so its item is unknown.", "Name the item in every row.");
        }

        return time is null || time.Keys.Contains(DateText.None) ? InFileOrder(items, names, value, time) : Pivot(items, names, value, time, notes);
    }

    /// <summary>Refuses a long file that was not announced, since its items would be pooled into one history.</summary>
    public static DroError? Suspect(Column[] columns, Role[] roles, TimeColumn? time)
    {
        var rows = columns[0].Length;
        var times = time is null || IsStrict(time.Keys) ? rows : time.Keys.Distinct().Count();
        if (time is not null && 4L * times > 3L * rows)
        {
            return null;
        }

        var suspects = columns
            .Where(column => roles[column.Index] is Role.Text or Role.Ids || (time is not null && column.Hint == NameHint.Item))
            .Where(column => !column.Hint.IsTime() && column.Hint != NameHint.Cycle && 2 * column.Filled > rows)
            .Where(column => time is not null || column.Hint is NameHint.Item or NameHint.Id)
            .OrderBy(column => column.Hint != NameHint.Item);
        foreach (var column in suspects)
        {
            if (column.Encode(Math.Min(Limits.Columns, 2 * rows / 3)) is (var items, { Count: > 1 } names) && (time is null || SharesTimes(time.Keys, items))
                && !names.TrueForAll(name => CalendarWords.Month(name) > 0 || (name.Length > 2 && CalendarWords.IsFiller(name))))
            {
                return Faults.Ambiguous(
                    "by",
                    $"The rows seem to belong to several items, which column {Quote(column.Name)} names: {QuoteAll(names)}.",
                    $"Give --by {Quote(column.Name)} to read each item apart, or --by none to pool the rows.");
            }
        }

        return null;
    }

    private static bool IsStrict(long[] keys) => RowOrder.Direction(keys) != 0 && !keys.Skip(1).Where((key, i) => key == keys[i]).Any();

    private static bool SharesTimes(long[] keys, int[] items)
    {
        var first = new Dictionary<long, int>();
        return keys.Where((key, at) => !first.TryAdd(key, items[at]) && first[key] != items[at]).Any();
    }

    private static Content InFileOrder(int[] items, List<string> names, Column value, TimeColumn? time)
    {
        var rows = names.ConvertAll(_ => new List<int>());
        for (var at = 0; at < items.Length; at++)
        {
            rows[items[at]].Add(at);
        }

        var scratch = new double[rows.Max(own => own.Count)];
        var series = names.Select((name, item) => Series.Read(name, value, [.. rows[item]], scratch) with { OwnPeriods = Periods.Of(rows[item], time, null, value) });
        return new(series.ToValues(), new([], [], []), time?.Doubt);
    }

    private static Fin<Content> Pivot(int[] items, List<string> names, Column value, TimeColumn time, List<string> notes)
    {
        var keys = time.Keys;
        var slots = new Dictionary<long, int>();
        var firstRows = Enumerable.Range(0, keys.Length).Where(at => slots.TryAdd(keys[at], 0)).ToList();
        if (Faults.UnlessSizeFits(firstRows.Count, names.Count) is { } tooLarge)
        {
            return tooLarge;
        }

        var cycle = RowOrder.Cycle(time, items);
        if (cycle != 0 || time.Doubt is null)
        {
            firstRows.Sort((a, b) => cycle == 0 ? keys[a].CompareTo(keys[b]) : cycle * a.CompareTo(b));
        }

        for (var slot = 0; slot < firstRows.Count; slot++)
        {
            slots[keys[firstRows[slot]]] = slot;
        }

        var (rows, twice, latest, reordered) = (new int[names.Count * slots.Count], new DroError?[names.Count], new int[names.Count], false);
        Array.Fill(rows, -1);
        for (var at = 0; at < keys.Length; at++)
        {
            var (item, slot) = (items[at], slots[keys[at]]);
            ref var row = ref rows[(item * slots.Count) + slot];
            twice[item] ??= row < 0 ? null : Faults.Ambiguous(
                "date",
                Say($"Rows {value.Line(row)} and {value.Line(at)} both give {Quote(names[item])} a value for {Quote(time.Column.Text(at))}."),
                "Keep one row for each date and item, or give --date none to use every row as an observation.");
            (row, reordered, latest[item]) = (at, reordered || slot < latest[item], slot);
        }

        var guessed = time.Scale == TimeScale.Labels || cycle > 0;
        if (reordered && !guessed && time.Doubt is null)
        {
            notes.Add($"The rows were sorted by column {Quote(time.Column.Name)}, oldest first.");
        }

        var scratch = new double[slots.Count];
        var series = names.Select((name, item) => twice[item] is { } fault ? new(name, [], fault) : Series.Read(name, value, rows.AsSpan(item * slots.Count, slots.Count), scratch));
        return new Content(series.ToValues(), Periods.Of(firstRows, time, null, value), time.Doubt ?? (reordered && guessed
            ? Faults.Ambiguous("date", $"The items do not list the periods of column {Quote(time.Column.Name)} in one order.", "Write dates as 2024-01-31, or give --date none to keep the file's order.")
            : null));
    }
}
