using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Puts rows in time order.</summary>
internal static class RowOrder
{
    /// <summary>1 if the keys never fall, -1 if they never rise, and else 0.</summary>
    public static int Direction(long[] keys)
    {
        var (rises, falls) = (false, false);
        for (var i = 1; i < keys.Length; i++)
        {
            (rises, falls) = (rises || keys[i] > keys[i - 1], falls || keys[i] < keys[i - 1]);
        }

        return !falls ? 1 : !rises ? -1 : 0;
    }

    /// <summary>The positions of a wide table's rows, oldest first, and why that order cannot be trusted, if so.</summary>
    public static (int[] Order, DroError? Doubt) Of(TimeColumn? time, int count, List<string> notes)
    {
        var order = Enumerable.Range(0, count).ToArray();
        if (time is null || time.Doubt is not null || time.Scale == TimeScale.Labels)
        {
            return (order, time?.Doubt);
        }

        var (keys, direction, cycle) = (time.Keys, Direction(time.Keys), Cycle(time, null));
        if (cycle < 0 || direction < 0)
        {
            Array.Reverse(order);
            notes.Add($"The rows were newest first by column {Quote(time.Column.Name)}, and were put oldest first.");
        }
        else if (cycle == 0 && direction == 0)
        {
            order = [.. order.OrderBy(at => keys[at])];
            notes.Add($"The rows were sorted by column {Quote(time.Column.Name)}, oldest first.");
        }

        // Several rows for a year or week are in order if the file is.
        var twice = cycle != 0 || (time.Scale == TimeScale.Counter && direction > 0) ? 0 : Enumerable.Range(1, count - 1).FirstOrDefault(i => keys[order[i]] == keys[order[i - 1]]);
        return (order, twice == 0 ? null : Faults.Ambiguous(
            "date",
            Say($"{time.Column.Cite(order[twice])}, as does row {time.Column.Line(order[twice - 1])}."),
            "Keep one row for each date, name the column of items with --by COLUMN, or give --date none to keep the file's order."));
    }

    /// <summary>
    /// 1 if a counter runs forward and only ever starts again from its least value, as weeks 51, 52, 1 do, and -1 if it does so
    /// backward. Sorting by such a counter would mix up the years. Otherwise 0.
    /// </summary>
    /// <param name="time">The counter.</param>
    /// <param name="items">In a long file the item of each row, since only steps within an item count.</param>
    public static int Cycle(TimeColumn time, int[]? items)
    {
        if (time.Scale != TimeScale.Counter || time.Keys.Min() is not (<= 2 and var least))
        {
            return 0;
        }

        var (rises, falls, risesFromLeast, fallsToLeast) = (0, 0, 0, 0);
        var previous = new Dictionary<int, long>();
        for (var at = 0; at < time.Keys.Length; at++)
        {
            var (key, item) = (time.Keys[at], items?[at] ?? 0);
            var last = previous.GetValueOrDefault(item, key);
            (rises, risesFromLeast) = key > last ? (rises + 1, risesFromLeast + (last <= least + 1 ? 1 : 0)) : (rises, risesFromLeast);
            (falls, fallsToLeast) = key < last ? (falls + 1, fallsToLeast + (key <= least + 1 ? 1 : 0)) : (falls, fallsToLeast);
            previous[item] = key;
        }

        return falls > 0 && falls == fallsToLeast && rises >= falls ? 1 : rises > 0 && rises == risesFromLeast && falls > rises ? -1 : 0;
    }
}
