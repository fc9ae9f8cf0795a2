namespace Dro;

/// <summary>Step 1 of docs/method.md#orders-for-the-coming-periods: a timeline without its closed periods.</summary>
/// <param name="Entries">The open observations, and then the open coming periods.</param>
/// <param name="Demand">The demand of those observations. Returns that outweigh sales count as 0.</param>
/// <param name="Closures">The groups that were set aside.</param>
internal sealed record OpenPeriods(int[] Entries, double[] Demand, Values<Effect> Closures)
{
    /// <summary>How many of the closures are places in the season.</summary>
    public int ClosedPlaces { get; private init; }

    public static OpenPeriods Of(History history, Timeline timeline, Grouping season, Values<Grouping> events)
    {
        int[] everyEntry = [.. Enumerable.Range(0, timeline.Count)];
        var whole = new OpenPeriods(everyEntry, [.. history.Demand.Values.Select(amount => Math.Max(0, amount))], []);
        var open = whole.Without(season, Dro.Closures.AlwaysAbsent(season, timeline));
        foreach (var grouping in events.Prepend(season))
        {
            open = open.Without(grouping, Dro.Closures.AlwaysZero(grouping.Pick(open.Entries), open.Demand));
        }

        return open;
    }

    /// <summary>Nothing is set aside if that would leave too few observations to plan from.</summary>
    private OpenPeriods Without(Grouping grouping, int[] closed)
    {
        if (closed.Length == 0)
        {
            return this;
        }

        bool IsOpen(int entry) => !closed.Contains(grouping.Groups[entry]);

        double[] demand = [.. Demand.Where((_, place) => IsOpen(Entries[place]))];
        if (demand.Length < Observations.Fewest)
        {
            return this;
        }

        var effects = closed.Select(group => new Effect(grouping.Source, grouping.Names[group], Factor: 0));
        return new(Array.FindAll(Entries, IsOpen), demand, [.. Closures, .. effects])
        {
            ClosedPlaces = ClosedPlaces + (grouping.IsSeason ? closed.Length : 0),
        };
    }
}
