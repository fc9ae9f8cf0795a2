namespace Dro;

/// <summary>The paper's procedure: choose on a 70/30 split by the loss itself, and fit the winner on all the data.</summary>
internal static class PaperMethod
{
    /// <summary>If the winner's set is empty on all the data, the next best takes its place.</summary>
    public static Outcome Run<T>(
        string name, Panel data, Loss loss, Values<T> grid, long seed, Func<Panel, Func<T, Fin<Values<double>>>> decide, Func<T, Fin<Solution>> solve, Func<Values<double>, double> trueCost)
    {
        var scores = data.Tune(Scoring.By(loss), grid, decide, Validation.Holdout(seed: RandomStream.Split(seed, 1)), evidence: 0).Map(tuned => tuned.Scores).IfFail([]);
        var skipped = grid.Count - scores.Count(score => score.Cost.IsSucc);
        foreach (var index in Enumerable.Range(0, grid.Count).OrderBy(i => i < scores.Count ? scores[i].Cost.IfFail(double.PositiveInfinity) : 0))
        {
            if (!solve(grid[index]).Failed(out var solution, out _))
            {
                return new(name, trueCost(solution.Decision), solution.Cost, skipped);
            }
        }

        return new(name, default, default, skipped);
    }

    public static Outcome Scored(string name, Fin<(double Cost, double Bound)> result) =>
        result.Failed(out var found, out _) ? new(name, default, default) : new(name, found.Cost, found.Bound);

    /// <summary>The same function, which computes each answer once.</summary>
    public static Func<T, TResult> Remembering<T, TResult>(Func<T, TResult> compute)
        where T : notnull
    {
        Dictionary<T, TResult> known = [];
        return key => known.TryGetValue(key, out var result) ? result : known[key] = compute(key);
    }
}
