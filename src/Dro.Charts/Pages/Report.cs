namespace Dro.Charts;

/// <summary>A result's summary and charts as one HTML page, which works offline and in which names stay text.</summary>
public static class Report
{
    private const int MostCharted = 12;

    /// <summary>Orders, with each item's bound and worst case.</summary>
    /// <param name="items">Each item's plan, or why it has none.</param>
    /// <param name="notes">Sentences on how the data were read.</param>
    public static string Of(Values<Named<OrderPlan>> items, Values<string> notes) => Compose(items.Summarize(), notes, Sections(items, plan =>
    [
        Shown(Plot.Bound(plan)),
        .. plan.WorstCase.Distribution.Select(_ => Shown(Plot.WorstCase(plan.WorstCase, plan.Demand, label: "demand").Map(figure => figure.Titled("Worst-case demand for the chosen order")))),
        plan.Demand.Resolution > 0 && plan.WorstCase.Distribution.Exists(law => law.Slabs().Any(slab => slab.To > slab.From))
            ? Html.Element("p", $"Demand comes in steps of {Entry.Show(plan.Demand.Resolution)}, so each value stands for half a step on either side of it.")
            : "",
        plan.Scores.Count > 0 ? Html.Of(Plot.Tuning(plan.Scores)) : "",
    ]));

    /// <summary>A portfolio, with its weights and tuning.</summary>
    /// <param name="plan">The portfolio.</param>
    /// <param name="notes">Sentences on how the data were read.</param>
    public static string Of(PortfolioPlan plan, Values<string> notes) => Compose(
        plan.Summarize(),
        notes,
        [
            Html.Of(Plot.Weights(plan)),

            // Each parameter is tuned on splits of its own, so their scores cannot share an axis.
            .. plan.Scores.GroupBy(score => plan.Parameters.Select(parameter => parameter.Name).FirstOrDefault(name => score.Candidate.StartsWith(name, StringComparison.Ordinal)))
                .Select(scores => Html.Of(Plot.Tuning(scores.ToValues()).Titled($"Tuning the {scores.Key ?? "set"}"))),
        ]);

    /// <summary>Backtests, with each item's running losses.</summary>
    /// <param name="items">Each item's backtest, or why it has none.</param>
    /// <param name="notes">Sentences on how the data were read.</param>
    public static string Of(Values<Named<BacktestResult>> items, Values<string> notes) =>
        Compose(items.Summarize(), notes, Sections(items, result => [Html.Of(Plot.Backtest(result))]));

    /// <summary>A study, with its percentile fans.</summary>
    public static string Of(StudySummary summary)
    {
        // More than three fans on one pane hide each other, so the sample average is set beside two methods at a time.
        var methods = summary.Rows.Select(row => row.Method).Distinct().ToLookup(method => method == Method.SampleAverage.Name());
        return Compose(summary.Summarize(), [], methods[false].Chunk(2).Select(pair => Shown(Plot.Fans(summary, [.. pair, .. methods[true]]))));
    }

    private static string Compose(Summary summary, Values<string> notes, IEnumerable<string> charts) =>
        Page.Of(summary.Title, [Html.Element("h1", summary.Title), Html.Lead(summary), Html.List("How the data were read", notes), .. charts, Html.Rest(summary)]);

    private static IEnumerable<string> Sections<T>(Values<Named<T>> items, Func<T, Values<string>> charts)
    {
        var solved = items.Where(item => item.Result.IsSucc).ToValues();
        return solved.Take(MostCharted).SelectMany(item => charts(item.Result.OrThrow()).Prepend(Html.Element("h2", item.Name)))
            .Prepend(solved.Count > MostCharted ? Html.Element("p", $"Charts are drawn for the first {MostCharted} of the {solved.Count} items. The table holds them all.") : "");
    }

    private static string Shown(Fin<Figure> figure) => figure.Match(Html.Of, error => Html.Element("p", $"A chart could not be drawn. {error.Message}"));
}
