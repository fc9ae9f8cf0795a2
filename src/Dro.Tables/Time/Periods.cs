namespace Dro.Tables;

/// <summary>The label of each row of a table: its date, its own text or its line. Dates and lines become text only on demand.</summary>
internal sealed record Periods(Values<long> Ticks, Values<string> Texts, Values<int> Lines)
{
    public int Count => Math.Max(Ticks.Count, Lines.Count);

    public string this[int row] => Ticks.Count > 0 ? DateText.Iso(Ticks[row])
        : Texts.Count > 0 && Texts[row] != "" ? Texts[row]
        : Wording.Say($"row {Lines[row]}");

    /// <summary>The labels of some rows of a frame.</summary>
    /// <param name="rows">Their positions.</param>
    /// <param name="time">The time column, if any.</param>
    /// <param name="labels">The column whose text names the rows when there are no dates, if any.</param>
    /// <param name="any">Any column, for the lines.</param>
    public static Periods Of(IReadOnlyList<int> rows, TimeColumn? time, Column? labels, Column any) =>
        time is { Scale: TimeScale.Dates } && rows.All(at => time.Keys[at] >= 0)
            ? new(rows.Select(at => time.Keys[at]).ToValues(), [], [])
            : new([], (time?.Column ?? labels) is { } column ? rows.Select(column.Text).ToValues() : [], rows.Select(any.Line).ToValues());
}
