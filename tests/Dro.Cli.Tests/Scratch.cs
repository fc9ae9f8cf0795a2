using System.Text.Json;

namespace Dro.Cli.Tests;

internal sealed record Ran(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public JsonElement Item => Json.GetProperty("items")[0];
}

/// <summary>A temporary folder, and the command run in this process. An argument ./NAME is a file there, and ~/PATH one in the repository.</summary>
public abstract class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dro-");

    internal static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal string PathOf(string name) => Path.Combine(folder.FullName, name);

    internal void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    internal string Read(string name) => File.ReadAllText(PathOf(name));

    internal Ran Dro(string line, string input = "") => Dro(line.Split(' '), input);

    internal Ran Dro(IEnumerable<string> words, string input = "")
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exit = App.Run(
            [
                .. words.Select(word =>
                    word.StartsWith("./", StringComparison.Ordinal) ? PathOf(word[2..])
                    : word.StartsWith("~/", StringComparison.Ordinal) ? Path.Combine(Repository, word[2..])
                    : word
                ),
            ],
            new(
                () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(input)),
                output,
                error,
                ShowsProgress: false,
                () => CancellationToken.None
            )
        );
        return new(exit, output.ToString(), error.ToString());
    }

    private static string FindRepository(string from) =>
        File.Exists(Path.Combine(from, "Dro.sln")) ? from : FindRepository(Path.GetDirectoryName(from)!);
}
