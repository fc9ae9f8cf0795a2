using System.CommandLine;

namespace Dro.Cli.Tests;

/// <summary>The commands and options that dro really has, so that no test keeps a list of its own.</summary>
internal static class CommandTree
{
    private static Command Root =>
        App.Root(new(() => Stream.Null, TextWriter.Null, TextWriter.Null, ShowsProgress: false, () => default));

    /// <summary>Every command, with its groups and the root, by the words that call it.</summary>
    public static Dictionary<string, Command> All() => Below("", Root).ToDictionary();

    private static IEnumerable<KeyValuePair<string, Command>> Below(string words, Command command)
    {
        var lower = command.Subcommands.SelectMany(each => Below($"{words} {each.Name}".Trim(), each));
        return lower.Prepend(new(words, command));
    }
}
