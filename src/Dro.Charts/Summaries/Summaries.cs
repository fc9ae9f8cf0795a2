using static Dro.Charts.Entry;

namespace Dro.Charts;

/// <summary>Puts results into tables and words.</summary>
public static partial class Summaries
{
    /// <summary>A solver's answer.</summary>
    public static Summary Summarize(this Solution solution) => solution.WorstCase.Summarize() with
    {
        Title = $"Solution under {solution.Method}",
        Tables =
        [
            Facts(
                "",
                [
                    ("decision", string.Join(", ", solution.Decision.Select(value => Show(Math.Abs(value) < 1e-7 * solution.Decision.Max(Math.Abs) ? 0 : value, 6)))),
                    .. Cost(solution.WorstCase),
                    ("gap", solution.Gap),
                    ("iterations", solution.Iterations),
                ]),
        ],
    };

    /// <summary>One decision's worst case.</summary>
    public static Summary Summarize(this WorstCase worst) =>
        new("Worst case", [Facts("", [.. Cost(worst), ("attained", Precise(worst.Attained))])], [], worst.Assurance.Assumptions, worst.Assurance.Warnings);

    /// <summary>A tuning table.</summary>
    public static Summary Summarize(this Values<Score> scores) => new("Tuning", [ScoreGrid("", scores)]);

    /// <summary>A failure.</summary>
    public static Summary Summarize(this DroError error) =>
        new("No result", [Facts("", [("kind", error.Kind.ToString()), ("cause", error.Cause), ("remedy", error.Remedy)])]);

    private static Grid Facts(string title, Values<(string Name, Entry Value)> facts) =>
        new(title, [], facts.Select(fact => Values.Of<Entry>(fact.Name, fact.Value)).ToValues());

    private static Values<(string, Entry)> Cost(WorstCase worst) =>
    [
        ("worst-case cost", Precise(worst.Cost)),
        .. worst.StandardError.Select(error => ("standard error", (Entry)error)),
        ("guarantee", Promise(worst.Assurance)),
    ];

    private static string Promise(Assurance assurance) => assurance.Confidence.Match(level => $"{assurance.Label}, {Percent(level).Text}", assurance.Label);

    /// <summary>A sentence on what a worst-case cost is worth.</summary>
    private static string Meaning(Assurance assurance, string subject, double cost) => (assurance.Guarantee, Percent(assurance.Confidence.IfNone(0)).Text) switch
    {
        (Guarantee.FiniteSample, var level) => $"With {level} confidence, and under the assumptions below, {subject} is at most {RoundedUp(cost)}.",
        (Guarantee.Asymptotic, var level) => $"With about {level} confidence, which is exact only in the limit of much data, {subject} is at most {RoundedUp(cost)}.",
        _ => $"In the worst case that the method considers, {subject} is {Show(cost)}. That is an estimate with no guarantee.",
    };

    /// <summary>A bound that is rounded for print must still be a bound.</summary>
    private static string RoundedUp(double bound) => Math.Abs(bound) is > 1e-200 and var size && Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(size)) - 3)) is var unit
        ? Show(Math.Ceiling((bound / unit) - 1e-9) * unit)
        : Show(bound);

    private static Values<string> Overruled(IEnumerable<Values<Score>> tables) => tables.Any(scores => scores.Count > 0)
        ? ["Held-out costs are noisy, so in tuning the first candidate may stand unless another beats it by several errors."]
        : [];

    private static Grid ScoreGrid(string title, Values<Score> scores) => new(
        title,
        ["candidate", "held-out cost", "error of difference", ""],
        scores.Select(score => score.Cost.Failed(out var cost, out var error)
            ? Values.Of<Entry>(score.Candidate, Blank, Blank, $"skipped: {error.Cause}")
            : Values.Of<Entry>(score.Candidate, cost, score.StandardError > 0 ? score.StandardError : Blank, score.IsChosen ? "chosen" : "")).ToValues());

    private static Values<(string Name, T Result)> Succeeded<T>(Values<Named<T>> items) =>
        items.SelectMany(item => item.Result.Failed(out var result, out _) ? [] : Values.Of((item.Name, result))).ToValues();

    private static Values<string> Failures<T>(Values<Named<T>> items) =>
        items.SelectMany(item => item.Result.Failed(out _, out var error) ? [$"{item.Name}: {error.Message}"] : Values.Of<string>()).ToValues();

    /// <summary>Each sentence once, with the items that it concerns unless it concerns them all.</summary>
    private static Values<string> Gathered<T>(Values<(string Name, T Result)> items, Func<T, Values<string>> sentences) => (
        from item in items
        from sentence in sentences(item.Result)
        group item.Name by sentence into same
        select same.Count() == items.Count ? same.Key : $"{string.Join(", ", same)}: {same.Key}").ToValues();
}
