using MathNet.Numerics.Statistics;

namespace Dro;

/// <summary>One method's true costs at one law and sample size.</summary>
/// <param name="Law">The law of the data.</param>
/// <param name="Size">The sample size.</param>
/// <param name="Method">The method.</param>
/// <param name="Trials">The trials in which it found a decision. The figures are over these.</param>
/// <param name="Failed">The trials in which it found none.</param>
/// <param name="Skipped">The tuning candidates skipped, over all trials.</param>
/// <param name="Optimum">The least true cost of any decision.</param>
/// <param name="Mean">The mean true cost.</param>
/// <param name="Percentile20">Its 20th percentile.</param>
/// <param name="Percentile80">Its 80th percentile.</param>
/// <param name="VersusBaseline">
/// Against the paper's rival: Kolmogorov–Smirnov under the same reading of α, or Wasserstein.
/// </param>
/// <param name="VersusSampleAverage">Against the sample average.</param>
/// <param name="BoundHeld">The share of trials in which the reported worst case was at least the true cost.</param>
/// <param name="MeanBound">The mean reported worst case.</param>
public sealed record StudyRow(
    string Law,
    int Size,
    string Method,
    int Trials,
    int Failed,
    int Skipped,
    double Optimum,
    double Mean,
    double Percentile20,
    double Percentile80,
    Option<Difference> VersusBaseline,
    Option<Difference> VersusSampleAverage,
    double BoundHeld,
    double MeanBound
)
{
    /// <summary>The mean true cost above the optimum.</summary>
    public double Regret => Mean - Optimum;
}

/// <summary>A study's results.</summary>
/// <param name="Study">Its settings.</param>
/// <param name="Finished">How many of its trials these rows rest on.</param>
/// <param name="Rows">A row for each law, size and method that found any decision.</param>
public sealed record StudySummary(Study Study, int Finished, Values<StudyRow> Rows)
{
    internal static StudySummary Of(Study study, Values<Trial> trials)
    {
        var byId = trials.DistinctBy(trial => trial.Id).ToDictionary(trial => trial.Id);
        Trial[] ordered = [.. study.TrialIds.Where(byId.ContainsKey).Select(id => byId[id])];
        var cells = ordered.GroupBy(trial => (trial.Id.Law, trial.Id.Size)).Select(cell => cell.ToArray());
        var rows = cells.SelectMany(MethodsThatDecided, (cell, method) => Row(study, cell, method));
        return new(study, ordered.Length, rows.ToValues());
    }

    private static IEnumerable<string> MethodsThatDecided(Trial[] cell) =>
        cell.SelectMany(trial => trial.Outcomes)
            .Where(outcome => outcome.Cost.IsSome)
            .Select(outcome => outcome.Method)
            .Distinct();

    /// <summary>One method's row, from a cell of trials that share a law and a size.</summary>
    private static StudyRow Row(Study study, Trial[] cell, string method)
    {
        var id = cell[0].Id;
        Outcome[] outcomes = [.. cell.Select(trial => OutcomeOf(trial, method))];
        double[] costs = [.. outcomes.Select(outcome => outcome.Cost).Somes()];
        var bounds = outcomes.Select(outcome => outcome.Bound).Somes();
        return new(
            id.Law,
            id.Size,
            method,
            Trials: costs.Length,
            Failed: cell.Length - costs.Length,
            Skipped: outcomes.Sum(outcome => outcome.Skipped),
            Optimum: study.Optimum(id.Law),
            Mean: costs.Average(),
            Percentile20: costs.QuantileCustom(0.2, QuantileDefinition.R7),
            Percentile80: costs.QuantileCustom(0.8, QuantileDefinition.R7),
            VersusBaseline: Versus(cell, method, study.BaselineFor(method)),
            VersusSampleAverage: Versus(cell, method, Method.SampleAverage.Name()),
            BoundHeld: outcomes.Count(HeldItsBound) / (double)costs.Length,
            MeanBound: bounds.DefaultIfEmpty().Average()
        );
    }

    private static Outcome OutcomeOf(Trial trial, string method) =>
        trial.Outcomes.FirstOrDefault(outcome => outcome.Method == method) ?? Outcome.Undecided(method);

    private static bool HeldItsBound(Outcome outcome) =>
        outcome.Cost.Exists(cost => outcome.Bound.Exists(bound => bound >= cost));

    /// <summary>Over the trials in which both found a decision.</summary>
    private static Option<Difference> Versus(Trial[] cell, string method, string rival)
    {
        Option<double> ExtraCost(Trial trial) =>
            from own in OutcomeOf(trial, method).Cost
            from rivals in OutcomeOf(trial, rival).Cost
            select own - rivals;

        return rival == method ? Option<Difference>.None : Difference.Of([.. cell.Select(ExtraCost).Somes()]);
    }
}
