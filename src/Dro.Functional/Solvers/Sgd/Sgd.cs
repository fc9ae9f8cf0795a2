namespace Dro;

/// <summary>One step of stochastic gradient descent on (x, λ).</summary>
/// <param name="Index">The number of steps taken, from 0.</param>
/// <param name="Decision">x.</param>
/// <param name="Level">λ.</param>
/// <param name="AverageDecision">The mean of x so far, weighted by the steps. This is the one that converges.</param>
/// <param name="AverageLevel">The same mean of λ.</param>
public readonly record struct Iterate(long Index, Values<double> Decision, double Level, Values<double> AverageDecision, double AverageLevel);

/// <summary>The paper's Algorithm 3: projected steps η/√(k + 1) along draws of the dual's subgradient.</summary>
public static class Sgd
{
    private const int DefaultBatch = 64;

    /// <summary>
    /// The iterates: lazy, and the same each time they are enumerated. They end only if the loss stops being finite or a projection
    /// fails, which <see cref="MinimizeBySgd"/> reports as an error. Steps are in each block's own unit, so they need no tuning.
    /// </summary>
    /// <param name="dual">The objective.</param>
    /// <param name="seed">Seeds the draws.</param>
    /// <param name="batch">Draws for each step.</param>
    /// <param name="stepFactor">Multiplies the default steps.</param>
    /// <exception cref="ArgumentOutOfRangeException">The batch or the factor is not positive.</exception>
    public static IEnumerable<Iterate> SgdIterates(this Dual dual, long seed = 0, int batch = DefaultBatch, double stepFactor = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(batch);
        return stepFactor > 0 && double.IsFinite(stepFactor) ? Fresh() : throw new ArgumentOutOfRangeException(nameof(stepFactor));

        IEnumerable<Iterate> Fresh()
        {
            if (!Prepare(dual).Failed(out var ready, out _))
            {
                foreach (var iterate in Steps(ready.Oracle, ready.Frame, ready.Level, seed, batch, stepFactor))
                {
                    yield return iterate;
                }
            }
        }
    }

    /// <summary>The averaged decision after a fixed number of steps. Its gap is measured against the exact solver's lower bound.</summary>
    /// <param name="dual">The objective.</param>
    /// <param name="seed">Seeds the draws.</param>
    /// <param name="iterations">The number of steps.</param>
    /// <param name="tolerance">A gap above this share of the mean absolute cost is an error.</param>
    public static Fin<Solution> MinimizeBySgd(this Dual dual, long seed = 0, int iterations = 40_000, double tolerance = 0.01)
    {
        if ((Errors.UnlessBetween("iterations", iterations, 1, 10_000_000) ?? Errors.UnlessPositive("tolerance", tolerance)) is { } error
            || Prepare(dual).Failed(out var ready, out error!)
            || Exact.SearchUntilSettled(ready.Oracle, ready.Frame).Failed(out var exact, out error!))
        {
            return error;
        }

        var (oracle, frame, level) = ready;
        var last = Steps(oracle, frame, level, seed, DefaultBatch, 1).Take(iterations + 1).Last();
        if (last.Index < iterations)
        {
            return new DroError(ErrorKind.NotConverged, Words.Say($"SGD could not go past step {last.Index}: the loss was not finite, or a projection failed."), "Use the exact solver.", "solver");
        }

        var (mean, slope) = (last.AverageDecision.Items, new double[frame.Start.Length]);
        double[][] candidates = frame.Step == 0 ? [mean] : [.. new[] { Math.Floor(mean[0] / frame.Step), Math.Ceiling(mean[0] / frame.Step) }
            .Select(count => new[] { Rounding.Multiple(count, frame.Step) }).Where(order => dual.Loss.Feasible.Contains(order))];
        return from priced in candidates.Select(point => oracle.Evaluate(point, slope).Map(at => new Incumbent(point, at, exact.Floor, iterations))).AllOrFirstError()
               let best = priced.MinBy(candidate => candidate.At.Upper)
               from solution in best.IsProved(tolerance)
                   ? Exact.Conclude(dual.Set, dual.Loss, oracle, best)
                   : Errors.NotConverged("SGD", iterations, best.At.Upper - best.Floor)
               select solution;
    }

    private static Fin<(IBandOracle Oracle, Frame Frame, double Level)> Prepare(Dual dual) =>
        from oracle in dual.Densities.OpenBand(dual.Loss)
        from frame in Frame.Of(dual.Set, dual.Loss)
        from first in oracle.Dual(frame.Start, null)
        select (oracle, frame, first.Level);

    private static IEnumerable<Iterate> Steps(IBandOracle oracle, Frame frame, double level, long seed, int batch, double factor)
    {
        using var projector = new Projector(frame.Loss.Feasible);
        var (random, pricer, outcome) = (new RandomStream(seed), new Pricer(frame.Loss), new double[frame.Loss.Outcomes]);
        var (x, slope) = (frame.Start, new double[frame.Start.Length]);
        var (current, weight) = (new Iterate(0, x.Freeze(), level, x.Freeze(), level), 1.0);
        for (long index = 1; ; index++)
        {
            yield return current;

            // The paper's 1 − Σl − Σu has the same mean as ρ − Σ(u − l), which is less noisy.
            var (levelSlope, total) = (oracle.FreeMass, 0.0);
            pricer.MoveTo(x);
            for (var draw = 0; draw < batch; draw++)
            {
                var (floor, room) = oracle.Draw(ref random, outcome);
                var cost = pricer.Value(outcome);
                room = cost >= level ? room : 0;
                pricer.AddKnown(outcome, (floor + room) / batch, pricer.Active);
                (levelSlope, total) = (levelSlope - (room / batch), total + cost);
            }

            pricer.Drain(slope);
            var (step, next, average) = (factor / Math.Sqrt(index), new double[x.Length], new double[x.Length]);
            for (var i = 0; i < x.Length; i++)
            {
                next[i] = x[i] - (step * slope[i] * frame.Units[i] * frame.Units[i] / frame.CostUnit);
                total += next[i];
            }

            if (!double.IsFinite(total) || projector.Project(next) is not null)
            {
                yield break;
            }

            // One heavy node must not throw λ far away. The limit stops binding as the steps shrink.
            level -= oracle.FreeMass > 0 ? frame.CostUnit * Math.Clamp(step * levelSlope / oracle.FreeMass, -1, 1) : 0;
            weight += 1 / Math.Sqrt(index + 1);
            var share = 1 / Math.Sqrt(index + 1) / weight;
            for (var i = 0; i < x.Length; i++)
            {
                average[i] = current.AverageDecision[i] + (share * (next[i] - current.AverageDecision[i]));
            }

            (x, current) = (next, new(index, next.Freeze(), level, average.Freeze(), current.AverageLevel + (share * (level - current.AverageLevel))));
        }
    }
}
