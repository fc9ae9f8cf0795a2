using System.CommandLine.Parsing;
using System.Globalization;

namespace Dro.Cli;

/// <summary>A command-line option, under a name that LanguageExt's Option does not share.</summary>
internal sealed class Flag<T>(string name) : System.CommandLine.Option<T>(name);

/// <summary>The kinds of option, which read numbers the same way under any locale.</summary>
internal static class Flags
{
    public static DroError Misuse(string cause, string remedy) => new(ErrorKind.InvalidSetting, cause, remedy);

    public static DroError? AtMostOne(this ParseResult call, params Option[] options) =>
        options.Where(option => call.GetResult(option) is { Implicit: false }).ToArray() is [var one, var other, ..]
            ? Misuse($"{one.Name} and {other.Name} were both given.", "Give only one of them.")
            : null;

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    public static Flag<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Flag<string?> Text(string name, string value, string description) => new(name) { Description = description, HelpName = value };

    public static Flag<string[]> Repeated(string name, string value, string description) => new(name) { Description = description, HelpName = value };

    public static Flag<double?> Number(string name, string value, string description, bool required = false) =>
        Parsed(name, value, description, ParseNumber, "a number such as 2.5", required);

    public static Flag<int?> Whole(string name, string value, string description, bool required = false) => Parsed<int>(
        name, value, description, text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null, "a whole number below two billion", required);

    public static Flag<long?> Seed() => Parsed<long>(
        "--seed", "S", "Seeds every random draw. Default: 0.", text => long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null, "a whole number");

    public static Flag<int?> Threads() => Whole("--threads", "N", "The most pieces of work at once. Default: one for each core.");

    /// <summary>Several numbers after one name; exactly <paramref name="count"/> unless that is 0.</summary>
    public static Flag<double[]?> Numbers(string name, string value, string description, int count = 0) => new(name)
    {
        Description = description,
        HelpName = value,
        Arity = count == 0 ? ArgumentArity.OneOrMore : new(1, count),
        AllowMultipleArgumentsPerToken = true,
        CustomParser = given => given.Tokens.Select(token => ParseNumber(token.Value)).ToArray() is var numbers && !numbers.Contains(null) && (count == 0 || numbers.Length == count)
            ? Array.ConvertAll(numbers, number => number.GetValueOrDefault())
            : Reject<double[]?>(given, name, $"the numbers {value}"),
    };

    public static Interval? Range(this ParseResult call, Flag<double[]?> option) => call.GetValue(option) is [var low, var high] ? new(low, high) : null;

    public static Flag<T?> OneOf<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string[] words = Array.ConvertAll(choices, choice => choice.Word);
        return Parsed<T>(
            name, string.Join('|', words), description,
            text => Array.FindIndex(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found ? choices[found].Value : null,
            $"one of {string.Join(", ", words)}");
    }

    public static Flag<T?> OneOf<T>(string name, string description)
        where T : struct, Enum => OneOf(name, description, Array.ConvertAll(Enum.GetValues<T>(), value => (value.ToString().ToLowerInvariant(), value)));

    public static Flag<T?> Parsed<T>(string name, string value, string description, Func<string, T?> parse, string expected, bool required = false)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = value,
            Required = required,
            CustomParser = given => parse(given.Tokens[0].Value) ?? Reject<T?>(given, name, expected),
        };

    private static T? Reject<T>(ArgumentResult given, string name, string expected)
    {
        given.AddError($"{name} takes {expected}, but got '{string.Join(' ', given.Tokens)}'.");
        return default;
    }
}
