namespace Dro.Cli;

/// <summary><c>dro portfolio</c>.</summary>
internal static class PortfolioCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, options) = (new InputOptions(), new PortfolioOptions(withTurnover: true));
        return App.Command(
            "portfolio", "How to split a budget among assets, from their past returns or prices.", terminal, [.. options.Symbols, .. input.Symbols],
            call =>
                from read in options.Read(call, input, terminal)
                from plan in read.Returns.Panel.PlanPortfolio(read.Settings)
                select new Answer(plan.Summarize(), read.Notes, () => JsonForms.Of(plan, read.Notes), () => Report.Of(plan, read.Notes)),
            input.Paths);
    }
}
