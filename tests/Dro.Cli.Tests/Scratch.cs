using System.Text;
using System.Text.Json;

namespace Dro.Cli.Tests;

internal sealed record Ran(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public JsonElement Item => Json.GetProperty("items")[0];
}

/// <summary>
/// A temporary folder, and the command run in this process. An argument ./NAME is a file there, and ~/PATH one in the
/// repository.
/// </summary>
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
        var terminal = new Terminal(
            OpenInput: () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
            Out: output,
            Error: error,
            ShowsProgress: false,
            Interruption: () => CancellationToken.None
        );
        var exit = App.Run([.. words.Select(Located)], terminal);
        return new(exit, output.ToString(), error.ToString());
    }

    private static string FindRepository(string from) =>
        File.Exists(Path.Combine(from, "Dro.sln")) ? from : FindRepository(Path.GetDirectoryName(from)!);

    private string Located(string word) =>
        word switch
        {
            ['.', '/', .. var name] => PathOf(name),
            ['~', '/', .. var path] => Path.Combine(Repository, path),
            _ => word,
        };
}
