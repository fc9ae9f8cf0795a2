using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Minimises a smooth objective by projected gradient steps of Barzilai–Borwein length (Birgin, Martínez and Raydan). The tangent
/// plane's least value over the feasible set is the lower bound.
/// </summary>
internal static class SpectralDescent
{
    private const int Memory = 10, MostBacktracks = 40, CheckEvery = 4;

    /// <summary>The best point reached, proved or not; null if there is none.</summary>
    public static Incumbent? Run(SmoothedOracle oracle, Frame frame, double tolerance, int maxIterations)
    {
        using var projector = new Projector(frame.Loss.Feasible);
        var n = frame.Start.Length;
        var (x, slope, next, nextSlope, direction) = (frame.Start.ToArray(), new double[n], new double[n], new double[n], new double[n]);
        if (oracle.Settle(x, slope).Failed(out var here, out _))
        {
            return null;
        }

        // The threshold is always at its best, so it takes no steps and adds nothing to the gap.
        slope[^1] = 0;
        var (best, recent) = (new Incumbent([.. x], here, double.NegativeInfinity, 0), Enumerable.Repeat(here.Upper, Memory).ToArray());
        var length = frame.Units[0] * frame.Units[0] / frame.CostUnit;
        var (patience, earlierGap) = (100 + n, double.PositiveInfinity);
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            if (iteration % patience == 0)
            {
                // Progress stalls at the tip of a cone, such as all cash, which cutting planes settle at once.
                if (best.At.Lower - best.Floor > earlierGap / 2)
                {
                    break;
                }

                earlierGap = best.At.Lower - best.Floor;
            }

            TensorPrimitives.MultiplyAdd(slope, -length, x, direction);
            var stuck = projector.Project(direction) is not null;
            TensorPrimitives.Subtract<double>(direction, x, direction);
            var descent = TensorPrimitives.Dot<double>(slope, direction);
            stuck |= descent >= 0;
            if (stuck || iteration % CheckEvery == 0)
            {
                best = best with { Floor = Math.Max(best.Floor, here.Lower + projector.Lowest(slope) - TensorPrimitives.Dot<double>(slope, x)), Iterations = iteration };
                if (stuck || best.IsProved(tolerance))
                {
                    break;
                }
            }

            var (share, ceiling) = (1.0, recent.Max() + (1e-14 * here.Size));
            for (var backtrack = 0; ; backtrack++, share /= 3)
            {
                TensorPrimitives.MultiplyAdd(direction, share, x, next);
                if (backtrack == MostBacktracks || oracle.Settle(next, nextSlope).Failed(out here, out _))
                {
                    return best;
                }

                if (here.Upper <= ceiling + (1e-4 * share * descent))
                {
                    break;
                }
            }

            nextSlope[^1] = 0;
            var curvature = TensorPrimitives.Dot<double>(nextSlope, direction) - descent;
            length = Math.Min(curvature > 0 ? share * TensorPrimitives.SumOfSquares<double>(direction) / curvature : double.PositiveInfinity, 1e3 * frame.Units[0] / nextSlope.Max(Math.Abs));
            (x, next, slope, nextSlope, recent[iteration % Memory]) = (next, x, nextSlope, slope, here.Upper);
            best = here.Upper <= best.At.Upper ? best with { Point = [.. x], At = here } : best;
        }

        return best;
    }
}
