namespace Dro.Charts;

public static partial class Plot
{
    private const int MostOutlined = 3;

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
            var shown = methods.Count > 0 ? methods : known.ToValues();
            var fans = shown.SelectMany(method => Fan(method, Ink.Nth(known.IndexOf(method)), [.. law.Where(row => row.Method == method)]))
                .Where(mark => mark.Stroke != Stroke.Dotted || shown.Count <= MostOutlined);
            return new(
                new("sample size N", IsLog: true) { Ticks = sizes },
                new("true expected cost"),
                [.. fans.OrderBy(mark => mark.Stroke == Stroke.Linked), Drawn(Curve.Of("true optimum", Widened(sizes), _ => law.First().Optimum) with { IsReference = true }, Ink.Black)],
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
        Mark Edge(Func<StudyRow, double> cost) => new(method, Stroke.Dotted, ink, Widened(sizes), (rows.Count == 1 ? [rows[0], rows[0]] : rows).Select(cost).ToValues());
        var (low, high) = (Edge(row => row.Percentile20), Edge(row => row.Percentile80));
        return [Mark.Between(method, Stroke.Shade, ink, low.X, low.Y, high.Y), low, high, new(method, Stroke.Linked, ink, sizes, rows.Select(row => row.Mean).ToValues())];
    }

    /// <summary>A shade or a line at a single size would have no width.</summary>
    private static Values<double> Widened(Values<double> sizes) => sizes.Count == 1 ? [sizes[0] / 1.1, sizes[0] * 1.1] : sizes;

    private static IEnumerable<double> RunningTotals(Values<double> values)
    {
        var total = 0.0;
        foreach (var value in values)
        {
            yield return total += value;
        }
    }
}
