using System.Text.RegularExpressions;

namespace Dro.Cli.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Stages =
    [
        "Numerics",
        "Lp",
        "Data",
        "Losses",
        "Bands",
        "Ambiguity",
        "Solvers",
        "Tuning",
        "Planning",
        "Studies",
    ];

    // These types share their names with members of earlier stages.
    private static readonly string[] AlsoMembers =
    [
        "Method",
        "Outcome",
        "Difference",
        "Score",
        "Duals",
        "Slice",
        "Heights",
        "Newsvendor",
    ];

    private static readonly SourceFile[] Core = [.. Stages.SelectMany(FilesOf)];

    [Fact]
    public void Each_stage_uses_only_the_stages_before_it()
    {
        var types = Core.SelectMany(DeclaredIn).ToArray();
        var breaches =
            from file in Core
            from type in types
            where type.Stage > file.Stage && Uses(file, type.Name)
            select $"{file.Name} uses {type.Name}";

        Assert.True(types.Length > 100);
        Assert.Empty(breaches);
    }

    [Fact]
    public void The_core_touches_no_file_console_clock_or_shared_random_source() =>
        Assert.Empty(Core.Where(file => Impure().IsMatch(file.Code)).Select(file => file.Name));

    private static IEnumerable<SourceFile> FilesOf(string folder, int stage)
    {
        var root = Path.Combine(Scratch.Repository, "src", "Dro.Functional", folder);
        foreach (var path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var code = CommentOrText().Replace(File.ReadAllText(path), "");
            yield return new(stage, Path.GetFileName(path), code);
        }
    }

    private static IEnumerable<(int Stage, string Name)> DeclaredIn(SourceFile file) =>
        Declaration().Matches(file.Code).Select(match => (file.Stage, match.Groups[1].Value));

    private static bool Uses(SourceFile file, string type)
    {
        var asTypeOnly = $@"(new |<){type}[>(]|(?<![.\w]){type}\.Of\b";
        var anywhere = $@"(?<![.\w]){type}\b";
        return Regex.IsMatch(file.Code, AlsoMembers.Contains(type) ? asTypeOnly : anywhere);
    }

    /// <summary>Comments, strings and the names of text constants use no type.</summary>
    [GeneratedRegex("const string \\w+|//.*|\"[^\"\n]*\"")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|record struct|record|struct|interface|enum) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\b(File|Directory|Console|DateTime|Stopwatch|Random)\.|new Random\(")]
    private static partial Regex Impure();

    private sealed record SourceFile(int Stage, string Name, string Code);
}
