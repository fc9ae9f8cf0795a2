using System.Text.Json;
using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>Where an answer goes.</summary>
internal sealed class OutputOptions
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private readonly Flag<bool> json = Switch("--json", "Print JSON instead of tables.");
    private readonly Flag<string?> csv = Text("--csv", "FILE.csv", "Also write the main table to this file.");
    private readonly Flag<string?> report = Text("--report", "FILE.html", "Also write a page with charts, which works offline.");

    public Symbol[] Symbols => [json, csv, report];

    /// <summary>Runs before the work, so that a long run is not wasted on a path that cannot be written.</summary>
    public Fin<Values<Unit>> Check(ParseResult call, IEnumerable<string> inputs)
    {
        string[] outputs = [.. new[] { call.GetValue(csv), call.GetValue(report) }.OfType<string>()];
        if (Array.Find(outputs, output => output.StartsWith('-')) is { } notFile)
        {
            return Misuse($"'{notFile}' was given as an output file.", "Follow --csv and --report with a file's name.");
        }

        return (from output in outputs from input in inputs.DefaultIfEmpty() select Output.Check(output, input)).AllOrFirstError().Bind<Values<Unit>>(sound =>
            outputs.Any(output => outputs.Concat(inputs).Count(other => other != "" && Path.GetFullPath(other) == Path.GetFullPath(output)) > 1)
                ? Misuse("One file is named for two purposes.", "Give each output its own file.")
                : sound);
    }

    public Fin<Values<Unit>> Deliver(ParseResult call, Answer answer, Terminal terminal)
    {
        terminal.Tell("note", answer.Notes);
        terminal.Tell("warning", answer.Summary.Warnings);
        terminal.Out.Write(call.GetValue(json) ? answer.Json().ToJsonString(Indented) + "\n" : PlainText.Of(answer.Summary));
        terminal.Tell("error", answer.Summary.Errors);

        Fin<Unit> Write(Flag<string?> option, Func<string> text) => call.GetValue(option) is { } path ? Output.Write(path, text(), inputPath: null) : Unit.Default;
        var main = answer.Summary.Tables[0];
        return Values.Of(
            Write(csv, () => Output.Csv(main.Columns, main.Rows.Select(row => row.Select(entry => entry.Number.Match<OutputCell>(number => number, () => entry.Text))))),
            Write(report, answer.Report)).AllOrFirstError();
    }
}
