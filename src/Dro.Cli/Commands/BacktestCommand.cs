namespace Dro.Cli;

/// <summary><c>dro backtest newsvendor</c> and <c>dro backtest portfolio</c>.</summary>
internal static class BacktestCommand
{
    public static Command Create(Terminal terminal) =>
        new("backtest", "Walk forward through a file, and compare what each method would have cost.") { Orders(terminal), Portfolios(terminal) };

    private static Command Orders(Terminal terminal)
    {
        var (input, options, walk) = (new InputOptions(), new OrderOptions(), new Walk());
        return App.Command(
            "newsvendor", "Compare ways to order.", terminal, [.. walk.Symbols, .. options.Symbols, .. input.Symbols],
            call =>
                from settings in options.Read(call)
                from table in input.Read(call, terminal).Bind(read => read.InTimeOrder())
                from items in table.Items(input.Columns(call))
                from answer in Answered(
                    items.Select(item => new Named<BacktestResult>(item.Name, options.Demand(call, item).Bind(demand =>
                        demand.Backtest(settings, walk.Window(call), walk.Step(call), options.Resolution(call), walk.Workers(call, terminal))))).ToValues(),
                    Answer.NotesOf(table, items))
                select answer,
            input.Paths);
    }

    private static Command Portfolios(Terminal terminal)
    {
        var (input, options, walk) = (new InputOptions(), new PortfolioOptions(withTurnover: false), new Walk());
        return App.Command(
            "portfolio", "Compare ways to invest.", terminal, [.. walk.Symbols, .. options.Symbols, .. input.Symbols],
            call =>
                from read in options.Read(call, input, terminal)
                from result in read.Returns.Panel.Backtest(read.Settings, walk.Window(call), walk.Step(call), walk.Workers(call, terminal))
                from answer in Answered([new("portfolio", result)], read.Notes)
                select answer,
            input.Paths);
    }

    private static Fin<Answer> Answered(Values<Named<BacktestResult>> results, Values<string> notes) =>
        Answer.FailuresOf(results) is var failures && failures.FirstOrDefault(failure => failure.Kind == ErrorKind.Cancelled) is { } cancelled
            ? cancelled
            : new Answer(results.Summarize(), notes, () => JsonForms.Items(results, notes, JsonForms.Of), () => Report.Of(results, notes), failures);

    private sealed class Walk
    {
        private readonly Flag<int?> window = Flags.Whole("--window", "N", "The number of past periods that each decision sees.", required: true);
        private readonly Flag<int?> step = Flags.Whole("--step", "N", "The number of periods between decisions. Default: the least that makes at most 200.");
        private readonly Flag<int?> threads = Flags.Threads();

        public Symbol[] Symbols => [window, step, threads];

        public int Window(ParseResult call) => call.GetValue(window).GetValueOrDefault();

        public int? Step(ParseResult call) => call.GetValue(step);

        public Workers Workers(ParseResult call, Terminal terminal) => terminal.Workers(call.GetValue(threads), "windows");
    }
}
