using System.Globalization;

namespace Dro.Tables;

/// <summary>A cell of CSV output. Text and numbers convert to it; null and the default are an empty cell.</summary>
public readonly record struct OutputCell
{
    private readonly string? written;

    private OutputCell(string? written) => this.written = written;

    /// <summary>Text, which a spreadsheet will never run as a formula.</summary>
    public static implicit operator OutputCell(string? text) => new(text is null ? null : Quoted(Defused(SafeText.ForTerminal(text))));

    /// <summary>A number, with a decimal point and all its digits; empty unless it is finite.</summary>
    public static implicit operator OutputCell(double? number) =>
        new(number is { } value && double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : null);

    /// <summary>The cell as it stands in the file.</summary>
    public override string ToString() => written ?? "";

    private static string Defused(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] ? $"'{text}" : text;

    // A semicolon is quoted too, since it starts a new cell in many locales.
    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny("\",;") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
