using System.CommandLine.Parsing;
using System.Globalization;

namespace Dro.Cli;

/// <summary>A command-line option, under a name that LanguageExt's Option does not share.</summary>
internal sealed class Flag<T>(string name) : System.CommandLine.Option<T>(name);

/// <summary>A word that an option takes, and what it stands for.</summary>
internal readonly record struct Choice<T>(string Word, T Value);

/// <summary>The parser takes an option of type bool for a switch, and would not hand it the word yes or no.</summary>
internal enum YesOrNo
{
    Yes,
    No,
}

/// <summary>
/// The kinds of option, which read numbers the same way under any locale. Each takes the option's name, the placeholder
/// that the help shows for its value, and its description. An option that is not given reads as null.
/// </summary>
internal static class Flags
{
    public static Flag<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Flag<string?> Text(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    /// <summary>Text that may be given several times.</summary>
    public static Flag<string[]> Repeated(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder };

    public static Flag<double?> Number(string name, string placeholder, string description, bool required = false) =>
        Parsed(name, placeholder, description, ParseNumber, expected: NumberInPlaceOf, required);

    public static Flag<int?> Whole(string name, string placeholder, string description, bool required = false) =>
        Parsed(name, placeholder, description, ParseWhole, expected: "a whole number below two billion", required);

    /// <summary>One or more numbers after one name.</summary>
    public static Flag<double[]?> Numbers(string name, string placeholder, string description) =>
        NumberList(name, placeholder, description, count: null, ParseNumber);

    /// <summary>Exactly two numbers after one name.</summary>
    public static Flag<double[]?> Pair(string name, string placeholder, string description) =>
        NumberList(name, placeholder, description, count: 2, ParseNumber);

    /// <summary>The two ends of a range, either of which may be open.</summary>
    public static Flag<double[]?> Ends(string name, string placeholder, string description) =>
        NumberList(name, placeholder, description, count: 2, ParseEnd);

    /// <summary>One of some words, in any case. The help shows them as the placeholder.</summary>
    public static Flag<T?> OneOf<T>(string name, string description, IReadOnlyList<Choice<T>> choices)
        where T : struct
    {
        T? Find(string text) =>
            choices
                .Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
                .Select(choice => (T?)choice.Value)
                .FirstOrDefault();

        var words = choices.Select(choice => choice.Word).ToArray();
        return Parsed(name, string.Join('|', words), description, Find, expected: $"one of {string.Join(", ", words)}");
    }

    /// <summary>One of an enum's members, by its name in lower case.</summary>
    public static Flag<T?> OneOf<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().Select(value => new Choice<T>(value.ToString().ToLowerInvariant(), value));
        return OneOf(name, description, choices.ToArray());
    }

    /// <summary>One value. Where <paramref name="parse"/> gives null, the error says what was expected.</summary>
    public static Flag<T?> Parsed<T>(
        string name,
        string placeholder,
        string description,
        Func<string, T?> parse,
        string expected,
        bool required = false
    )
        where T : struct => Parsed(name, placeholder, description, parse, expected: _ => expected, required);

    /// <summary>The same, where what to say of a bad value depends on what was typed.</summary>
    private static Flag<T?> Parsed<T>(
        string name,
        string placeholder,
        string description,
        Func<string, T?> parse,
        Func<string, string> expected,
        bool required
    )
        where T : struct
    {
        return new(name)
        {
            Description = description,
            HelpName = placeholder,
            Required = required,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = given =>
            {
                var text = given.Tokens[0].Value;
                return parse(text) ?? Reject<T?>(given, name, expected(text));
            },
        };
    }

    public static Flag<long?> Seed() =>
        Parsed("--seed", "S", "Seeds every random draw. Default: 0.", ParseLong, expected: "a whole number");

    public static Flag<int?> Threads() =>
        Whole("--threads", "N", "The most pieces of work at once. Default: one for each core.");

    /// <summary>The error for a call whose options cannot be used as they are.</summary>
    public static DroError Misuse(string cause, string remedy) => new(ErrorKind.InvalidSetting, cause, remedy);

    /// <summary>An error if more than one of these options was given.</summary>
    public static DroError? AtMostOne(this ParseResult call, params Option[] options)
    {
        var given = Array.FindAll(options, option => call.GetResult(option) is { Implicit: false });
        return given is [var one, var other, ..]
            ? Misuse($"{one.Name} and {other.Name} were both given.", "Give only one of them.")
            : null;
    }

    /// <summary>The two numbers of a <see cref="Pair"/>, as the ends of a range.</summary>
    public static Interval? Range(this ParseResult call, Flag<double[]?> pair) =>
        call.GetValue(pair) is [var low, var high] ? new(low, high) : null;

    /// <summary>Whether the answer was yes, or null if the option was not given.</summary>
    public static bool? IsYes(this ParseResult call, Flag<YesOrNo?> question) =>
        call.GetValue(question) is { } answer ? answer == YesOrNo.Yes : null;

    public static double? ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    public static int? ParseWhole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    // Whoever writes 90% needs to hear of 0.9, since the usual example is no chance or share.
    private static string NumberInPlaceOf(string text) =>
        text is [.. var digits, '%'] && ParseNumber(digits) is { } percent
            ? string.Create(CultureInfo.InvariantCulture, $"a number with no percent sign, such as {percent / 100:G12}")
            : "a number such as 2.5";

    private static double? ParseEnd(string text) =>
        text.ToLowerInvariant() switch
        {
            "inf" or "+inf" or "infinity" => double.PositiveInfinity,
            "-inf" or "-infinity" => double.NegativeInfinity,
            _ => ParseNumber(text),
        };

    private static long? ParseLong(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Flag<double[]?> NumberList(
        string name,
        string placeholder,
        string description,
        int? count,
        Func<string, double?> parse
    )
    {
        double[]? Parse(ArgumentResult given)
        {
            var numbers = given.Tokens.Select(token => parse(token.Value)).OfType<double>().ToArray();
            var areAllNumbers = numbers.Length == given.Tokens.Count;
            var isRightCount = count is null || numbers.Length == count;
            return areAllNumbers && isRightCount
                ? numbers
                : Reject<double[]?>(given, name, $"the numbers {placeholder}");
        }

        return new(name)
        {
            Description = description,
            HelpName = placeholder,
            // Too few numbers pass the arity, so that the error is the one from Parse, which shows the placeholder.
            Arity = count is { } most ? new(1, most) : ArgumentArity.OneOrMore,
            AllowMultipleArgumentsPerToken = true,
            CustomParser = Parse,
        };
    }

    private static T? Reject<T>(ArgumentResult given, string name, string expected)
    {
        given.AddError($"{name} takes {expected}, but got '{string.Join(' ', given.Tokens)}'.");
        return default;
    }
}
