namespace Dro;

/// <summary>How one candidate did on the held-out observations.</summary>
/// <param name="Candidate">The candidate, as text.</param>
/// <param name="Cost">Its mean held-out cost, or why it was skipped.</param>
/// <param name="StandardError">The error of its difference from the first candidate that was scored.</param>
/// <param name="IsChosen">Whether it won.</param>
public sealed record Score(string Candidate, Fin<double> Cost, double StandardError, bool IsChosen);

/// <summary>The winning candidate, to be fitted again on all the data, and every candidate's score in the order given.</summary>
public sealed record Tuned<T>(T Best, Values<Score> Scores)
{
    /// <summary>How many candidates failed on some split, such as by an empty set.</summary>
    public int Skipped => Scores.Count(score => score.Cost.IsFail);
}

/// <summary>What a decision meets on one held-out row, and how all of those together become a cost for each.</summary>
internal sealed record Scoring(Func<Values<double>, Matrix, IEnumerable<double>> Outcomes, Func<double[], double[]> Costs)
{
    public static Scoring By(Loss loss) => new(
        (decision, rows) => new Pricer(loss).MoveTo(decision.Span) is var pricer ? Enumerable.Range(0, rows.Rows).Select(i => pricer.Value(rows.Row(i))) : [],
        costs => costs);
}

/// <summary>Chooses among candidates by held-out cost. A set that is chosen this way has no guarantee.</summary>
public static class Tuner
{
    /// <summary>The candidate with the smallest held-out cost.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="loss">Scores a decision on a held-out row.</param>
    /// <param name="candidates">Anything: numbers, tuples of settings, methods. The first is the default.</param>
    /// <param name="decide">Makes a decision from part of the data. A candidate for which it fails is skipped and counted.</param>
    /// <param name="validation">The splits. The default is five folds.</param>
    /// <param name="evidence">By how many standard errors a candidate must beat the default. Validation on a few points is mostly noise.</param>
    public static Fin<Tuned<T>> Tune<T>(
        this Panel data, Loss loss, IEnumerable<T> candidates, Func<Panel, T, Fin<Values<double>>> decide, Validation? validation = null, double evidence = 0) =>
        loss.Outcomes != data.Dimension
            ? Errors.Mismatch($"The loss has {loss.Outcomes} random variables, but the data have {data.Dimension}.")
            : data.Tune(
                Scoring.By(loss),
                candidates.ToValues(),
                part => candidate => decide(part, candidate).Bind<Values<double>>(decision => loss.Check(decision.Span) is { } error ? error : decision),
                validation ?? Validation.KFold(),
                evidence);

    /// <summary>The same for one variable. Each part keeps the sample's resolution.</summary>
    public static Fin<Tuned<T>> Tune<T>(
        this Sample data, Loss loss, IEnumerable<T> candidates, Func<Sample, T, Fin<Values<double>>> decide, Validation? validation = null, double evidence = 0) =>
        Panel.Of(data).Tune(loss, candidates, (part, candidate) => Sample.Of(part.Rows.Cells, data.Resolution).Bind(sample => decide(sample, candidate)), validation, evidence);

    /// <summary>The fit is curried, so that work on one part can serve every candidate.</summary>
    internal static Fin<Tuned<T>> Tune<T>(
        this Panel data, Scoring scoring, Values<T> candidates, Func<Panel, Func<T, Fin<Values<double>>>> fit, Validation validation, double evidence)
    {
        if ((Errors.UnlessBetween("candidates", candidates.Count, 1, 100_000) ?? Errors.UnlessNonNegative("evidence", evidence)) is { } error
            || validation.Splits(data.Count).Failed(out var splits, out error!))
        {
            return error;
        }

        var (outcomes, failures) = (candidates.Select(_ => new List<double>()).ToArray(), new DroError?[candidates.Count]);
        foreach (var split in splits)
        {
            var (decide, heldOut) = (fit(data.Pick(split.Fit)), data.Rows.Pick(split.Score));
            for (var c = 0; c < candidates.Count; c++)
            {
                if (failures[c] is null && !decide(candidates[c]).Failed(out var decision, out failures[c]))
                {
                    outcomes[c].AddRange(scoring.Outcomes(decision, heldOut));
                    failures[c] = outcomes[c].TrueForAll(double.IsFinite) ? null : Errors.LossNotFinite();
                }
            }
        }

        return Array.IndexOf(failures, null) < 0
            ? failures[0]!
            : Choose(candidates, [.. outcomes.Select((seen, c) => failures[c] is { } failure ? failure : Fin<double[]>.Succ(scoring.Costs([.. seen])))], evidence);
    }

    private static Tuned<T> Choose<T>(Values<T> candidates, Fin<double[]>[] costs, double evidence)
    {
        var first = Array.FindIndex(costs, cost => cost.IsSucc);
        var differences = Array.ConvertAll(costs, cost => cost.Map(each => Moments.MeanWithError([.. each.Zip((double[])costs[first], (own, usual) => own - usual)])).IfFail((0, 0)));
        var best = Enumerable.Range(0, costs.Length).Where(c => differences[c].Mean < -evidence * differences[c].Error).Prepend(first).MinBy(c => differences[c].Mean);
        return new(candidates[best], candidates.Select((candidate, c) => new Score(Words.Say($"{candidate}"), costs[c].Map(each => each.Average()), differences[c].Error, c == best)).ToValues());
    }
}
