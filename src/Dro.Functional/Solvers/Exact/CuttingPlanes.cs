namespace Dro;

/// <summary>
/// Minimises over a vector, with HiGHS as the master. The master's optimum is a lower bound. Each trial point lies only part of the way
/// from the best point toward the master's, which keeps the method from swinging between far corners.
/// </summary>
internal static class CuttingPlanes
{
    private const double FirstReach = 16,
        FarthestReach = 1e9;

    public static Fin<Incumbent> Run(IOracle oracle, Frame frame, double tolerance, int maxIterations)
    {
        var (program, n) = (frame.Program(), frame.Start.Length);
        var (height, fixedRows) = (program.Bounds.Count, program.Constraints.Count);
        using var master = HighsModel.Of(
            program with
            {
                Costs = [.. program.Costs, 1],
                Bounds = [.. program.Bounds, HighsModel.Free],
            }
        );
        var (trial, slope, reach, pull) = (frame.Start, new double[n], FirstReach, 0.25);
        var fence = Fence(master, program, frame, reach);
        var (origin, lastUsed) = (double.NaN, new List<int>());
        Incumbent? best = null;
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            if (oracle.Evaluate(trial, slope).Failed(out var found, out var error))
            {
                return error;
            }

            origin = best is null ? found.Lower : origin;
            var improved = best is null || found.Upper < best.At.Upper;
            best = improved
                ? new(trial, found, best?.Floor ?? double.NegativeInfinity, iteration)
                : best! with
                {
                    Iterations = iteration,
                };
            pull = improved ? Math.Min(0.5, 1.5 * pull) : Math.Max(1.0 / (n + 4), 0.8 * pull);
            master.AddRows(Cut(frame, trial, (found.Lower - origin) / frame.CostUnit, slope, height));
            lastUsed.Add(iteration);
            if (master.Run() is { } failure)
            {
                return failure;
            }

            var (lowest, target) = (origin + (master.Value * frame.CostUnit), frame.Decision(master.Point));
            var fenced = Enumerable
                .Range(0, n)
                .Any(i =>
                    Math.Abs(master.ColumnDuals[i]) > 1e-9
                    && (
                        master.ColumnDuals[i] > 0
                            ? fence[i].Low != program.Bounds[i].Low
                            : fence[i].High != program.Bounds[i].High
                    )
                );
            best = fenced ? best : best with { Floor = Math.Max(best.Floor, lowest) };
            var slack = (tolerance * best.At.Size) + (1e-8 * frame.CostUnit);
            if (best.At.Lower - best.Floor <= slack)
            {
                return best.Floor <= best.At.Upper + slack + (1e-3 * best.At.Size) ? best : Errors.NotConvex();
            }

            DropStale(master, fixedRows, lastUsed, iteration, patience: 20 + (3 * n));
            if (
                fenced
                && (
                    best.At.Lower - lowest <= slack
                    || Enumerable
                        .Range(0, n)
                        .Any(i => Math.Abs(best.Point[i] - frame.Start[i]) > reach * frame.Units[i] / 2)
                )
            )
            {
                if ((reach *= 4) > FarthestReach)
                {
                    return Errors.Unbounded();
                }

                fence = Fence(master, program, frame, reach);
            }

            trial = [.. best.Point.Zip(target, (from, to) => from + (pull * (to - from)))];
        }

        return Errors.NotConverged("The exact solver", maxIterations, best!.At.Upper - best.Floor);
    }

    /// <summary>A box around the start keeps the master bounded. Its optimum bounds the true one only while the box does not press on it.</summary>
    private static Interval[] Fence(HighsModel master, LinearProgram program, Frame frame, double reach)
    {
        Interval[] fence =
        [
            .. frame.Start.Select(
                (start, i) =>
                    new Interval(
                        Math.Max(program.Bounds[i].Low, (start / frame.Units[i]) - reach),
                        Math.Min(program.Bounds[i].High, (start / frame.Units[i]) + reach)
                    )
            ),
        ];
        for (var i = 0; i < fence.Length; i++)
        {
            master.SetBounds(i, fence[i]);
        }

        return fence;
    }

    private static SparseLines Cut(Frame frame, double[] at, double value, double[] slope, int height)
    {
        var cut = new SparseLines().Begin(
            (
                value - (System.Numerics.Tensors.TensorPrimitives.Dot<double>(slope, at) / frame.CostUnit),
                double.PositiveInfinity
            )
        );
        for (var i = 0; i < slope.Length; i++)
        {
            cut.Put(i, -slope[i] * frame.Units[i] / frame.CostUnit);
        }

        return cut.Put(height, 1);
    }

    /// <summary>Cuts that have long been slack only slow the master down.</summary>
    private static void DropStale(HighsModel master, int fixedRows, List<int> lastUsed, int iteration, int patience)
    {
        for (var cut = 0; cut < lastUsed.Count; cut++)
        {
            lastUsed[cut] = master.RowDuals[fixedRows + cut] != 0 ? iteration : lastUsed[cut];
        }

        if (iteration % 32 == 0)
        {
            master.DropRows(row => row >= fixedRows && iteration - lastUsed[row - fixedRows] > patience);
            lastUsed.RemoveAll(used => iteration - used > patience);
        }
    }
}
