namespace Dro.Cli;

/// <summary><c>dro portfolio</c>.</summary>
internal sealed class PortfolioJob : IJob
{
    private readonly InputOptions input = InputOptions.ForAssets();
    private readonly PortfolioOptions options = new(withBudget: true);

    public string Name => "portfolio";

    public string Description => "How to split a budget among assets, from their past returns or prices.";

    public Symbol[] Symbols => [.. options.Symbols, .. input.Symbols];

    public IEnumerable<string> Files(ParseResult call) => input.Files(call);

    public Fin<Answer> Run(ParseResult call, Terminal terminal) =>
        from problem in options.Read(call, input, terminal)
        from plan in problem.Returns.PlanPortfolio(problem.Settings)
        select Answer.Of(plan, problem.Notes, problem.Warnings);
}
