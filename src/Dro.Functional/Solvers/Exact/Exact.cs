namespace Dro;

/// <summary>Minimises a worst-case cost to a proved gap.</summary>
public static class Exact
{
    private const int MostIterations = 20_000;

    /// <summary>The allowed decision with the least worst-case cost.</summary>
    /// <param name="set">The distributions.</param>
    /// <param name="loss">The cost, and the allowed decisions.</param>
    /// <param name="tolerance">The gap to prove, relative to the worst case's mean absolute cost. Each set's default is well inside its own accuracy.</param>
    /// <param name="maxIterations">Reaching this is an error.</param>
    public static Fin<Solution> Minimize(this IAmbiguitySet set, Loss loss, double? tolerance = null, int maxIterations = MostIterations)
    {
        if ((Errors.UnlessPositive("tolerance", tolerance) ?? Errors.UnlessBetween("iterations", maxIterations, 1, 10_000_000)) is { } error
            || set.OracleFor(loss).Failed(out var oracle, out error!))
        {
            return error;
        }

        using (oracle)
        {
            return from frame in Frame.Of(set, loss)
                   from best in SearchUntilSettled(oracle, frame, tolerance, maxIterations)
                   from solution in Conclude(set, loss, oracle, best)
                   select solution;
        }
    }

    /// <summary>The same over all the densities in a band.</summary>
    public static Fin<Solution> Minimize(this IBand band, Loss loss) => band.AsSet().Bind(set => set.Minimize(loss));

    /// <summary>The decision alone, for callers that would throw its worst case away.</summary>
    internal static Fin<Values<double>> Decide(this IAmbiguitySet set, Loss loss, double? tolerance = null) => set.OracleFor(loss).Bind(oracle =>
    {
        using (oracle)
        {
            return Frame.Of(set, loss).Bind(frame => SearchUntilSettled(oracle, frame, tolerance)).Map(best => best.Point.Freeze());
        }
    });

    internal static Fin<Solution> Conclude(IAmbiguitySet set, Loss loss, IOracle oracle, Incumbent best) =>
        oracle.Report(best.Point, set.AssuranceFor(loss))
            .Map(worst => new Solution(set.Method, best.Point.Freeze(), worst, Math.Max(0, Math.Max(worst.Cost, best.At.Upper) - best.Floor), best.Iterations));

    internal static Fin<Incumbent> SearchUntilSettled(IOracle oracle, Frame frame, double? tolerance = null, int maxIterations = MostIterations)
    {
        for (var iterations = 0; ;)
        {
            if (SearchOnce(oracle, frame, tolerance, maxIterations).Failed(out var best, out var error) || oracle.Widen(best.Point).Failed(out var changed, out error))
            {
                return error;
            }

            iterations += best.Iterations;
            if (!changed)
            {
                return best with { Iterations = iterations };
            }

            frame = frame with { Start = best.Point };
        }
    }

    /// <summary>Solves over the part of the set that the oracle has met so far.</summary>
    private static Fin<Incumbent> SearchOnce(IOracle oracle, Frame frame, double? asked, int maxIterations)
    {
        var (loss, tolerance) = (frame.Loss, asked ?? oracle.Tolerance);
        if (loss.Decisions == 1)
        {
            return ScalarSearch.Run(oracle, frame, tolerance, maxIterations);
        }

        // The quick methods usually finish the job. Where one does not, cutting planes take over from its point.
        tolerance = asked ?? Math.Max(tolerance, 1e-7);
        var head = oracle switch
        {
            SmoothedOracle { HasThreshold: true } smooth => SpectralDescent.Run(smooth, frame, tolerance, maxIterations),
            { Scenarios: { } scenarios } when loss.Pieces.Count == 2 => ScenarioProgram.Run(oracle, scenarios, frame),
            _ => null,
        };
        return head is not null && head.IsProved(tolerance)
            ? head
            : CuttingPlanes.Run(oracle, frame with { Start = head?.Point ?? frame.Start }, tolerance, maxIterations);
    }
}
