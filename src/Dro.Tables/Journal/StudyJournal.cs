using System.Text;

namespace Dro.Tables;

/// <summary>A study's settings and its finished trials, as a JSON Lines file stores them.</summary>
public sealed record StudyJournal(Study Study, Values<Trial> Trials)
{
    /// <summary>The version of the file's format, which a file keeps for life.</summary>
    internal int Version { get; init; } = JournalLines.Version;

    /// <summary>Reads a file. A last line that a killed run left unfinished is passed over.</summary>
    public static Fin<StudyJournal> Read(string path) => Guarded(path, () => ReadFile(path));

    /// <summary>
    /// The trials of several files of one study, such as its shards, each once and in the study's order.
    /// </summary>
    public static Fin<StudyJournal> Merge(params IReadOnlyList<string> paths)
    {
        if (paths.Count == 0)
        {
            return new DroError(ErrorKind.InvalidSetting, "There is no file to merge.", "Name at least one.");
        }

        if (paths.Select(Read).AllOrFirstError().Failed(out var journals, out var error))
        {
            return error;
        }

        var study = journals[0].Study;
        for (var i = 0; i < journals.Count; i++)
        {
            if (UnlessSameStudy(journals[i].Study, study, paths[i]) is { } mismatch)
            {
                return mismatch;
            }
        }

        var newest = journals.MaxBy(journal => journal.Version)!;
        return newest.Holding(journals.SelectMany(journal => journal.Trials));
    }

    /// <summary>
    /// Runs those of the given trials that the file does not yet hold, and appends each as it ends, so that a killed
    /// run resumes. A file from other settings is refused and left as it is. One that was begun with earlier defaults
    /// is finished with those, and the result's study says so.
    /// </summary>
    public static Fin<StudyJournal> Run(Study study, Values<TrialId> ids, string path, Workers? workers = null) =>
        Guarded(path, () => RunMissing(study, ids, path, workers));

    /// <summary>The text of a file that holds this journal.</summary>
    public string ToJsonLines() =>
        string.Concat(Trials.Select(JournalLines.Of).Prepend(JournalLines.Of(Study, Version)));

    private static Fin<StudyJournal> ReadFile(string path)
    {
        using var file = File.OpenRead(path);
        return AllBytes(file, path).Bind(bytes => JournalLines.Parse(bytes, path)).Map(parsed => parsed.Journal);
    }

    private static Fin<StudyJournal> RunMissing(Study study, Values<TrialId> ids, string path, Workers? workers)
    {
        // No sharing: two runs that appended to one file would repeat trials and tear lines.
        using var file = new FileStream(
            path,
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            FileShare.None,
            bufferSize: 0
        );
        if (Resume(file, study, path).Failed(out var stored, out var error))
        {
            return error;
        }

        var missing = ids.Except(stored.Trials.Select(trial => trial.Id)).ToValues();
        var run = stored.Study.RunTrials(missing, workers, trial => Guarded(path, () => Append(file, trial)));
        if (run.Failed(out var added, out error))
        {
            return error;
        }

        return stored.Holding(stored.Trials.Concat(added));
    }

    private static Fin<Unit> Append(FileStream file, Trial trial)
    {
        file.Write(Encoding.UTF8.GetBytes(JournalLines.Of(trial)));
        return Unit.Default;
    }

    // Reads what the file holds, and leaves it ready for the next line.
    private static Fin<StudyJournal> Resume(FileStream file, Study study, string path)
    {
        if (AllBytes(file, path).Failed(out var bytes, out var error))
        {
            return error;
        }

        // The file is new, or its run was killed within the first line.
        if (JournalLines.IsTornStart(bytes, study))
        {
            file.SetLength(0);
            file.Write(Encoding.UTF8.GetBytes(JournalLines.Of(study)));
            return new StudyJournal(study, []);
        }

        if (JournalLines.Parse(bytes, path).Failed(out var parsed, out error))
        {
            return error;
        }

        var begun = parsed.Journal.Study;
        var wanted = study.AtRevision(Math.Min(study.Revision, begun.Revision)).OrThrow();
        if (UnlessSameStudy(begun, wanted, path) is { } mismatch)
        {
            return mismatch;
        }

        CutBackTo(file, bytes.AsSpan(0, parsed.SoundBytes));
        return parsed.Journal;
    }

    private static void CutBackTo(FileStream file, ReadOnlySpan<byte> soundLines)
    {
        file.SetLength(soundLines.Length);
        file.Position = soundLines.Length;
        if (soundLines[^1] != '\n')
        {
            file.Write("\n"u8);
        }
    }

    private static DroError? UnlessSameStudy(Study stored, Study wanted, string path)
    {
        if (stored == wanted)
        {
            return null;
        }

        if (stored.AtRevision(wanted.Revision).Exists(revised => revised == wanted))
        {
            var revisions = Wording.Say($"revision {stored.Revision} of Dro's defaults, not {wanted.Revision}");
            return Faults.Bad(
                $"'{path}' was run with {revisions}, so one name would stand for two methods.",
                "It was left as it is. Finish the older study in its own file, or run its trials again into a new one."
            );
        }

        var storedSettings = JournalLines.Of(stored).TrimEnd();
        var wantedSettings = JournalLines.Of(wanted).TrimEnd();
        return Faults.Bad(
            $"'{path}' holds a study with other settings: {storedSettings} instead of {wantedSettings}.",
            "It was left as it is. Use the same settings, or another file."
        );
    }

    private static Fin<byte[]> AllBytes(FileStream file, string path)
    {
        if (file.Length > Limits.Bytes)
        {
            return new DroError(
                ErrorKind.TooLarge,
                $"'{path}' is too large to be a study file.",
                "Choose another file."
            );
        }

        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    // Turns the file system's exceptions into errors.
    private static Fin<T> Guarded<T>(string path, Func<Fin<T>> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (Faults.IsAboutPath(failure))
        {
            return Faults.Bad(
                $"Cannot use the study file '{path}': {Wording.Reason(failure)}.",
                "Check the path, and give each running shard its own file."
            );
        }
    }

    private StudyJournal Holding(IEnumerable<Trial> trials)
    {
        var byId = trials.DistinctBy(trial => trial.Id).ToDictionary(trial => trial.Id);
        var ordered = Study.TrialIds.Where(byId.ContainsKey).Select(id => byId[id]);
        return this with { Trials = ordered.ToValues() };
    }
}
