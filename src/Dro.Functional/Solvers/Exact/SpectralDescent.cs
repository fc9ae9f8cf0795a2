using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Minimises a smooth objective by projected gradient steps of Barzilai–Borwein length (Birgin, Martínez and Raydan).
/// The tangent plane's least value over the feasible set is the lower bound.
/// </summary>
internal sealed class SpectralDescent(SmoothedOracle oracle, Frame frame, Projector projector)
{
    /// <summary>A step need only improve on the worst of this many recent costs.</summary>
    private const int Memory = 10;

    private const int MostBacktracks = 40;
    private const double Backtrack = 3;
    private const double SufficientDecrease = 1e-4;
    private const double RelativeRounding = 1e-14;

    /// <summary>No step reaches more than this many of the problem's units before it is projected.</summary>
    private const double LongestStep = 1e3;

    /// <summary>The floor may need an LP, so it is not raised at every step.</summary>
    private const int StepsPerFloor = 4;

    private const int LeastPatience = 100;

    /// <summary>The best point reached, proved or not; null if there is none.</summary>
    public static Incumbent? Run(SmoothedOracle oracle, Frame frame, double tolerance, int maxIterations)
    {
        using var projector = new Projector(frame.Loss.Feasible);
        return new SpectralDescent(oracle, frame, projector).Descend(tolerance, maxIterations);
    }

    private Incumbent? Descend(double tolerance, int maxIterations)
    {
        if (Visit([.. frame.Start]) is not { } here)
        {
            return null;
        }

        var best = new Incumbent(here.Point, here.At, Floor: double.NegativeInfinity, Iterations: 0);
        var recentCosts = Enumerable.Repeat(here.At.Upper, Memory).ToArray();
        var length = frame.Units[0] * frame.Units[0] / frame.CostUnit;
        var patience = LeastPatience + frame.Start.Length;
        var earlierGap = double.PositiveInfinity;
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            if (iteration % patience == 0)
            {
                // Progress stalls at the tip of a cone, such as all cash, which cutting planes settle at once.
                if (best.OpenGap > earlierGap / 2)
                {
                    break;
                }

                earlierGap = best.OpenGap;
            }

            var direction = DescentFrom(here, length);
            if (direction is null || iteration % StepsPerFloor == 0)
            {
                best = WithFloorFrom(here, best) with { Iterations = iteration };
                if (direction is null || best.IsProved(tolerance))
                {
                    break;
                }
            }

            var ceiling = recentCosts.Max() + (RelativeRounding * here.At.Size);
            if (SearchLine(here, direction, ceiling) is not { } step)
            {
                break;
            }

            here = step.Reached;
            length = NextLength(step, direction);
            recentCosts[iteration % Memory] = here.At.Upper;
            if (here.At.Upper <= best.At.Upper)
            {
                best = best with { Point = here.Point, At = here.At };
            }
        }

        return best;
    }

    private Cut? Visit(double[] point)
    {
        var slope = new double[point.Length];
        if (oracle.Settle(point, slope).Failed(out var cost, out _))
        {
            return null;
        }

        // The threshold is always at its best, so it takes no steps and adds nothing to the gap.
        slope[^1] = 0;
        return new(point, cost, slope);
    }

    /// <summary>The way to the projection of a gradient step; null if that does not lead down.</summary>
    private Direction? DescentFrom(Cut here, double length)
    {
        var move = new double[here.Point.Length];
        TensorPrimitives.MultiplyAdd(here.Slope, -length, here.Point, move);
        if (projector.Project(move) is not null)
        {
            return null;
        }

        TensorPrimitives.Subtract<double>(move, here.Point, move);
        var slope = TensorPrimitives.Dot<double>(here.Slope, move);
        return slope >= 0 ? null : new(move, slope);
    }

    private Incumbent WithFloorFrom(Cut here, Incumbent best)
    {
        var floor = here.At.Lower + projector.Lowest(here.Slope) - TensorPrimitives.Dot<double>(here.Slope, here.Point);
        return floor > best.Floor ? best with { Floor = floor, Cuts = [here] } : best;
    }

    /// <summary>Shortens the move until it lands far enough under the ceiling; null if it never does.</summary>
    private Step? SearchLine(Cut from, Direction direction, double ceiling)
    {
        var share = 1.0;
        for (var backtrack = 0; backtrack < MostBacktracks; backtrack++)
        {
            var point = new double[from.Point.Length];
            TensorPrimitives.MultiplyAdd(direction.Move, share, from.Point, point);
            if (Visit(point) is not { } reached)
            {
                return null;
            }

            if (reached.At.Upper <= ceiling + (SufficientDecrease * share * direction.Slope))
            {
                return new(reached, share);
            }

            share /= Backtrack;
        }

        return null;
    }

    /// <summary>Barzilai and Borwein's length: the inverse of the curvature along the last step.</summary>
    private double NextLength(Step step, Direction direction)
    {
        var longest = LongestStep * frame.Units[0] / step.Reached.Slope.Max(Math.Abs);
        var slopeGained = TensorPrimitives.Dot<double>(step.Reached.Slope, direction.Move) - direction.Slope;
        if (!(slopeGained > 0))
        {
            return longest;
        }

        return Math.Min(step.Share * TensorPrimitives.SumOfSquares<double>(direction.Move) / slopeGained, longest);
    }

    /// <summary>A move, and the cost's rate of change along it.</summary>
    private sealed record Direction(double[] Move, double Slope);

    /// <summary>Where a line search ended, and the share of the move that it took.</summary>
    private sealed record Step(Cut Reached, double Share);
}
