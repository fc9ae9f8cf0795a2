using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>How a backtest walks through its file.</summary>
/// <param name="usualStep">The default step, for the help.</param>
internal sealed class WalkOptions(string usualStep = "the least that makes at most 200")
{
    private readonly Flag<int?> window = Whole(
        "--window",
        "N",
        "The number of past periods that each decision sees.",
        required: true
    );
    private readonly Flag<int?> step = Whole(
        "--step",
        "N",
        $"The number of periods between decisions. Default: {usualStep}."
    );
    private readonly Flag<int?> threads = Threads();

    public Symbol[] Symbols => [window, step, threads];

    public Flag<int?> StepFlag => step;

    public int Window(ParseResult call) => call.GetValue(window).GetValueOrDefault();

    public int? Step(ParseResult call) => call.GetValue(step);

    public Workers Workers(ParseResult call, Terminal terminal) => terminal.Workers(call.GetValue(threads), "windows");
}
