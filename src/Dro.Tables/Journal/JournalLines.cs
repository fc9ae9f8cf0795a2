using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dro.Tables;

/// <summary>What a study file holds.</summary>
/// <param name="Journal">Its settings and trials.</param>
/// <param name="SoundBytes">How many of its bytes are whole lines of that journal.</param>
internal sealed record ParsedJournal(StudyJournal Journal, int SoundBytes);

/// <summary>
/// The study file: a line of settings, and then a line for each trial. Version 2 adds the revision of the defaults to
/// the settings, and version 1 stands for revision 1.
/// </summary>
internal static class JournalLines
{
    public const int FirstVersion = 1;
    public const int Version = 2;

    private const string Format = "dro-study";
    private const int RevisionOfFirstVersion = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    private static ReadOnlySpan<byte> ByteOrderMark => "\uFEFF"u8;

    /// <summary>The first line. Version 1 is written only on request, and only for the revision it implies.</summary>
    public static string Of(Study study, int version = Version)
    {
        var header = new Header(
            Format,
            Version,
            study.Kind,
            study.Trials,
            study.Seed,
            [.. study.Sizes],
            [.. study.Levels],
            study.Revision
        );
        var isFirst = version == FirstVersion && study.Revision == RevisionOfFirstVersion;
        return Line(isFirst ? header with { Version = FirstVersion, Revision = null } : header);
    }

    /// <summary>Whether the bytes are a first line for these settings that a kill cut short, in any version.</summary>
    public static bool IsTornStart(ReadOnlySpan<byte> bytes, Study study)
    {
        var text = Encoding.UTF8.GetString(bytes);
        string[] lines = [Of(study), Of(study.AtRevision(RevisionOfFirstVersion).OrThrow(), FirstVersion)];
        return lines.Any(line => line[..^"}\n".Length].StartsWith(text, StringComparison.Ordinal));
    }

    public static string Of(Trial trial) =>
        Line(new TrialLine(trial.Id.Law, trial.Id.Size, trial.Id.Index, [.. trial.Outcomes.Select(ToLine)]));

    public static Fin<ParsedJournal> Parse(byte[] bytes, string path)
    {
        var start = bytes.AsSpan().StartsWith(ByteOrderMark) ? ByteOrderMark.Length : 0;
        if (ParseSettings(LineAt(bytes, start), path).Failed(out var begun, out var error))
        {
            return error;
        }

        var planned = begun.Study.TrialIds.ToHashSet();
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
            else if (CheckPassable(line, begun.Study, Wording.Say($"Line {number} of '{path}'")) is { } stray)
            {
                return stray;
            }

            start += line.Length;
        }

        var journal = begun with { Trials = trials.DistinctBy(trial => trial.Id).ToValues() };
        return new ParsedJournal(journal, SoundBytes: start);
    }

    // A journal with no trials yet.
    private static Fin<StudyJournal> ParseSettings(ReadOnlySpan<byte> line, string path)
    {
        var stamp = Read<Stamp>(line);
        if (stamp is { Format: Format, Version: > Version })
        {
            return FromLaterVersion(path);
        }

        var header = Read<Header>(line);
        if (header is not { Format: Format, FitsItsVersion: true })
        {
            return Faults.Bad(
                $"'{path}' is not a study file: its first line is not a study's settings in UTF-8.",
                "It was left as it is. Use a file as a study wrote it, or a new name for new results."
            );
        }

        var revision = header.Revision ?? RevisionOfFirstVersion;
        var begun =
            from latest in Study.Of(header.Study, header.Trials, header.Seed, header.Sizes, header.Levels)
            from study in revision > latest.Revision ? FromLaterVersion(path) : latest.AtRevision(revision)
            select new StudyJournal(study, []) { Version = header.Version };
        return begun;
    }

    private static DroError FromLaterVersion(string path) =>
        Faults.Bad($"'{path}' was written by a later version of Dro.", "Update Dro to read it.");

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

    // Repeated settings are what joining shard files end to end leaves.
    private static DroError? CheckPassable(ReadOnlySpan<byte> line, Study study, string place)
    {
        if (line.TrimEnd(" \r\n"u8).IsEmpty)
        {
            return null;
        }

        if (ParseSettings(line, place).Failed(out var joined, out _))
        {
            return Faults.Bad(
                $"{place} is not a trial of its study.",
                "Delete that line, and the trial will be run again."
            );
        }

        return joined.Study == study
            ? null
            : Faults.Bad(
                $"{place} is not a trial of its study, but starts one with other settings or defaults.",
                "Move that line and the trials after it to a file of their own."
            );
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
        double[] Levels,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Revision = null
    )
    {
        [JsonIgnore]
        public bool FitsItsVersion =>
            Version == FirstVersion ? Revision is null : Version == JournalLines.Version && Revision > 0;
    }

    private sealed record TrialLine(string Law, int Size, int Index, OutcomeLine[] Outcomes);

    private sealed record OutcomeLine(string Method, double? Cost, double? Bound, int Skipped);
}
