using CsCheck;

namespace Dro.Tests;

internal static class SeededCases
{
    /// <summary>CsCheck's own Sample seeds only its first case, so all are drawn here from one generator.</summary>
    public static void ForSeeded<T>(this Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 20240131);
        Assert.All(Enumerable.Range(0, count).Select(_ => cases.Generate(random, null, out var _)), check);
    }
}
