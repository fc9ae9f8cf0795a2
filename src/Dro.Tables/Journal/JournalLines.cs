using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dro.Tables;

/// <summary>What a study file holds.</summary>
/// <param name="Journal">Its settings and trials.</param>
/// <param name="SoundBytes">How many of its bytes are whole lines of that journal.</param>
internal sealed record ParsedJournal(StudyJournal Journal, int SoundBytes);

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

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    public static string Of(Study study) =>
        Line(new Header(Format, Version, study.Kind, study.Trials, study.Seed, [.. study.Sizes], [.. study.Levels]));

    public static string Of(Trial trial) =>
        Line(new TrialLine(trial.Id.Law, trial.Id.Size, trial.Id.Index, [.. trial.Outcomes.Select(ToLine)]));

    public static Fin<ParsedJournal> Parse(byte[] bytes, string path)
    {
        var start = bytes.AsSpan().StartsWith(ByteOrderMark) ? ByteOrderMark.Length : 0;
        var firstLine = LineAt(bytes, start);
        if (ParseStudy(firstLine, path).Failed(out var study, out var error))
        {
            return error;
        }

        var planned = study.TrialIds.ToHashSet();
        var trials = new List<Trial>();
        for (var number = 1; start < bytes.Length; number++)
        {
            var line = LineAt(bytes, start);
            var isUnfinished = number > 1 && line[^1] != '\n';
            if (ParseTrial(line) is { } trial && planned.Contains(trial.Id))
            {
                trials.Add(trial);
            }
            else if (isUnfinished)
            {
                break;
            }
            else if (!CanPassOver(line, firstLine))
            {
                return Faults.Bad(
                    Wording.Say($"Line {number} of '{path}' is not a trial of its study."),
                    "Delete that line, and the trial will be run again."
                );
            }

            start += line.Length;
        }

        var journal = new StudyJournal(study, trials.DistinctBy(trial => trial.Id).ToValues());
        return new ParsedJournal(journal, SoundBytes: start);
    }

    private static Fin<Study> ParseStudy(ReadOnlySpan<byte> line, string path)
    {
        var stamp = Read<Stamp>(line);
        if (stamp is { Format: Format, Version: > Version })
        {
            return Faults.Bad($"'{path}' was written by a later version of Dro.", "Update Dro to read it.");
        }

        if (stamp is not { Format: Format, Version: Version } || Read<Header>(line) is not { } header)
        {
            return Faults.Bad(
                $"'{path}' is not a study file: its first line is not a study's settings in UTF-8.",
                "It was left as it is. Use a file as a study wrote it, or a new name for new results."
            );
        }

        return Study.Of(header.Study, header.Trials, header.Seed, header.Sizes, header.Levels);
    }

    private static Trial? ParseTrial(ReadOnlySpan<byte> line)
    {
        // The serializer checks properties for null, but not the items of an array.
        if (Read<TrialLine>(line) is not { } found || found.Outcomes.Contains(null))
        {
            return null;
        }

        var id = new TrialId(found.Law, found.Size, found.Index);
        return new(id, found.Outcomes.Select(FromLine).ToValues());
    }

    // A repeated first line is what joining shard files end to end leaves.
    private static bool CanPassOver(ReadOnlySpan<byte> line, ReadOnlySpan<byte> firstLine)
    {
        var isBlank = line.TrimEnd(" \r\n"u8).IsEmpty;
        return isBlank || line.TrimEnd("\r\n"u8).SequenceEqual(firstLine.TrimEnd("\r\n"u8));
    }

    private static OutcomeLine ToLine(Outcome outcome) =>
        new(outcome.Method, outcome.Cost.ToNullable(), outcome.Bound.ToNullable(), outcome.Skipped);

    private static Outcome FromLine(OutcomeLine line) =>
        new(line.Method, Prelude.Optional(line.Cost), Prelude.Optional(line.Bound), line.Skipped);

    // The line with its line feed, if it has one.
    private static ReadOnlySpan<byte> LineAt(byte[] bytes, int start)
    {
        var rest = bytes.AsSpan(start);
        var lineFeed = rest.IndexOf((byte)'\n');
        return lineFeed < 0 ? rest : rest[..(lineFeed + 1)];
    }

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

    // The part of the first line that every version has.
    private sealed record Stamp(string Format, int Version);

    private sealed record Header(
        string Format,
        int Version,
        StudyKind Study,
        int Trials,
        long Seed,
        int[] Sizes,
        double[] Levels
    );

    private sealed record TrialLine(string Law, int Size, int Index, OutcomeLine[] Outcomes);

    private sealed record OutcomeLine(string Method, double? Cost, double? Bound, int Skipped);
}
