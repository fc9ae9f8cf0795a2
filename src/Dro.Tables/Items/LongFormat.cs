using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Reads a table with a row for each date and item.</summary>
internal static class LongFormat
{
    /// <summary>The item of each row.</summary>
    public static Fin<CodedTexts> ItemsOf(Column by)
    {
        if (by.Encode(Limits.Columns) is not { } items)
        {
            return Faults.TooLarge($"Column {Quote(by.Name)}", Limits.Columns, "item");
        }

        var nameless = by.Find(at => items.Texts[items.Codes[at]] == "");
        if (nameless >= 0)
        {
            return Faults.Bad($"{by.Cite(nameless)}, so its item is unknown.", "Name the item in every row.");
        }

        return items;
    }

    public static Fin<Content> Read(CodedTexts items, Column value, TimeColumn? time, List<string> notes)
    {
        if (time is null || time.Keys.Contains(DateText.None))
        {
            return InFileOrder(items, value, time);
        }

        return ByPeriod(items, value, time, notes);
    }

    // Without a time in every row the items cannot be lined up, so each has periods of its own.
    private static Content InFileOrder(CodedTexts items, Column value, TimeColumn? time)
    {
        var rowsOfItem = items.Texts.ConvertAll(_ => new List<int>());
        for (var at = 0; at < items.Codes.Length; at++)
        {
            rowsOfItem[items.Codes[at]].Add(at);
        }

        var scratch = new double[rowsOfItem.Max(rows => rows.Count)];
        var series = items.Texts.Select((name, item) => SeriesOf(name, rowsOfItem[item]));
        return new(series.ToValues(), Periods.None, time?.Doubt);

        Series SeriesOf(string name, List<int> rows)
        {
            var periods = Periods.Of(rows, time, labels: null, value);
            return Series.Read(name, value, [.. rows], scratch) with { OwnPeriods = periods };
        }
    }

    private static Fin<Content> ByPeriod(CodedTexts items, Column value, TimeColumn time, List<string> notes)
    {
        var timeline = new Timeline(time, items.Codes);
        if (Faults.UnlessSizeFits(timeline.Count, items.Texts.Count) is { } tooLarge)
        {
            return tooLarge;
        }

        var pivot = new Pivot(items, time, timeline);
        var doubt = time.Doubt;
        if (doubt is null && pivot.MovedRows)
        {
            if (timeline.FollowsFile)
            {
                doubt = NoOneOrder(time.Column);
            }
            else
            {
                notes.Add(RowOrder.SortedNote(time.Column));
            }
        }

        var periods = Periods.Of(timeline.FirstRows, time, labels: null, value);
        return new Content(pivot.Read(value), periods, doubt);
    }

    private static DroError NoOneOrder(Column time) =>
        Faults.Ambiguous(
            "date",
            $"The items do not list the periods of column {Quote(time.Name)} in one order.",
            "Write dates as 2024-01-31, or give --date none to keep the file's order."
        );
}
