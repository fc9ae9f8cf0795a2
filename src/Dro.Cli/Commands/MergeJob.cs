namespace Dro.Cli;

/// <summary><c>dro study merge</c>.</summary>
internal sealed class MergeJob : IJob
{
    private readonly Argument<string[]> sources = new("FILE")
    {
        Description = "Files of one study, such as its shards.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Flag<string?> target = Flags.Text(
        "--out",
        "FILE",
        "Write all their trials to this file. If it exists, its own trials are kept."
    );

    public string Name => "merge";

    public string Description => "Summarise one or more study files, and join them into one.";

    public Symbol[] Symbols => [sources, target];

    public IEnumerable<string> Files(ParseResult call)
    {
        var paths = call.GetRequiredValue(sources);
        return call.GetValue(target) is { } path ? [.. paths, path] : paths;
    }

    public Fin<Answer> Run(ParseResult call, Terminal terminal)
    {
        var paths = call.GetRequiredValue(sources);
        var merged = call.GetValue(target) is { } path ? MergeInto(path, paths) : StudyJournal.Merge(paths);
        return merged.Map(journal => Answer.Of(journal.Study.Summarize(journal.Trials)));
    }

    private static Fin<StudyJournal> MergeInto(string target, string[] sources) =>
        from writable in sources.Select(source => Output.Check(target, source)).AllOrFirstError()
        from journal in StudyJournal.Merge(HoldsAnything(target) ? [.. sources, target] : sources)
        from written in Output.Write(target, journal.ToJsonLines(), inputPath: null)
        select journal;

    private static bool HoldsAnything(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };
}
