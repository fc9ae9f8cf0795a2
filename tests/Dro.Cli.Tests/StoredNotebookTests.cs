using System.Text.Json;

namespace Dro.Cli.Tests;

public class StoredNotebookTests
{
    /// <summary>A PNG's first bytes, in base 64.</summary>
    private const string PngStart = "iVBORw0KGgo";

    private const int LargestPicture = 120_000;

    public static TheoryData<string> Notebooks =>
        [.. Directory.GetFiles(Folder, "*.ipynb").Select(path => Path.GetFileName(path))];

    private static string Folder => Path.Combine(Scratch.Repository, "notebooks");

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void Its_charts_are_small_pictures_and_it_holds_no_script(string name)
    {
        var text = File.ReadAllText(Path.Combine(Folder, name));
        var cells = JsonSerializer.Deserialize<JsonElement>(text).GetProperty("cells").EnumerateArray();

        var pictures = cells
            .SelectMany(cell => Within(cell, "outputs"))
            .SelectMany(output => Within(output, "data"))
            .SelectMany(data => Within(data, "image/png"));

        Assert.DoesNotContain("<script", text, StringComparison.Ordinal);
        Assert.NotEmpty(pictures);
        Assert.All(pictures, picture => Assert.StartsWith(PngStart, picture.GetString(), StringComparison.Ordinal));
        Assert.All(pictures, picture => Assert.InRange(picture.GetString()!.Length, 1000, LargestPicture));
    }

    /// <summary>A field's value, or its items if it is a list. Empty if there is no such field.</summary>
    private static JsonElement[] Within(JsonElement parent, string field)
    {
        if (!parent.TryGetProperty(field, out var value))
        {
            return [];
        }

        return value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
    }
}
