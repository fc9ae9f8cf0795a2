using MathNet.Numerics;
using static Dro.Words;

namespace Dro;

/// <summary>What a history was too short to show, and what its rows left out.</summary>
internal static class ForecastWarnings
{
    public static IEnumerable<string> OfSeason(Grouping season, OpenPeriods open)
    {
        var length = season.Names.Length;
        var places = length - open.ClosedPlaces;
        if (length > 1 && !Factors.AreEnough(open.Demand.Length, places))
        {
            yield return Say(
                $"The history is too short to show a season of {length} periods, which takes two full cycles,"
            ) + " so it is planned with no season.";
        }
    }

    /// <summary>Listed coming rows are planned as they are, though they may pass over periods that trade.</summary>
    public static IEnumerable<string> OfSkipped(Grouping season, Timeline timeline, History history)
    {
        if (timeline.Calendar is not { } calendar)
        {
            yield break;
        }

        int PlaceOf(int period) => Euclid.Modulus(period, season.Names.Length);
        var trading = timeline.Periods.Take(timeline.Observed).Select(PlaceOf).ToHashSet();
        var coming = timeline.Periods[timeline.Observed..];
        var next = calendar.PeriodOf(history.Dates[history.PastRows - 1]) + 1;
        var unlisted = Enumerable.Range(next, Math.Max(0, coming[^1] - next)).Except(coming);
        if (unlisted.Where(period => trading.Contains(PlaceOf(period))).ToValues() is [var first, ..] skipped)
        {
            var others = skipped.Count > 1 ? Say($", the first of {skipped.Count} periods") : "";
            yield return Say($"Nothing is planned for {calendar.DateOf(first):yyyy-MM-dd}{others}")
                + ", which the coming rows pass over. Add a row for each period that needs an order.";
        }
    }

    public static IEnumerable<string> OfEvent(Grouping grouping, Timeline timeline)
    {
        var seen = grouping.Groups.Take(timeline.Observed).ToHashSet();
        if (!Factors.AreEnough(timeline.Observed, seen.Count))
        {
            yield return Say(
                $"The event '{grouping.Source}' has {seen.Count} different values, too many to learn from."
            ) + " Give it a few labels, such as 0 and 1.";
            yield break;
        }

        var counts = grouping.Counts(timeline.Observed);
        foreach (var rare in grouping.Groups.Skip(timeline.Observed).Distinct().Where(group => counts[group] <= 1))
        {
            var often = counts[rare] == 0 ? "never" : "only once";
            yield return $"The event '{grouping.Source}' was {often} '{grouping.Names[rare]}' in the history, "
                + "so the periods in which it will be are forecast as average ones.";
        }

        // Beside an on and an off, a label that came once is often a slip, or a spreadsheet's error.
        var strays = seen.Where(group => counts[group] == 1).Except(grouping.Groups.Skip(timeline.Observed));
        if (seen.Count > 2 && strays.Order().ToValues() is [var stray, ..])
        {
            yield return $"The event '{grouping.Source}' was '{grouping.Names[stray]}' only once, so nothing is learnt "
                + "from that period. Check it for a slip, and give occasions that are alike one label.";
        }
    }
}
