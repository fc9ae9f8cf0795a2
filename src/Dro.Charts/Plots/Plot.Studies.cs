namespace Dro.Charts;

public static partial class Plot
{
    /// <summary>
    /// True cost against sample size, with a pane for each law. Each method has its mean as a line, and is shaded from its 20th to its
    /// 80th percentile. A method keeps its colour whichever others are shown.
    /// </summary>
    /// <param name="summary">The study's results.</param>
    /// <param name="methods">The methods to show, or none for all.</param>
    public static Fin<Figure> Fans(StudySummary summary, params Values<string> methods)
    {
        // Variants, whose names end in brackets, take the last colours.
        var known = summary.Rows.Select(row => row.Method).Distinct().OrderBy(method => method.EndsWith(')')).ToList();
        if (methods.FirstOrDefault(method => !known.Contains(method)) is { } stranger)
        {
            return new DroError(ErrorKind.InvalidSetting, $"The study has no method '{stranger}'.", $"Choose from {string.Join(", ", known)}.");
        }

        Pane For(IGrouping<string, StudyRow> law)
        {
            var sizes = law.Select(row => (double)row.Size).Distinct().Order().ToValues();
            var fans = (methods.Count > 0 ? methods : known.ToValues()).SelectMany(method => Fan(method, Ink.Nth(known.IndexOf(method)), [.. law.Where(row => row.Method == method)]));
            return new(
                new("sample size N", IsLog: true) { Ticks = sizes },
                new("true expected cost"),
                [.. fans.OrderBy(mark => mark.Stroke == Stroke.Linked), new("true optimum", Stroke.Dashed, Ink.Black, sizes, sizes.Select(_ => law.First().Optimum).ToValues())],
                law.Key);
        }

        return new Figure("True cost of each method: mean, and 20th to 80th percentile", summary.Rows.GroupBy(row => row.Law).Select(For).ToValues());
    }

    /// <summary>Each method's running total of losses, and its realised cost against the sample average's, with two standard errors.</summary>
    public static Figure Backtest(BacktestResult result)
    {
        var runs = result.Runs.Select((run, i) => (Run: run, Ink: Ink.Nth(i))).Where(each => each.Run.Realised.Count > 0).ToValues();
        var compared = runs.Where(each => each.Run.VersusSampleAverage.IsSome).ToValues();
        var totals = new Pane(
            new("period"),
            new("running total of losses"),
            runs.Select(each => Drawn(new(each.Run.Method, result.Periods.Zip(RunningTotals(each.Run.Realised), (period, total) => (period + 1.0, total)).ToValues()), each.Ink)).ToValues());
        var differences = new Pane(
            new("cost minus saa's, ± 2 errors") { FromZero = true },
            new("") { Names = compared.Select(each => each.Run.Method).ToValues() },
            compared.Select(each => Dotted(
                each.Run.Method, each.Ink, compared.Select(row => row == each ? row.Run.VersusSampleAverage.Map(found => (found.Mean, 2 * found.StandardError)) : default))).ToValues());
        return new("Backtest", compared.Count > 0 ? [totals, differences] : [totals]);
    }

    private static Values<Mark> Fan(string method, Ink ink, Values<StudyRow> rows)
    {
        var sizes = rows.Select(row => (double)row.Size).ToValues();
        var shade = Mark.Between(method, Stroke.Shade, ink, sizes, rows.Select(row => row.Percentile20), rows.Select(row => row.Percentile80));
        Mark Along(Stroke stroke, Func<StudyRow, double> cost) => new(method, stroke, ink, sizes, rows.Select(cost).ToValues());

        return [shade, Along(Stroke.Dotted, row => row.Percentile20), Along(Stroke.Dotted, row => row.Percentile80), Along(Stroke.Linked, row => row.Mean)];
    }

    private static IEnumerable<double> RunningTotals(Values<double> values)
    {
        var total = 0.0;
        foreach (var value in values)
        {
            yield return total += value;
        }
    }
}
