namespace Dro;

/// <summary>What looks wrong in a history of demand, whatever is planned from it.</summary>
internal static class DemandWarnings
{
    public static IEnumerable<string> Of(Sample demand)
    {
        foreach (var stray in Strays.Warnings(demand.Values, subject: ""))
        {
            yield return stray;
        }

        if (demand.Sorted[0] < 0)
        {
            yield return "Some demand is negative. Check that returns or corrections belong in the history.";
        }
    }
}
