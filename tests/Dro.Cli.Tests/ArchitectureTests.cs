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

    private static readonly (int Stage, string Name, string Code)[] Core =
    [
        .. from stage in Stages.Index()
        from file in Directory.GetFiles(
            Path.Combine(Scratch.Repository, "src", "Dro.Functional", stage.Item),
            "*.cs",
            SearchOption.AllDirectories
        )
        select (stage.Index, Path.GetFileName(file), CommentOrText().Replace(File.ReadAllText(file), "")),
    ];

    [Fact]
    public void Each_stage_uses_only_the_stages_before_it()
    {
        // These types share their names with members of earlier stages.
        string[] alsoMembers = ["Method", "Outcome", "Difference", "Score", "Duals", "Slice", "Heights", "Newsvendor"];
        var types = Core.SelectMany(file =>
                Declaration().Matches(file.Code).Select(match => (file.Stage, Name: match.Groups[1].Value))
            )
            .ToArray();

        Assert.True(types.Length > 100);
        Assert.Empty(
            from file in Core
            from type in types
            where
                type.Stage > file.Stage
                && Regex.IsMatch(
                    file.Code,
                    alsoMembers.Contains(type.Name)
                        ? $@"(new |<){type.Name}[>(]|(?<![.\w]){type.Name}\.Of\b"
                        : $@"(?<![.\w]){type.Name}\b"
                )
            select $"{file.Name} uses {type.Name}"
        );
    }

    [Fact]
    public void The_core_touches_no_file_console_clock_or_shared_random_source() =>
        Assert.Empty(Core.Where(file => Impure().IsMatch(file.Code)).Select(file => file.Name));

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
}
