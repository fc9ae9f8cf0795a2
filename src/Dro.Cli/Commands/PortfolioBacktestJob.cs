namespace Dro.Cli;

/// <summary><c>dro backtest portfolio</c>.</summary>
internal sealed class PortfolioBacktestJob : IJob
{
    private readonly InputOptions input = InputOptions.ForAssets();
    private readonly PortfolioOptions options = new(withBudget: false);
    private readonly WalkOptions walk = new();

    public string Name => "portfolio";

    public string Description => "Compare ways to invest.";

    public Symbol[] Symbols => [.. walk.Symbols, .. options.Symbols, .. input.Symbols];

    public IEnumerable<string> Files(ParseResult call) => input.Files(call);

    public Fin<Answer> Run(ParseResult call, Terminal terminal) =>
        from problem in options.Read(call, input, terminal)
        let workers = walk.Workers(call, terminal)
        from result in problem.Returns.Backtest(problem.Settings, walk.Window(call), walk.Step(call), workers)
        select Answer.Of([new Named<BacktestResult>("portfolio", result)], problem.Notes, problem.Warnings);
}
