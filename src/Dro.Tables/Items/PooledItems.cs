using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Refuses a long file that was not announced, since its items would be pooled into one history.</summary>
internal static class PooledItems
{
    // With more distinct times than this share of its rows, a file is wide and has a few slips.
    private const double MostTimesPerRow = 0.75;

    // Weekdays of two letters, such as "Mo" and "Fr", may as well be codes.
    private const int ShortestWeekday = 3;

    public static DroError? Suspect(Column[] columns, TimeColumn? time)
    {
        var rows = columns[0].Length;
        if (time is not null && CountDistinct(time.Keys) > MostTimesPerRow * rows)
        {
            return null;
        }

        // The items of a long file come round again, so there are at most two for every three rows.
        var mostItems = Math.Min(Limits.Columns, 2 * rows / 3);
        var suspects = columns
            .Where(column => MayNameItems(column, hasTime: time is not null))
            .OrderByDescending(column => column.Hint == NameHint.Item);
        foreach (var column in suspects)
        {
            if (column.Encode(mostItems) is { } items && AreItems(items, time))
            {
                var name = Quote(column.Name);
                return Faults.Ambiguous(
                    "by",
                    $"The rows seem to belong to several items, which column {name} names: {QuoteAll(items.Texts)}.",
                    $"Give --by {name} to read each item apart, or --by none to pool the rows."
                );
            }
        }

        return null;
    }

    // Sorted keys without repeats are the usual case, and need no set.
    private static int CountDistinct(long[] keys) => Trends.IsStrict(keys) ? keys.Length : keys.Distinct().Count();

    private static bool MayNameItems(Column column, bool hasTime)
    {
        var namesTime = column.Hint.IsTime() || column.Hint == NameHint.Cycle;
        var isMostlyFilled = 2 * column.Filled > column.Length;
        if (namesTime || !isMostlyFilled || column.Role == Role.Events)
        {
            return false;
        }

        // Times that repeat are evidence already. Without them, the name and the cells must agree.
        var holdsLabels = column.Role is Role.Text or Role.Ids;
        return hasTime
            ? holdsLabels || column.Hint == NameHint.Item
            : holdsLabels && column.Hint is NameHint.Item or NameHint.Id;
    }

    private static bool AreItems(CodedTexts items, TimeColumn? time)
    {
        if (items.Texts.Count <= 1 || items.Texts.TrueForAll(IsMonthOrWeekday))
        {
            return false;
        }

        return time is null || SomeTimeHasTwoItems(time.Keys, items.Codes);
    }

    private static bool IsMonthOrWeekday(string name) =>
        CalendarWords.Month(name) > 0 || (name.Length >= ShortestWeekday && CalendarWords.IsFiller(name));

    private static bool SomeTimeHasTwoItems(long[] keys, int[] items)
    {
        var firstItemAt = new Dictionary<long, int>();
        for (var at = 0; at < keys.Length; at++)
        {
            var isNewTime = firstItemAt.TryAdd(keys[at], items[at]);
            if (!isNewTime && firstItemAt[keys[at]] != items[at])
            {
                return true;
            }
        }

        return false;
    }
}
