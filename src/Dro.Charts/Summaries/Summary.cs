using System.Globalization;

namespace Dro.Charts;

/// <summary>One entry of a table: its text, and the exact number behind it if it is one. Text is plain, and may be the user's.</summary>
public readonly record struct Entry(string Text, Option<double> Number = default)
{
    internal static Entry Blank { get; } = new("");

    /// <summary>An entry that is only text.</summary>
    public static implicit operator Entry(string text) => new(text);

    /// <summary>An entry that shows four significant digits, or all of a larger number's whole part.</summary>
    public static implicit operator Entry(double number) => new(Show(number), number);

    internal static Entry Of(Option<double> number) => number.Match<Entry>(value => value, Blank);

    /// <summary>For figures that a reader copies, such as an order or a weight.</summary>
    internal static Entry Precise(double number) => new(Show(number, 6), number);

    internal static Entry Percent(double share) => new($"{Show(100 * share)}%", share);

    internal static string Show(double number, int digits = 4) => number == 0 ? "0" : Math.Abs(number) is >= 1e-5 and < 1e15
        ? number.ToString("0." + new string('#', Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number))))), CultureInfo.InvariantCulture)
        : number.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
}

/// <summary>A titled table.</summary>
public sealed record Grid(string Title, Values<string> Columns, Values<Values<Entry>> Rows);

/// <summary>A result as a reader sees it. The terminal, the reports and the notebooks all show the same one.</summary>
/// <param name="Title">What it is.</param>
/// <param name="Tables">The figures. The first table is the main one.</param>
/// <param name="Explanation">Paragraphs that say what the figures mean.</param>
/// <param name="Assumptions">What any guarantee rests on.</param>
/// <param name="Warnings">What looks wrong.</param>
/// <param name="Errors">What failed.</param>
public sealed record Summary(
    string Title, Values<Grid> Tables, Values<string> Explanation = default, Values<string> Assumptions = default, Values<string> Warnings = default, Values<string> Errors = default);

/// <summary>The result for one named item of a file, or why there is none.</summary>
public sealed record Named<T>(string Name, Fin<T> Result);
