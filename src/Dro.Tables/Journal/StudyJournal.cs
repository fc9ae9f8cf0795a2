using System.Text;

namespace Dro.Tables;

/// <summary>A study's settings and its finished trials, as a JSON Lines file stores them.</summary>
public sealed record StudyJournal(Study Study, Values<Trial> Trials)
{
    /// <summary>Reads a file. A last line that a killed run left unfinished is passed over.</summary>
    public static Fin<StudyJournal> Read(string path) => Guarded(path, () =>
    {
        using var file = File.OpenRead(path);
        return Content(file, path).Bind(bytes => JournalLines.Parse(bytes, path)).Map(found => found.Journal);
    });

    /// <summary>The trials of several files of one study, such as its shards, each once and in the study's order.</summary>
    public static Fin<StudyJournal> Merge(params IReadOnlyList<string> paths) =>
        paths.Count == 0 ? new DroError(ErrorKind.InvalidSetting, "There is no file to merge.", "Name at least one.") :
        from journals in paths.Select(Read).AllOrFirstError()
        from same in journals.Select((journal, i) => Matching(journal, journals[0].Study, paths[i])).AllOrFirstError()
        select new StudyJournal(journals[0].Study, same.SelectMany(journal => journal.Trials).ToValues()).InOrder();

    /// <summary>
    /// Runs those of the given trials that the file does not yet hold, and appends each as it ends, so that a killed run resumes.
    /// A file from other settings is refused and left as it is.
    /// </summary>
    public static Fin<StudyJournal> Run(Study study, Values<TrialId> ids, string path, Workers? workers = null) => Guarded(path, () =>
    {
        // No sharing: two runs that appended to one file would repeat trials and tear lines.
        using var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        Fin<Unit> Append(string text) => Guarded<Unit>(path, () =>
        {
            file.Write(Encoding.UTF8.GetBytes(text));
            return Unit.Default;
        });

        return from stored in Content(file, path).Bind(bytes => Resume(file, bytes, study, path))
               from added in study.RunTrials(ids.Except(stored.Trials.Select(trial => trial.Id)).ToValues(), workers, trial => Append(JournalLines.Of(trial)))
               select (stored with { Trials = [.. stored.Trials, .. added] }).InOrder();
    });

    /// <summary>The text of a file that holds this journal.</summary>
    public string ToJsonLines() => string.Concat(Trials.Select(JournalLines.Of).Prepend(JournalLines.Of(Study)));

    private static Fin<StudyJournal> Resume(FileStream file, byte[] bytes, Study study, string path)
    {
        var header = Encoding.UTF8.GetBytes(JournalLines.Of(study));
        if (header.AsSpan().StartsWith(bytes))
        {
            file.Write(header.AsSpan(bytes.Length));
            return new StudyJournal(study, []);
        }

        return JournalLines.Parse(bytes, path).Bind(found => Matching(found.Journal, study, path).Map(journal =>
        {
            file.SetLength(found.SoundBytes);
            file.Position = found.SoundBytes;
            file.Write(bytes[found.SoundBytes - 1] == '\n' ? [] : "\n"u8);
            return journal;
        }));
    }

    private static Fin<StudyJournal> Matching(StudyJournal journal, Study study, string path) => journal.Study == study
        ? journal
        : new DroError(
            ErrorKind.BadFile,
            $"'{path}' holds a study with other settings: {JournalLines.Of(journal.Study).TrimEnd()} instead of {JournalLines.Of(study).TrimEnd()}.",
            "It was left as it is. Use the same settings, or another file.");

    private static Fin<byte[]> Content(FileStream file, string path)
    {
        if (file.Length > Limits.Bytes)
        {
            return new DroError(ErrorKind.TooLarge, $"'{path}' is too large to be a study file.", "Choose another file.");
        }

        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private static Fin<T> Guarded<T>(string path, Func<Fin<T>> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return new DroError(ErrorKind.BadFile, $"Cannot use the study file '{path}': {Wording.Reason(failure)}.", "Check the path, and give each running shard its own file.");
        }
    }

    private StudyJournal InOrder()
    {
        var byId = Trials.DistinctBy(trial => trial.Id).ToDictionary(trial => trial.Id);
        return this with { Trials = Study.TrialIds.Where(byId.ContainsKey).Select(id => byId[id]).ToValues() };
    }
}
