namespace Dro;

/// <summary>
/// Demand that is mostly zeros shows patterns by chance, which cost more to follow, so each step asks more of it.
/// </summary>
internal static class Intermittence
{
    public static bool IsMostlyZero(ReadOnlySpan<double> demand)
    {
        var sales = 0;
        foreach (var amount in demand)
        {
            sales += amount > 0 ? 1 : 0;
        }

        return 2 * sales <= demand.Length;
    }
}
