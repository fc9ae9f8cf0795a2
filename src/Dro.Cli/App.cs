namespace Dro.Cli;

/// <summary>Parses a call, runs its command, and turns the result into an exit code.</summary>
internal static class App
{
    private const int BadCall = 2, NoSolution = 3, Interrupted = 130;

    public static Command Root(Terminal terminal) => new("dro", "Decisions from little data, with a bound on their expected cost.")
    {
        new System.CommandLine.Help.HelpOption(),
        new VersionOption(),
        NewsvendorCommand.Create(terminal),
        PortfolioCommand.Create(terminal),
        BacktestCommand.Create(terminal),
        StudyCommand.Create(terminal),
    };

    public static int Run(string[] args, Terminal terminal)
    {
        // A name that starts with @ is a column or a file, and not a list of arguments.
        var call = Root(terminal).Parse(args, new() { ResponseFileTokenReplacer = null });
        if (call.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            terminal.Tell("error", call.Errors.Select(error => error.Message).Distinct());
            terminal.Error.WriteLine("Add --help to see the commands and their options.");
            return BadCall;
        }

        try
        {
            return call.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure)
        {
            var isMemory = failure.GetBaseException() is OutOfMemoryException;
            terminal.Tell("error", [isMemory ? "The work does not fit in memory. Use fewer columns, rows or nodes." : $"This is a fault in dro; please report it. {failure.GetBaseException().Message}"]);
            return isMemory ? BadCall : 1;
        }
    }

    /// <summary>A command whose work gives an answer to print.</summary>
    public static Command Command(
        string name, string description, Terminal terminal, IEnumerable<Symbol> symbols, Func<ParseResult, Fin<Answer>> work, Func<ParseResult, IEnumerable<string>> inputs)
    {
        var (command, output) = (new Command(name, description), new OutputOptions());
        foreach (var symbol in symbols.Concat(output.Symbols))
        {
            if (symbol is Argument argument)
            {
                command.Add(argument);
            }
            else
            {
                command.Add((Option)symbol);
            }
        }

        command.SetAction(call => (
            from writable in output.Check(call, inputs(call))
            from answer in work(call)
            from written in output.Deliver(call, answer, terminal)
            select answer).Failed(out var done, out var error)
                ? Refuse(terminal, command, error)
                : done.Failures.Select(ExitCode).DefaultIfEmpty().Min());
        return command;
    }

    private static int Refuse(Terminal terminal, Command command, DroError error)
    {
        var option = $"--{error.Setting}";
        var isWorthNaming = command.Options.Any(known => known.Name == option) && !error.Message.Contains(option, StringComparison.Ordinal);
        terminal.Tell("error", [isWorthNaming ? $"{error.Message} (See {option}.)" : error.Message]);
        return ExitCode(error);
    }

    private static int ExitCode(DroError error) => error.Kind == ErrorKind.Cancelled ? Interrupted : error.IsUnsolvable ? NoSolution : BadCall;
}
