namespace Dro.Charts;

public static partial class Plot
{
    private const int MostRows = 25;

    /// <summary>Each candidate's held-out cost. The bars are one standard error of its difference from the first. Of many, the best are shown.</summary>
    public static Figure Tuning(Values<Score> scores)
    {
        var shown = scores.Index().OrderByDescending(each => each.Item.IsChosen).ThenBy(each => each.Item.Cost.IfFail(double.PositiveInfinity))
            .Take(MostRows).OrderBy(each => each.Index).Select(each => each.Item).ToValues();
        Mark Dots(string name, Ink ink, bool isChosen) => Dotted(
            name, ink, shown.Select(score => score.IsChosen == isChosen ? score.Cost.ToOption().Map(cost => (cost, score.StandardError)) : default));

        return new(
            shown.Count < scores.Count ? $"Tuning: the best {shown.Count} of {scores.Count} candidates" : "Tuning",
            new Pane(
                new("held-out cost, ± 1 error of the difference from the first"),
                new("") { Names = shown.Select(score => score.Cost.IsSucc ? score.Candidate : $"{score.Candidate} (skipped)").ToValues() },
                [Dots("candidate", Ink.Blue, false), Dots("chosen", Ink.Red, true)]));
    }

    /// <summary>A portfolio's weights, largest first. Of many assets, the smallest positions are summed in a last row.</summary>
    public static Figure Weights(PortfolioPlan plan)
    {
        var ranked = plan.Names.Zip(plan.Weights, (name, weight) => (Name: name, Weight: weight)).OrderByDescending(asset => Math.Round(Math.Abs(asset.Weight), 9)).ToValues();
        var named = ranked.Take(ranked.Count <= MostRows ? MostRows : Math.Min(MostRows - 1, ranked.Count(asset => Math.Abs(asset.Weight) > 1e-6))).OrderByDescending(asset => asset.Weight).ToValues();
        var rest = ranked.Skip(named.Count).ToValues();
        return new("Weights", new Pane(
            new("share of the budget") { Format = ".3~%", FromZero = true },
            new("") { Names = [.. named.Select(asset => asset.Name), .. rest.Count > 0 ? [$"{rest.Count} others, {Entry.Percent(Math.Round(rest.Sum(asset => asset.Weight), 4)).Text} in all"] : Values.Of<string>()] },
            [new("", Stroke.Bars, Ink.Blue, named.Select(asset => asset.Weight).ToValues(), named.Select((_, row) => (double)row).ToValues())]));
    }

    /// <summary>A point with an error bar on each row that has one.</summary>
    private static Mark Dotted(string name, Ink ink, IEnumerable<Option<(double Value, double Error)>> rows)
    {
        var points = rows.Select((row, place) => row.Map(found => (found.Value, found.Error, Place: (double)place))).Somes().ToValues();
        return new(name, Stroke.Points, ink, points.Select(point => point.Value).ToValues(), points.Select(point => point.Place).ToValues())
        {
            Errors = points.Select(point => point.Error).ToValues(),
        };
    }
}
