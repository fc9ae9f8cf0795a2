using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Dro.Cli;

/// <summary>The tree of commands, and the way from a call's words to its exit code.</summary>
internal static class App
{
    /// <summary>To add a command, implement <see cref="IJob"/> and list it here or in its group.</summary>
    public static Command Root(Terminal terminal) =>
        new("dro", "Decisions from little data, with a bound on their expected cost.")
        {
            new HelpOption(),
            new VersionOption(),
            new NewsvendorJob().ToCommand(terminal),
            new PortfolioJob().ToCommand(terminal),
            Backtests(terminal),
            Studies(terminal),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        // A name that starts with @ is a column or a file, and not a list of arguments.
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var call = Root(terminal).Parse(args, parsing);
        if (call.Action is ParseErrorAction)
        {
            terminal.Tell("error", call.Errors.Select(error => error.Message).Distinct());
            terminal.Error.WriteLine("Add --help to see the commands and their options.");
            return ExitCode.BadCall;
        }

        var invocation = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
        };
        try
        {
            return call.Invoke(invocation);
        }
        catch (Exception failure)
        {
            return Apologize(failure.GetBaseException(), terminal);
        }
    }

    private static Command Backtests(Terminal terminal) =>
        new("backtest", "Walk forward through a file, and compare what each method would have cost.")
        {
            new OrderBacktestJob().ToCommand(terminal),
            new PortfolioBacktestJob().ToCommand(terminal),
        };

    private static Command Studies(Terminal terminal) =>
        new("study", "Run the paper's experiments on synthetic data.")
        {
            StudyJob.Newsvendor().ToCommand(terminal),
            StudyJob.Portfolio().ToCommand(terminal),
            new MergeJob().ToCommand(terminal),
        };

    private static int Apologize(Exception failure, Terminal terminal)
    {
        if (failure is OutOfMemoryException)
        {
            terminal.Tell("error", ["The work does not fit in memory. Use fewer columns, rows or nodes."]);
            return ExitCode.BadCall;
        }

        terminal.Tell("error", [$"This is a fault in dro; please report it. {failure.Message}"]);
        return ExitCode.Fault;
    }
}
