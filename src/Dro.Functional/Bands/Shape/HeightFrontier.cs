namespace Dro;

/// <summary>The heights of a cell and of its neighbours away from and toward the mode, or weights on those three.</summary>
internal readonly record struct Heights(double Far, double Own, double Near)
{
    public double Dot(Heights other) => (Far * other.Far) + (Own * other.Own) + (Near * other.Near);

    public Heights Toward(Heights other, double share) =>
        new(Far + (share * (other.Far - Far)), Own + (share * (other.Own - Own)), Near + (share * (other.Near - Near)));
}

/// <summary>
/// Finds every vertex of a polytope that is best for some weighting of three of its variables. The vertices found so far split the
/// triangle of weightings into polygons, one for each; when an LP at every corner finds nothing better, convexity proves the list whole.
/// </summary>
internal sealed class HeightFrontier(HighsModel polytope)
{
    private const double Tolerance = 1e-11;
    private const int MostSolves = 2000;

    private readonly double[] costs = new double[polytope.Columns];

    /// <summary>Neighbouring cells ask for the least and greatest of the same heights.</summary>
    private readonly Dictionary<(int Column, bool Greatest), double[]> extremes = [];

    /// <summary>The triples best for a low far cell, a high near cell, and a high (sign 1) or low (−1) own cell. A column of −1 is absent, and reads 0.</summary>
    public Fin<List<Heights>> Of(int far, int own, int near, int sign)
    {
        List<Heights> triangle = [.. far < 0 ? [] : new Heights[] { new(-1, 0, 0) }, new(0, sign, 0), .. near < 0 ? [] : new Heights[] { new(0, 0, 1) }];
        List<Heights> found = [], proved = [];
        for (Heights? next = triangle[0]; next is { } weights; next = Unproved(triangle, found, proved))
        {
            if (Best([(far, weights.Far), (own, weights.Own), (near, weights.Near)]).Failed(out var vertex, out var error) || proved.Count > MostSolves)
            {
                return error ?? Errors.NotConverged("The band's search", MostSolves, double.PositiveInfinity);
            }

            Heights triple = new(far < 0 ? 0 : vertex[far], vertex[own], near < 0 ? 0 : vertex[near]);
            proved.Add(weights);
            if (found.TrueForAll(known => weights.Dot(triple) > weights.Dot(known) + (Tolerance * (1 + Math.Abs(weights.Dot(known))))))
            {
                found.Add(triple);
            }
        }

        return found;
    }

    private static Heights? Unproved(List<Heights> triangle, List<Heights> found, List<Heights> proved)
    {
        bool IsOpen(Heights corner) =>
            !proved.Exists(done => Math.Abs(done.Far - corner.Far) + Math.Abs(done.Own - corner.Own) + Math.Abs(done.Near - corner.Near) < Tolerance);

        if (triangle.FindIndex(IsOpen) is >= 0 and var first)
        {
            return triangle[first];
        }

        foreach (var triple in found)
        {
            var polygon = triangle;
            foreach (var rival in found)
            {
                polygon = Clip(polygon, new(triple.Far - rival.Far, triple.Own - rival.Own, triple.Near - rival.Near));
            }

            if (polygon.FindIndex(IsOpen) is >= 0 and var open)
            {
                return polygon[open];
            }
        }

        return null;
    }

    /// <summary>The part of the polygon where weights · lead ≥ 0.</summary>
    private static List<Heights> Clip(List<Heights> polygon, Heights lead)
    {
        List<Heights> kept = [];
        for (var i = 0; i < polygon.Count; i++)
        {
            var (from, to) = (polygon[i], polygon[(i + 1) % polygon.Count]);
            var (here, there) = (from.Dot(lead), to.Dot(lead));
            if (here >= 0)
            {
                kept.Add(from);
            }

            if (here * there < 0)
            {
                kept.Add(from.Toward(to, here / (here - there)));
            }
        }

        return kept;
    }

    private Fin<double[]> Best(ReadOnlySpan<(int Column, double Weight)> terms)
    {
        var (used, key) = (0, (0, false));
        Array.Clear(costs);
        foreach (var (column, weight) in terms)
        {
            if (weight != 0)
            {
                (costs[column], key, used) = (weight, (column, weight > 0), used + 1);
            }
        }

        if (used == 1 && extremes.TryGetValue(key, out var known))
        {
            return known;
        }

        polytope.SetCosts(costs);
        return polytope.Run() is { } failure ? failure : used == 1 ? extremes[key] = polytope.Point.ToArray() : polytope.Point.ToArray();
    }
}
