using System.Globalization;
using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary><c>dro study newsvendor</c>, <c>portfolio</c> and <c>merge</c>.</summary>
internal static class StudyCommand
{
    public static Command Create(Terminal terminal) => new("study", "Run the paper's experiments on synthetic data.")
    {
        Running("newsvendor", "The paper's band against Kolmogorov–Smirnov, the sample average and Dro's defaults.", StudyKind.Newsvendor, terminal),
        Running("portfolio", "The paper's kernel band against Wasserstein, the sample average and Dro's default.", StudyKind.Portfolio, terminal),
        Merging(terminal),
    };

    private static Command Running(string name, string description, StudyKind kind, Terminal terminal)
    {
        var trials = Whole("--trials", "N", "The number of samples for each law and size. Default: 100.");
        var sizes = Numbers("--sizes", "N ...", "The sample sizes. Default: the paper's.");
        var levels = Numbers("--levels", "A ...", "The grid of α. Default: the paper's.");
        var path = Text("--out", "FILE", "Append each trial to this JSON Lines file, and resume from it.");
        var shard = Parsed("--shard", "I/N", "Run only part I of N, counting from 1.", ParseShard, "I/N, such as 2/8");
        var (seed, threads) = (Seed(), Threads());
        return App.Command(
            name, description, terminal, [trials, sizes, .. kind == StudyKind.Newsvendor ? [levels] : Array.Empty<Symbol>(), path, shard, seed, threads],
            call =>
                from counts in (call.GetValue(sizes) ?? []) is var given && given.All(double.IsInteger)
                    ? Fin<Values<int>>.Succ(Array.ConvertAll(given, size => (int)size))
                    : Misuse("A sample size is not a whole number.", "Give --sizes whole numbers.")
                from study in Study.Of(kind, call.GetValue(trials) ?? 100, call.GetValue(seed) ?? 0, counts, (kind == StudyKind.Newsvendor ? call.GetValue(levels) : null) ?? [])
                from ids in call.GetValue(shard) is var (index, count) ? study.Shard(index, count) : study.TrialIds
                let workers = terminal.Workers(call.GetValue(threads), "trials")
                from finished in call.GetValue(path) is { } file ? StudyJournal.Run(study, ids, file, workers).Map(journal => journal.Trials) : study.RunTrials(ids, workers)
                select Answered(study.Summarize(finished)),
            call => call.GetValue(path) is { } file ? [file] : []);
    }

    private static Command Merging(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE") { Description = "Files of one study, such as its shards.", Arity = ArgumentArity.OneOrMore };
        var path = Text("--out", "FILE", "Write all their trials to this file. If it exists, its own trials are kept.");
        return App.Command(
            "merge", "Summarise one or more study files, and join them into one.", terminal, [files, path],
            call =>
                from writable in call.GetRequiredValue(files).Select(file => call.GetValue(path) is { } target ? Output.Check(target, file) : Unit.Default).AllOrFirstError()
                from journal in StudyJournal.Merge([.. call.GetRequiredValue(files), .. IfWritten(call.GetValue(path))])
                from written in call.GetValue(path) is { } target ? Output.Write(target, journal.ToJsonLines(), inputPath: null) : Unit.Default
                select Answered(journal.Study.Summarize(journal.Trials)),
            call => call.GetRequiredValue(files).Append(call.GetValue(path)).OfType<string>());
    }

    private static string[] IfWritten(string? path) => path is not null && new FileInfo(path) is { Exists: true, Length: > 0 } ? [path] : [];

    private static (int Index, int Count)? ParseShard(string text) =>
        text.Split('/') is [var part, var whole] && int.TryParse(part, CultureInfo.InvariantCulture, out var index) && int.TryParse(whole, CultureInfo.InvariantCulture, out var count)
            ? (index, count)
            : null;

    private static Answer Answered(StudySummary summary) => new(summary.Summarize(), [], () => JsonForms.Of(summary), () => Report.Of(summary));
}
