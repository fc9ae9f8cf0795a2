using System.Text;

namespace Dro.Tables;

/// <summary>A study's settings and its finished trials, as a JSON Lines file stores them.</summary>
public sealed record StudyJournal(Study Study, Values<Trial> Trials)
{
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

        return InOrder(study, journals.SelectMany(journal => journal.Trials));
    }

    /// <summary>
    /// Runs those of the given trials that the file does not yet hold, and appends each as it ends, so that a killed
    /// run resumes. A file from other settings is refused and left as it is.
    /// </summary>
    public static Fin<StudyJournal> Run(Study study, Values<TrialId> ids, string path, Workers? workers = null) =>
        Guarded(path, () => RunMissing(study, ids, path, workers));

    /// <summary>The text of a file that holds this journal.</summary>
    public string ToJsonLines() => string.Concat(Trials.Select(JournalLines.Of).Prepend(JournalLines.Of(Study)));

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
        if (
            study
                .RunTrials(missing, workers, trial => Guarded(path, () => Append(file, trial)))
                .Failed(out var added, out error)
        )
        {
            return error;
        }

        return InOrder(stored.Study, stored.Trials.Concat(added));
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

        // The file is new, or its run was killed before the first trial.
        var header = Encoding.UTF8.GetBytes(JournalLines.Of(study));
        if (header.AsSpan().StartsWith(bytes))
        {
            file.Write(header.AsSpan(bytes.Length));
            return new StudyJournal(study, []);
        }

        if (JournalLines.Parse(bytes, path).Failed(out var parsed, out error))
        {
            return error;
        }

        if (UnlessSameStudy(parsed.Journal.Study, study, path) is { } mismatch)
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

    private static StudyJournal InOrder(Study study, IEnumerable<Trial> trials)
    {
        var byId = trials.DistinctBy(trial => trial.Id).ToDictionary(trial => trial.Id);
        var ordered = study.TrialIds.Where(byId.ContainsKey).Select(id => byId[id]);
        return new(study, ordered.ToValues());
    }
}
