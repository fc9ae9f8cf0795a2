using CsCheck;

namespace Dro.Testing;

internal static class SeededCases
{
    /// <summary>CsCheck's own Sample seeds only its first case, so all are drawn here from one generator.</summary>
    public static IEnumerable<T> Seeded<T>(Gen<T> cases, int count)
    {
        var random = new PCG(1, 20240131);
        for (var i = 0; i < count; i++)
        {
            yield return cases.Generate(random, null, out _);
        }
    }

    public static void ForSeeded<T>(this Gen<T> cases, int count, Action<T> check) =>
        Assert.All(Seeded(cases, count), check);
}
