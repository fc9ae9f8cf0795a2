using static Dro.Charts.Entry;

namespace Dro.Charts;

/// <summary>What the plan's rule would have cost on the items' own histories, beside the sample average's.</summary>
internal sealed class TrackRecords
{
    /// <summary>A record costs several plans' time, so of many items only some, evenly spaced, get one.</summary>
    private const int MostItems = 50;

    private readonly int planned;
    private readonly Values<Record> records;

    public TrackRecords(Values<Solved<DemandPlan>> plans)
    {
        planned = plans.Count;
        records = plans.AtMost(MostItems).Select(RecordOf).Somes().ToValues();
    }

    public Grid Table()
    {
        Values<string> columns = ["item", "periods", "this rule", "sample average", "difference", "± error"];
        static Values<Entry> Row(Record record) =>
            [
                record.Item,
                record.Periods,
                record.Cost,
                record.UsualCost,
                record.Difference.Mean,
                record.Difference.StandardError,
            ];

        return new(
            "Cost for each period, had the rule been followed in the past",
            columns,
            records.Select(Row).ToValues()
        );
    }

    public IEnumerable<string> InWords()
    {
        var usual = records.Sum(record => record.UsualCost);
        if (usual == 0)
        {
            yield break;
        }

        var saving = 1 - (records.Sum(record => record.Cost) / usual);
        var comparison = Math.Round(100 * saving) switch
        {
            > 0 and var percent => $"{Show(percent)}% less than",
            < 0 and var percent => $"{Show(-percent)}% more than",
            _ => "about the same as",
        };
        var scope = records.Count < planned ? $"of {records.Count} of the items" : "of the history";
        yield return $"On the later periods {scope}, each planned from only what came before, "
            + $"this rule would have cost {comparison} the sample average, "
            + "which always orders what was best on all past periods together.";
    }

    /// <summary>Absent for a history that is too short, and for forecasts of the user's own.</summary>
    private static Option<Record> RecordOf(Solved<DemandPlan> item) =>
        from result in item.Result.TrackRecord().ToOption()
        from cost in result.Runs[0].Cost
        from usual in result.Runs[^1].Cost
        from difference in result.Runs[0].VersusSampleAverage
        select new Record(item.Name, result.Periods.Count, cost, usual, difference);

    private sealed record Record(string Item, int Periods, double Cost, double UsualCost, Difference Difference);
}
