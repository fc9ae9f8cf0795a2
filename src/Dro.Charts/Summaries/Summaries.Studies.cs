using static Dro.Charts.Entry;

namespace Dro.Charts;

public static partial class Summaries
{
    /// <summary>One backtest.</summary>
    public static Summary Summarize(this BacktestResult result) => Values.Of(new Named<BacktestResult>("history", result)).Summarize();

    /// <summary>Several items' backtests.</summary>
    public static Summary Summarize(this Values<Named<BacktestResult>> items)
    {
        var results = Succeeded(items);
        var costs = new Grid(
            "",
            ["item", "periods", "method", "realised cost", "vs saa", "± error", "mean worst case", "failed windows"],
            (from item in results
             from run in item.Result.Runs
             select (Values<Entry>)[item.Name, item.Result.Periods.Count, run.Method, Of(run.Cost), .. Paired(run.VersusSampleAverage), Of(run.MeanBound), run.Failures.Count]).ToValues());
        return new(
            "Backtest",
            [costs],
            results.Count == 0 ? [] :
            [
                .. Gathered(results, result => [$"Each decision saw only the {result.Window} periods before it, and was kept for {result.Step}."]),
                "A negative difference from the sample average (saa) means cheaper. One within two errors of 0 may be chance. Every method is scored on the same periods.",
            ],
            [],
            Gathered(results, result => result.Runs.Where(run => run.Failures.Count > 0)
                .Select(run => $"{run.Method} found no decision in {run.Failures.Count} of the windows, first for period {run.Failures[0].Period + 1}. {run.Failures[0].Error.Message}").ToValues()),
            Failures(items));
    }

    /// <summary>A study's table.</summary>
    public static Summary Summarize(this StudySummary summary)
    {
        var (study, planned) = (summary.Study, summary.Study.TrialIds.Count);
        var rival = study.Kind == StudyKind.Newsvendor ? "ks" : "wasserstein";
        var rows = summary.Rows.Select(row => (Values<Entry>)
        [
            row.Law, row.Size, row.Method, row.Mean, row.Percentile20, row.Percentile80, row.Regret, .. Paired(row.VersusBaseline), .. Paired(row.VersusSampleAverage),
            Percent(row.BoundHeld), row.MeanBound,
        ]);
        return new(
            $"{study.Kind} study",
            [new("", ["law", "N", "method", "mean", "20th", "80th", "regret", $"vs {rival}", $"± {rival}", "vs saa", "± saa", "bound held", "mean bound"], rows.ToValues())],
            [
                $"True expected costs on synthetic data, with {study.Trials} sample{(study.Trials == 1 ? "" : "s")} for each law and size. Regret is the mean above the true optimum. "
                    + "Differences are paired, with their standard errors, and negative means cheaper.",
                .. summary.Rows.Sum(row => row.Skipped) is > 0 and var skipped ? [$"{skipped} tuning candidates had an empty set and were skipped."] : Values.Of<string>(),
            ],
            [],
            [
                .. summary.Finished < planned ? [$"The table rests on {summary.Finished} of the study's {planned} trials."] : Values.Of<string>(),
                .. summary.Rows.Where(row => row.Failed > 0).Select(row => $"{row.Method} found no decision in {row.Failed} of the {row.Law} trials at N = {row.Size}, which its row leaves out."),
            ]);
    }

    private static Values<Entry> Paired(Option<Difference> difference) => [Of(difference.Map(found => found.Mean)), Of(difference.Map(found => found.StandardError))];
}
