using System.IO.Compression;
using System.Text.Json;

namespace Dro.Cli.Tests;

/// <summary>What worked in release 0.1.0 must still work: its calls, its study files and its public names.</summary>
public class ReleaseTests : Scratch
{
    private static readonly string Folder = Path.Combine(Repository, "tests", "Dro.Cli.Tests", "Release-0.1.0");

    private static readonly Dictionary<string, StoredCall> Stored = File.ReadLines(Path.Combine(Folder, "calls.jsonl"))
        .Select(line => JsonSerializer.Deserialize<StoredCall>(line, JsonSerializerOptions.Web)!)
        .ToDictionary(stored => stored.Call);

    public ReleaseTests()
    {
        foreach (var input in Directory.GetFiles(Folder, "*.csv"))
        {
            File.Copy(input, PathOf(Path.GetFileName(input)));
        }

        Write("newsvendor.jsonl", Unzipped("newsvendor.jsonl"));
        Write("portfolio.jsonl", Unzipped("portfolio.jsonl"));
    }

    public static TheoryData<string> Calls => [.. Stored.Keys];

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_call_gives_the_answer_that_it_gave_then(string call)
    {
        var ran = Dro($"{call} --json");

        AssertAnswers(Stored[call], ran);
    }

    [Theory]
    [InlineData("newsvendor")]
    [InlineData("portfolio")]
    public void A_study_file_merges_reports_and_resumes_whole(string study)
    {
        var file = $"{study}.jsonl";
        var original = Read(file);
        var trials = original.Count(letter => letter == '\n') - 1;
        var then = Stored[$"study merge ./{file}"];

        var merged = Dro($"study merge ./{file} --out ./copy.jsonl --csv ./rows.csv --report ./page.html --json");

        AssertAnswers(then, merged);
        Assert.Equal(trials, merged.Json.GetProperty("finished").GetInt32());
        Assert.Equal(original, Read("copy.jsonl"));

        var rowsWithHeader = then.Json.GetProperty("rows").GetArrayLength() + 1;
        Assert.Equal(rowsWithHeader, Read("rows.csv").Count(letter => letter == '\n'));
        Assert.Equal(rowsWithHeader, Read("page.html").AsSpan().Count("<tr>"));

        // A trial that ran would be appended to the file.
        AssertAnswers(then, Dro($"study {study} --out ./{file} --json"));
        Assert.Equal(original, Read(file));
    }

    /// <summary>The build holds the code to these lists, and this holds the lists to the release.</summary>
    [Theory]
    [InlineData("Dro.Functional")]
    [InlineData("Dro.Tables")]
    [InlineData("Dro.Charts")]
    public void Every_public_name_is_still_promised(string library)
    {
        var project = Path.Combine(Repository, "src", library);
        var promised = Unzipped($"{library}.api.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var shipped = File.ReadAllLines(Path.Combine(project, "PublicAPI.Shipped.txt"));
        var unshipped = File.ReadAllText(Path.Combine(project, "PublicAPI.Unshipped.txt"));

        Assert.Empty(promised.Except(shipped));
        Assert.DoesNotContain("*REMOVED*", unshipped, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"order":105}""", """{"order":105.00000001,"new":1}""", true)]
    [InlineData("""{"order":105}""", """{"order":105.01}""", false)]
    [InlineData("""{"order":105}""", """{"order":"105"}""", false)]
    [InlineData("""{"order":105}""", """{"quantity":105}""", false)]
    [InlineData("""{"items":[{"rule":"robust"}]}""", """{"items":[{"rule":"tuned"}]}""", false)]
    [InlineData("""{"items":[1,2]}""", """{"items":[1]}""", false)]
    [InlineData("""{"chosen":true}""", """{"chosen":false}""", false)]
    [InlineData("""{"weights":{"a":0.5}}""", """{"weights":{"a":0.51}}""", false)]
    [InlineData("""{"warnings":["a"],"error":"b"}""", """{"warnings":["c","d"],"error":"e"}""", true)]
    [InlineData("""{"warnings":["a"]}""", """{"warnings":[]}""", false)]
    [InlineData("""{"worstCaseCost":50,"gap":1e-9}""", """{"worstCaseCost":50,"gap":1e-5}""", true)]
    [InlineData("""{"worstCaseCost":50,"gap":1e-9}""", """{"worstCaseCost":50,"gap":1}""", false)]
    public void The_comparison_allows_only_noise_new_fields_and_new_words(string then, string now, bool isAllowed)
    {
        var changes = AnswerChanges.Between(JsonElement.Parse(then), JsonElement.Parse(now));

        Assert.Equal(isAllowed, changes.Count == 0);
    }

    private static void AssertAnswers(StoredCall then, Ran now)
    {
        Assert.True(then.Exit == now.Exit, $"The exit code was {then.Exit}, and is {now.Exit}. {now.Error}");
        if (then.Json.ValueKind == JsonValueKind.Null)
        {
            Assert.Equal("", now.Out);
            return;
        }

        var changes = AnswerChanges.Between(then.Json, now.Json);
        Assert.True(changes.Count == 0, string.Join('\n', changes));
    }

    private static string Unzipped(string name)
    {
        using var file = File.OpenRead(Path.Combine(Folder, $"{name}.gz"));
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>A call and what it gave. The JSON is null where the call was refused and printed none.</summary>
    private sealed record StoredCall(string Call, int Exit, JsonElement Json);
}
