using System.CommandLine;

namespace Dro.Cli.Tests;

/// <summary>Takes every command, option and choice from the command tree, so that none can go untried.</summary>
public class EveryOptionTests : Scratch
{
    /// <summary>No number, choice, column, encoding or limit, and no file that could be written.</summary>
    private const string Nonsense = "no/such";

    private static readonly Dictionary<string, Command> Tree = CommandTree.All();

    public EveryOptionTests() => SampleFiles.WriteTo(this);

    public static TheoryData<string> Commands => [.. Tree.Keys];

    /// <summary>The commands that do work, as against the groups that hold them.</summary>
    public static TheoryData<string> Jobs => [.. Tree.Keys.Where(name => Tree[name].Subcommands.Count == 0)];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_option_and_every_choice_runs(string name)
    {
        var uses =
            from option in Tree[name].Options
            from choice in OptionSamples.Choices(option)
            select OptionSamples.Use(name, option, choice);

        Assert.All(uses.Prepend([]), use => AssertRuns(OptionSamples.Call(name, Tree[name], use)));
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_option_refuses_a_bad_or_missing_value_by_name(string name)
    {
        var misuses = Tree[name].Options.SelectMany(option => Misuses(name, option));

        Assert.All(misuses, misuse => AssertRefused(OptionSamples.Call(name, Tree[name], misuse.Words), misuse.Blamed));
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_mistyped_option_is_blamed_and_corrected_even_before_the_file(string name)
    {
        var call = OptionSamples.Call(name, Tree[name], []);
        var commandWords = name.Split(' ').Length;
        foreach (var option in Tree[name].Options)
        {
            var typo = option.Name + option.Name[^1];
            var message = $"error: There is no option '{typo}' here. Did you mean {option.Name}?";
            AssertRefused([.. call[..commandWords], typo, .. call[commandWords..]], message);
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_has_help_that_lists_its_options(string name)
    {
        var ran = Dro($"{name} --help".Trim());

        Assert.Equal(0, ran.Exit);
        Assert.All(Tree[name].Options, option => Assert.Contains(option.Name, ran.Out, StringComparison.Ordinal));
    }

    [Fact]
    public void The_root_has_only_help_and_the_version_and_a_group_has_no_option()
    {
        var groups = Tree.Values.Where(command => command.Subcommands.Count > 0);

        Assert.Equal(["--help", "--version"], groups.SelectMany(group => group.Options).Select(option => option.Name));
        AssertRuns(["--version"]);
    }

    private static IEnumerable<Misuse> Misuses(string command, Option option)
    {
        var name = option.Name;
        var sound = OptionSamples.Use(command, option, OptionSamples.Choices(option)[0]);
        if (option.Arity.MaximumNumberOfValues == 0)
        {
            yield return new([$"{name}=yes"], $"{name} takes no value");
            yield break;
        }

        string[][] withoutValue =
        [
            [name],
            [$"{name}="],
            [name, ""],
            [name, "--json"],
            [$"{name}=", "--json"],
            [.. sound, name],
        ];
        foreach (var words in withoutValue)
        {
            yield return new(words, $"{name} needs a value");
        }

        var isText = option.ValueType == typeof(string) || option.ValueType == typeof(string[]);
        string[] badValues = isText ? [Nonsense] : [Nonsense, "NaN", "1e999", "1,5", " ", "-"];
        foreach (var value in badValues)
        {
            // What is wrong with a text is found later, by code that may know either the option or the value.
            yield return new([name, value, .. sound[2..]], isText ? [name, value] : [$"{name} takes"]);
        }

        if (option.Arity.MaximumNumberOfValues <= 2)
        {
            yield return new([.. sound, .. sound.Take(1 + option.Arity.MaximumNumberOfValues)], name);
        }
    }

    private void AssertRuns(string[] call)
    {
        var ran = Dro(call);

        Assert.True(ran.Exit == 0 && ran.Out != "", Describe(call, ran));
    }

    /// <summary>The call must exit with 2, print no result, and give an error that holds one of these texts.</summary>
    private void AssertRefused(string[] call, params string[] blamed)
    {
        var ran = Dro(call);
        var errors = ran.Error.Split('\n').Where(line => line.StartsWith("error: ", StringComparison.Ordinal));
        var isBlamed = errors.Any(error => blamed.Any(text => error.Contains(text, StringComparison.Ordinal)));

        Assert.True(ran.Exit == 2 && ran.Out == "" && isBlamed, Describe(call, ran));
        Assert.DoesNotMatch(@"Exception|System\.|\(Parameter ", ran.Error);
    }

    private static string Describe(string[] call, Ran ran) =>
        $"dro {string.Join(' ', call)} exited with {ran.Exit}. {ran.Error}";

    /// <summary>A wrong use of an option, and the texts of which its error must hold one.</summary>
    private sealed record Misuse(string[] Words, params string[] Blamed);
}
