using System.Text.Json.Nodes;

namespace Dro.Cli;

/// <summary>The JSON that scripts depend on. Fields may be added, and never renamed or removed.</summary>
internal static class JsonForms
{
    public static JsonObject Items<T>(Values<Named<T>> items, Values<string> notes, Func<T, JsonObject> fields) => new()
    {
        ["items"] = List(items, item => Joined(new() { ["name"] = item.Name }, item.Result.Failed(out var result, out var error) ? Of(error) : fields(result))),
        ["notes"] = Texts(notes),
    };

    public static JsonObject Of(OrderPlan plan) => Joined(
        new() { ["observations"] = plan.Demand.Count, ["method"] = plan.Set.Method },
        Of(plan.Chosen),
        new() { ["gap"] = plan.Gap },
        Of(plan.Assurance),
        new()
        {
            ["rule"] = plan.Rule.ToString().ToLowerInvariant(),
            ["resolution"] = plan.Demand.Resolution,
            ["robust"] = Of(plan.Robust),
            ["sampleAverage"] = Of(plan.SampleAverage),
            ["modeRange"] = plan.Set is ShapeSet set && set.ModeRange().IfFail(Prelude.None).Case is Interval modes ? new JsonArray(modes.Low, modes.High) : null,
            ["tuning"] = List(plan.Scores, Of),
        });

    public static JsonObject Of(PortfolioPlan plan, Values<string> notes) => Joined(
        new()
        {
            ["weights"] = new JsonObject(plan.Names.Zip(plan.Weights, (name, weight) => KeyValuePair.Create(name, (JsonNode?)weight))),
            ["observations"] = plan.Observations,
            ["method"] = plan.Method,
            ["worstCaseCost"] = plan.WorstCase.Cost,
            ["standardError"] = plan.WorstCase.StandardError.ToNullable(),
            ["gap"] = plan.Gap,
        },
        Of(plan.Assurance),
        new()
        {
            ["meanReturn"] = plan.History.MeanReturn,
            ["valueAtRisk"] = plan.History.ValueAtRisk,
            ["cvar"] = plan.History.CVaR,
            ["historyCost"] = plan.History.Cost,
            ["parameters"] = new JsonObject(plan.Parameters.Select(parameter => KeyValuePair.Create(parameter.Name == "free mass" ? "freeMass" : parameter.Name, (JsonNode?)parameter.Value))),
            ["tuning"] = List(plan.Scores, Of),
            ["notes"] = Texts(notes),
        });

    public static JsonObject Of(BacktestResult result) => new()
    {
        ["window"] = result.Window,
        ["step"] = result.Step,
        ["periods"] = result.Periods.Count,
        ["methods"] = List(result.Runs, run => new JsonObject
        {
            ["method"] = run.Method,
            ["cost"] = run.Cost.ToNullable(),
            ["versusSampleAverage"] = Of(run.VersusSampleAverage),
            ["meanWorstCaseCost"] = run.MeanBound.ToNullable(),
            ["failures"] = List(run.Failures, failure => Joined(new() { ["period"] = failure.Period + 1 }, Of(failure.Error))),
        }),
    };

    public static JsonObject Of(StudySummary summary) => new()
    {
        ["study"] = summary.Study.Kind.ToString().ToLowerInvariant(),
        ["trials"] = summary.Study.Trials,
        ["seed"] = summary.Study.Seed,
        ["finished"] = summary.Finished,
        ["planned"] = summary.Study.TrialIds.Count,
        ["rows"] = List(summary.Rows, row => new JsonObject
        {
            ["law"] = row.Law,
            ["size"] = row.Size,
            ["method"] = row.Method,
            ["trials"] = row.Trials,
            ["failed"] = row.Failed,
            ["skipped"] = row.Skipped,
            ["optimum"] = row.Optimum,
            ["mean"] = row.Mean,
            ["percentile20"] = row.Percentile20,
            ["percentile80"] = row.Percentile80,
            ["regret"] = row.Regret,
            ["versusBaseline"] = Of(row.VersusBaseline),
            ["versusSampleAverage"] = Of(row.VersusSampleAverage),
            ["boundHeld"] = row.BoundHeld,
            ["meanBound"] = row.MeanBound,
        }),
    };

    private static JsonObject Of(PricedOrder order) => new() { ["order"] = order.Order, ["worstCaseCost"] = order.Bound, ["historyCost"] = order.HistoryCost };

    private static JsonObject Of(DroError error) => new() { ["error"] = error.Message, ["errorKind"] = error.Kind.ToString() };

    private static JsonObject? Of(LanguageExt.Option<Difference> difference) => difference.Case is Difference found ? new() { ["mean"] = found.Mean, ["standardError"] = found.StandardError } : null;

    private static JsonObject Of(Assurance assurance) => new()
    {
        ["confidence"] = assurance.Confidence.ToNullable(),
        ["guarantee"] = assurance.Label,
        ["assumptions"] = Texts(assurance.Assumptions),
        ["warnings"] = Texts(assurance.Warnings),
    };

    private static JsonObject Of(Score score) => Joined(
        new() { ["candidate"] = score.Candidate, ["chosen"] = score.IsChosen },
        score.Cost.Failed(out var cost, out var error) ? Of(error) : new() { ["cost"] = cost, ["standardError"] = score.StandardError });

    private static JsonArray Texts(Values<string> texts) => List(texts, text => text);

    private static JsonArray List<T>(Values<T> items, Func<T, JsonNode> form) => new([.. items.Select(form)]);

    private static JsonObject Joined(params JsonObject[] parts) => new(parts.SelectMany(part => part).Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
}
