using static Dro.Words;

namespace Dro;

/// <summary>
/// Sorts a timeline's entries into groups that may sell alike: by place in the season, or by an event's label.
/// </summary>
/// <param name="Source">"season", or the event's name.</param>
/// <param name="Names">Each group's name.</param>
/// <param name="Groups">Each entry's group.</param>
internal sealed record Grouping(string Source, string[] Names, int[] Groups)
{
    public const string Season = "season";

    /// <summary>Where a blank usually says that nothing is on, these say the same.</summary>
    private static readonly Values<string> Denials = ["0", "no", "n", "none", "false"];

    /// <summary>The source's name does not settle this, since an event may be called "season" too.</summary>
    public bool IsSeason { get; private init; }

    /// <summary>
    /// The groups start on a Monday or in January where the dates allow, and otherwise with the first row.
    /// </summary>
    public static Grouping BySeason(Timeline timeline, int length)
    {
        var first = timeline.Periods[0] - timeline.Rows[0];
        var start = timeline.Calendar is { } calendar ? StartOfCycle(calendar, length) : first;
        string NameOf(int place) =>
            timeline.Calendar?.NameInSeason(start + place, length) ?? Say($"period {place + 1} of {length}");
        int PlaceOf(int period) => (((period - start) % length) + length) % length;

        return new(Season, [.. Enumerable.Range(0, length).Select(NameOf)], Array.ConvertAll(timeline.Periods, PlaceOf))
        {
            IsSeason = true,
        };
    }

    /// <summary>Group 0 is the usual label, which a blank one stands for too.</summary>
    public static Fin<Grouping> ByEvent(EventColumn column, Timeline timeline, History history)
    {
        var past = timeline.Rows.Take(timeline.Observed).Select(row => column.Labels[row]);
        var usual = past.CountBy(label => label).MaxBy(label => label.Value).Key;
        Dictionary<string, int> groupOf = new() { [usual] = 0 };
        var groups = new int[timeline.Count];
        for (var entry = 0; entry < groups.Length; entry++)
        {
            var row = timeline.Rows[entry];
            var label = entry < timeline.Observed ? column.Labels[row] : ComingLabel(column, row, usual);
            if (label is null)
            {
                return NoFutureValue(column, timeline.Describe(entry, history), usual);
            }

            var isUsual = label == "" || (usual == "" && Denials.Contains(label, StringComparer.OrdinalIgnoreCase));
            var meant = isUsual ? usual : label;
            groupOf.TryAdd(meant, groupOf.Count);
            groups[entry] = groupOf[meant];
        }

        return new Grouping(column.Name, [.. groupOf.OrderBy(group => group.Value).Select(group => group.Key)], groups);
    }

    /// <summary>The grouping of only these entries.</summary>
    public Grouping Pick(int[] entries) => this with { Groups = Array.ConvertAll(entries, entry => Groups[entry]) };

    /// <summary>The sum of each group's values among the first entries.</summary>
    public double[] Sums(ReadOnlySpan<double> values)
    {
        var sums = new double[Names.Length];
        for (var entry = 0; entry < values.Length; entry++)
        {
            sums[Groups[entry]] += values[entry];
        }

        return sums;
    }

    /// <summary>The size of each group among this many first entries.</summary>
    public int[] Counts(int entries)
    {
        var counts = new int[Names.Length];
        foreach (var group in Groups.AsSpan(0, entries))
        {
            counts[group]++;
        }

        return counts;
    }

    /// <summary>
    /// A blank counts only if it is the usual way to say that nothing is on. Otherwise it was more likely forgotten.
    /// </summary>
    private static string? ComingLabel(EventColumn column, int row, string usual)
    {
        var written = row < column.Labels.Count ? column.Labels[row] : null;
        if (!string.IsNullOrEmpty(written))
        {
            return written;
        }

        return column.Expected ?? (usual == "" ? written : null);
    }

    private static int StartOfCycle(Calendar calendar, int length)
    {
        var sinceMonday = ((int)calendar.Anchor.DayOfWeek + 6) % 7;
        return calendar switch
        {
            { Days: 1 } when length == 7 => -sinceMonday,
            { Months: > 0 } => -(calendar.Anchor.Month - 1) / calendar.Months,
            _ => -Math.Min(length, (calendar.Anchor.DayOfYear - 1) / calendar.Days),
        };
    }

    private static DroError NoFutureValue(EventColumn column, string period, string usual) =>
        new(
            ErrorKind.InvalidSetting,
            $"The event '{column.Name}' has no value for {period}.",
            "After the history, add a row for each period to plan, "
                + "with its date and events and with the demand left empty. "
                + $"Or add --event \"{column.Name}={usual}\" to give them all the usual value.",
            "event"
        );
}
