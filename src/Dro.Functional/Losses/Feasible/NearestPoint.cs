using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Wolfe's nearest-point method: HiGHS supplies vertices of the polyhedron, and the target is projected on the hull of a few of them.
/// HiGHS's own quadratic solver is not used, because version 1.12 fails on some degenerate polyhedra and then prints to standard output.
/// </summary>
internal sealed class NearestPoint(FeasibleSet set) : IDisposable
{
    private const double Tolerance = 1e-10;

    private readonly HighsModel model = HighsModel.Of(set.AsProgram());

    /// <summary>The other variables need only their bounds.</summary>
    private readonly int[] tied = [.. Enumerable.Range(0, set.Dimension).Where(set.IsTied)];

    /// <summary>The last answer as a blend of vertices, which is the next call's start.</summary>
    private readonly List<(double[] Vertex, double Share)> blend = [];

    /// <summary>A QR factorisation of the later vertices less the first. It may lag behind them.</summary>
    private readonly List<(double[] Direction, double[] Column)> basis = [];
    private double reach;

    /// <summary>Writes the tied variables of the point nearest to the target.</summary>
    public DroError? Find(double[] target, Span<double> point)
    {
        if (blend.Count == 0)
        {
            if (model.Run() is { } failure)
            {
                return failure;
            }

            blend.Add((Vertex(), 1));
        }

        var (goal, costs) = (Array.ConvertAll(tied, i => target[i]), new double[set.Dimension]);
        var nearest = Settle(goal);
        Fence(nearest, TensorPrimitives.Distance<double>(nearest, goal));
        for (var round = 0; round < 100 + (20 * tied.Length); round++)
        {
            var (away, distance) = (Difference(nearest, goal), TensorPrimitives.Distance<double>(nearest, goal));
            for (var i = 0; i < tied.Length; i++)
            {
                (costs[tied[i]], point[tied[i]]) = (distance > 0 ? away[i] / distance : 0, set.Bounds[tied[i]].Clamp(nearest[i]));
            }

            model.SetCosts(costs);
            if (model.Run() is { } failure)
            {
                return failure;
            }

            var vertex = Vertex();
            var step = Difference(nearest, vertex);
            if (TensorPrimitives.Dot<double>(away, step) <= Tolerance * distance * TensorPrimitives.Norm<double>(step))
            {
                return null;
            }

            blend.Add((vertex, 0));
            var before = nearest;
            nearest = Settle(goal);
            if (TensorPrimitives.Distance<double>(before, nearest) <= 1e-14 * TensorPrimitives.Norm<double>(step))
            {
                return null;
            }
        }

        return Errors.NotConverged("The projection", 100 + (20 * tied.Length), double.PositiveInfinity);
    }

    public void Dispose() => model.Dispose();

    private static double[] Difference(double[] one, double[] other)
    {
        var difference = new double[one.Length];
        TensorPrimitives.Subtract<double>(one, other, difference);
        return difference;
    }

    private double[] Vertex() => Array.ConvertAll(tied, i => model.Point[i]);

    /// <summary>The answer is no farther from an allowed point than the target is, so a box of that size keeps every LP bounded.</summary>
    private void Fence(double[] allowed, double distance)
    {
        if (allowed.Max(Math.Abs) + distance is var needed && needed >= reach)
        {
            reach = 2 * needed;
            Array.ForEach(tied, i => model.SetBounds(i, (Math.Max(set.Bounds[i].Low, -reach), Math.Min(set.Bounds[i].High, reach))));
        }
    }

    /// <summary>Moves the shares toward the nearest point of the vertices' plane, dropping each vertex whose share reaches 0 on the way.</summary>
    private double[] Settle(double[] goal)
    {
        for (var leaving = 0; leaving >= 0;)
        {
            var (wanted, step) = (PlaneShares(goal), 1.0);
            leaving = -1;
            for (var k = 0; k < blend.Count; k++)
            {
                if (wanted[k] < 0 && blend[k].Share / (blend[k].Share - wanted[k]) is var limit && limit <= step)
                {
                    (step, leaving) = (limit, k);
                }
            }

            for (var k = 0; k < blend.Count; k++)
            {
                blend[k] = (blend[k].Vertex, Math.Max(0, double.Lerp(blend[k].Share, wanted[k], step)));
            }

            if (leaving >= 0)
            {
                blend.RemoveAt(leaving);
                basis.RemoveRange(Math.Max(0, leaving - 1), basis.Count - Math.Max(0, leaving - 1));
            }
        }

        var nearest = new double[goal.Length];
        blend.ForEach(part => TensorPrimitives.MultiplyAdd(part.Vertex, part.Share, nearest, nearest));
        return nearest;
    }

    private double[] PlaneShares(double[] goal)
    {
        while (basis.Count + 1 < blend.Count)
        {
            var direction = Difference(blend[basis.Count + 1].Vertex, blend[0].Vertex);
            var (length, column) = (TensorPrimitives.Norm<double>(direction), TakeOutBasis(direction));
            if ((column[^1] = TensorPrimitives.Norm<double>(direction)) <= Tolerance * length && blend[basis.Count + 1].Share == 0)
            {
                // A new vertex that lies in the plane already has nothing to add.
                blend.RemoveAt(basis.Count + 1);
                continue;
            }

            TensorPrimitives.Divide(direction, column[^1], direction);
            basis.Add((direction, column));
        }

        var shares = TakeOutBasis(Difference(goal, blend[0].Vertex))[..^1];
        for (var k = shares.Length - 1; k >= 0; k--)
        {
            shares[k] /= basis[k].Column[k];
            TensorPrimitives.MultiplyAdd(basis[k].Column.AsSpan(0, k), -shares[k], shares.AsSpan(0, k), shares.AsSpan(0, k));
        }

        return [1 - shares.Sum(), .. shares];
    }

    /// <summary>Gram–Schmidt. Gives what it took out along each direction, and a spare last entry.</summary>
    private double[] TakeOutBasis(double[] vector)
    {
        var along = new double[basis.Count + 1];
        for (var k = 0; k < basis.Count; k++)
        {
            along[k] = TensorPrimitives.Dot<double>(basis[k].Direction, vector);
            TensorPrimitives.MultiplyAdd(basis[k].Direction, -along[k], vector, vector);
        }

        return along;
    }
}
