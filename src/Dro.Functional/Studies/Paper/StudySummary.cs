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
/// <param name="VersusBaseline">Against the paper's rival: Kolmogorov–Smirnov under the same reading of α, or Wasserstein.</param>
/// <param name="VersusSampleAverage">Against the sample average.</param>
/// <param name="BoundHeld">The share of trials in which the reported worst case was at least the true cost.</param>
/// <param name="MeanBound">The mean reported worst case.</param>
public sealed record StudyRow(
    string Law, int Size, string Method, int Trials, int Failed, int Skipped, double Optimum, double Mean, double Percentile20, double Percentile80,
    Option<Difference> VersusBaseline, Option<Difference> VersusSampleAverage, double BoundHeld, double MeanBound)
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
        return new(study, ordered.Length, (
            from trial in ordered
            group trial by (trial.Id.Law, trial.Id.Size) into cell
            from method in cell.SelectMany(trial => trial.Outcomes).Where(outcome => outcome.Cost.IsSome).Select(outcome => outcome.Method).Distinct()
            select Row(study, [.. cell], method)).ToValues());
    }

    private static StudyRow Row(Study study, Trial[] cell, string method)
    {
        Outcome Of(Trial trial, string name) => trial.Outcomes.FirstOrDefault(outcome => outcome.Method == name) ?? new(name, default, default);
        Option<Difference> Versus(string rival) => rival == method
            ? default
            : Difference.Of([.. cell.Select(trial => from own in Of(trial, method).Cost from other in Of(trial, rival).Cost select own - other).Somes()]);

        Outcome[] outcomes = [.. cell.Select(trial => Of(trial, method))];
        double[] costs = [.. outcomes.Select(outcome => outcome.Cost).Somes()];
        var baseline = study.Kind == StudyKind.Portfolio ? PortfolioTrial.Baseline
            : NewsvendorTrial.Baseline + (method.EndsWith(NewsvendorTrial.OtherReading, StringComparison.Ordinal) ? NewsvendorTrial.OtherReading : "");
        return new(
            cell[0].Id.Law, cell[0].Id.Size, method, costs.Length, cell.Length - costs.Length, outcomes.Sum(outcome => outcome.Skipped), study.Optimum(cell[0].Id.Law),
            costs.Average(), costs.QuantileCustom(0.2, QuantileDefinition.R7), costs.QuantileCustom(0.8, QuantileDefinition.R7),
            Versus(baseline), Versus(Method.SampleAverage.Name()),
            outcomes.Count(outcome => outcome.Cost.Exists(cost => outcome.Bound.Exists(bound => bound >= cost))) / (double)costs.Length,
            outcomes.Select(outcome => outcome.Bound).Somes().DefaultIfEmpty().Average());
    }
}
