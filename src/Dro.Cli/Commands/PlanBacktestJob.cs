namespace Dro.Cli;

/// <summary><c>dro backtest plan</c>.</summary>
internal sealed class PlanBacktestJob : IJob
{
    private readonly PlanOptions options = new("The number of periods that each plan covers. The same as --step.");
    private readonly WalkOptions walk = new(usualStep: "1, for up to 2,000 plans");

    public string Name => "plan";

    public string Description =>
        "Compare the plan with the sample average, overall and by weekday, and the tuned order.";

    public Symbol[] Symbols => [.. walk.Symbols, .. options.Symbols];

    public IEnumerable<string> Files(ParseResult call) => options.Files(call);

    public Fin<Answer> Run(ParseResult call, Terminal terminal)
    {
        if (call.AtMostOne(walk.StepFlag, options.Horizon) is { } conflict)
        {
            return conflict;
        }

        var answer =
            from problems in options.Read(call, terminal)
            let results = problems.Items.Select(item => Backtest(item, call, terminal)).ToValues()
            from finished in Answer.UnlessInterrupted(results)
            from distinct in Answer.UnlessAllFailAlike(results)
            select Answer.Of(results, problems.Notes, problems.Warnings);
        return answer;
    }

    private Named<BacktestResult> Backtest(Named<PlanProblem> item, ParseResult call, Terminal terminal)
    {
        var result = item.Result.Bind(problem =>
            problem.History.Backtest(problem.Settings, walk.Window(call), walk.Step(call), walk.Workers(call, terminal))
        );
        return new(item.Name, result);
    }
}
