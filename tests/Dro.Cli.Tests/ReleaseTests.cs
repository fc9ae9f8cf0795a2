using System.IO.Compression;
using System.Text.Json;

namespace Dro.Cli.Tests;

/// <summary>What worked in release 0.1.0 must still work: its calls, its study files and its public names.</summary>
public class ReleaseTests : Scratch
{
    private const string DefaultPortfolio = "portfolio ./returns.csv";
    private const string SmallStudy = "study portfolio --trials 1 --sizes 30";

    private static readonly string Folder = Path.Combine(Repository, "tests", "Dro.Cli.Tests", "Release-0.1.0");

    private static readonly Dictionary<string, StoredCall> Stored = Directory
        .GetFiles(Folder, "*calls.jsonl")
        .SelectMany(File.ReadLines)
        .Select(line => JsonSerializer.Deserialize<StoredCall>(line, JsonSerializerOptions.Web)!)
        .ToDictionary(stored => stored.Call);

    /// <summary>The parts of each answer that come from the default portfolio, which now shrinks its means.</summary>
    private static readonly Dictionary<string, string[]> Redefined = new()
    {
        [DefaultPortfolio] =
        [
            ".weights",
            ".worstCaseCost",
            ".meanReturn",
            ".valueAtRisk",
            ".cvar",
            ".historyCost",
            ".parameters",
            ".tuning",
        ],
        ["backtest portfolio ./returns.csv --window 80 --step 20"] =
        [
            ".items[0].methods[0].cost",
            ".items[0].methods[0].versusSampleAverage",
            ".items[0].methods[0].meanWorstCaseCost",
        ],
        [SmallStudy] = [".rows[3].mean", ".rows[3].percentile", ".rows[3].regret"],
    };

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

        AssertAnswers(Stored[call], ran, Redefined.GetValueOrDefault(call, []));
    }

    [Fact]
    public void Naming_the_kernel_gives_the_portfolio_that_was_the_default() =>
        AssertAnswers(Stored[DefaultPortfolio], Dro($"{DefaultPortfolio} --kernel gaussian --json"));

    [Fact]
    public void A_study_that_it_began_is_finished_with_its_default()
    {
        const string Begun = """
            {"format":"dro-study","version":1,"study":"portfolio","trials":1,"seed":0,"sizes":[30],"levels":[]}

            """;
        Write("begun.jsonl", Begun);

        var resumed = Dro($"{SmallStudy} --out ./begun.jsonl --json");

        AssertAnswers(Stored[SmallStudy], resumed);
        Assert.Contains("revision 1", resumed.Error, StringComparison.Ordinal);
        Assert.StartsWith(Begun, Read("begun.jsonl"), StringComparison.Ordinal);
        Assert.NotEmpty(AnswerChanges.Between(Stored[SmallStudy].Json, Dro($"{SmallStudy} --json").Json));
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
    [InlineData("""{"weights":{"a":1e-5}}""", """{"weights":{"a":0}}""", true)]
    [InlineData("""{"weights":{"a":1e-3}}""", """{"weights":{"a":0}}""", false)]
    [InlineData("""{"methods":[1]}""", """{"methods":[1,2]}""", true)]
    [InlineData("""{"methods":[1]}""", """{"methods":[2,1]}""", false)]
    [InlineData("""{"items":[1]}""", """{"items":[1,2]}""", false)]
    [InlineData("""{"redefined":[{"a":1,"b":true}]}""", """{"redefined":[{"a":2,"b":false},{"a":3,"b":true}]}""", true)]
    [InlineData("""{"redefined":[{"a":1}]}""", """{"redefined":[{"a":2},{"b":3}]}""", false)]
    [InlineData("""{"redefined":[{"a":1}]}""", """{"redefined":[]}""", false)]
    [InlineData("""{"redefined":{"a":1}}""", """{"redefined":{"a":null}}""", false)]
    public void The_comparison_allows_only_noise_new_fields_and_new_words(string then, string now, bool isAllowed)
    {
        var changes = AnswerChanges.Between(JsonElement.Parse(then), JsonElement.Parse(now), ".redefined");

        Assert.Equal(isAllowed, changes.Count == 0);
    }

    private static void AssertAnswers(StoredCall then, Ran now, params string[] redefined)
    {
        Assert.True(then.Exit == now.Exit, $"The exit code was {then.Exit}, and is {now.Exit}. {now.Error}");
        if (then.Json.ValueKind == JsonValueKind.Null)
        {
            Assert.Equal("", now.Out);
            return;
        }

        var changes = AnswerChanges.Between(then.Json, now.Json, redefined);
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
