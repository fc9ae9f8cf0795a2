using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dro.Tables;

/// <summary>Version 1 of the study file: a line of settings, and then a line for each trial.</summary>
internal static class JournalLines
{
    private const string Format = "dro-study";
    private const int Version = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    public static string Of(Study study) => Line(new Header(Format, Version, study.Kind, study.Trials, study.Seed, [.. study.Sizes], [.. study.Levels]));

    public static string Of(Trial trial) => Line(new TrialLine(
        trial.Id.Law, trial.Id.Size, trial.Id.Index, [.. trial.Outcomes.Select(outcome => new OutcomeLine(outcome.Method, outcome.Cost.ToNullable(), outcome.Bound.ToNullable(), outcome.Skipped))]));

    /// <summary>The journal, and how many of the bytes are whole lines of it.</summary>
    public static Fin<(StudyJournal Journal, int SoundBytes)> Parse(byte[] bytes, string path)
    {
        var start = bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
        var first = NextLine(bytes, start);
        if (Read<Stamp>(first) is not { Format: Format } stamp || stamp.Version != Version || Read<Header>(first) is not { } header)
        {
            return Read<Stamp>(first) is { Format: Format, Version: > Version }
                ? new DroError(ErrorKind.BadFile, $"'{path}' was written by a later version of Dro.", "Update Dro to read it.")
                : new DroError(ErrorKind.BadFile, $"'{path}' is not a study file: its first line is not a study's settings in UTF-8.", "It was left as it is. Use a file as a study wrote it, or a new name for new results.");
        }

        if (Study.Of(header.Study, header.Trials, header.Seed, header.Sizes, header.Levels).Failed(out var study, out var error))
        {
            return error;
        }

        var (trials, planned) = (new List<Trial>(), study.TrialIds.ToHashSet());
        for (var number = 1; start < bytes.Length; number++)
        {
            var line = NextLine(bytes, start);
            if (Read<TrialLine>(line) is { } found && new TrialId(found.Law, found.Size, found.Index) is var id && planned.Contains(id) && !found.Outcomes.Contains(null))
            {
                trials.Add(new(id, found.Outcomes.Select(outcome => new Outcome(outcome.Method, Prelude.Optional(outcome.Cost), Prelude.Optional(outcome.Bound), outcome.Skipped)).ToValues()));
            }
            else if (number > 1 && line[^1] != '\n')
            {
                break;
            }
            else if (!line.TrimEnd(" \r\n"u8).IsEmpty && !line.TrimEnd("\r\n"u8).SequenceEqual(first.TrimEnd("\r\n"u8)))
            {
                // A repeated first line is what joining shard files end to end leaves.
                return new DroError(ErrorKind.BadFile, Wording.Say($"Line {number} of '{path}' is not a trial of its study."), "Delete that line, and the trial will be run again.");
            }

            start += line.Length;
        }

        return (new StudyJournal(study, trials.DistinctBy(trial => trial.Id).ToValues()), start);
    }

    private static ReadOnlySpan<byte> NextLine(byte[] bytes, int start) =>
        Array.IndexOf(bytes, (byte)'\n', start) is >= 0 and var end ? bytes.AsSpan(start..(end + 1)) : bytes.AsSpan(start);

    private static string Line<T>(T value) => JsonSerializer.Serialize(value, Json) + "\n";

    private static T? Read<T>(ReadOnlySpan<byte> line)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Stamp(string Format, int Version);

    private sealed record Header(string Format, int Version, StudyKind Study, int Trials, long Seed, int[] Sizes, double[] Levels);

    private sealed record TrialLine(string Law, int Size, int Index, OutcomeLine[] Outcomes);

    private sealed record OutcomeLine(string Method, double? Cost, double? Bound, int Skipped);
}
