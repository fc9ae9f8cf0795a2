using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Reads a table with a row for each date and item.</summary>
internal static class LongFormat
{
    public static Fin<Content> Read(
        CodedTexts items,
        Column value,
        TimeColumn? time,
        EventLabels[] events,
        List<string> notes
    )
    {
        if (time is null || time.Keys.Contains(DateText.None))
        {
            return InFileOrder(items, value, time, events);
        }

        return ByPeriod(items, value, time, events, notes);
    }

    // Without a time in every row the items cannot be lined up, so each has periods of its own.
    private static Content InFileOrder(CodedTexts items, Column value, TimeColumn? time, EventLabels[] events)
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
            var labelled = events.Select(column => column.At([.. rows])).ToValues();
            return Series.Read(name, value, [.. rows], scratch) with { OwnPeriods = periods, Events = labelled };
        }
    }

    private static Fin<Content> ByPeriod(
        CodedTexts items,
        Column value,
        TimeColumn time,
        EventLabels[] events,
        List<string> notes
    )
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

        foreach (var column in events)
        {
            column.ShareAmongItems(at => timeline.PeriodOf(time.Keys[at]), timeline.Count);
        }

        var periods = Periods.Of(timeline.FirstRows, time, labels: null, value);
        return new Content(pivot.Read(value, events), periods, doubt);
    }

    private static DroError NoOneOrder(Column time) =>
        Faults.Ambiguous(
            "date",
            $"The items do not list the periods of column {Quote(time.Name)} in one order.",
            "Write dates as 2024-01-31, or give --date none to keep the file's order."
        );
}
