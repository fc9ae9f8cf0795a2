using System.Globalization;

namespace Dro.Tables;

/// <summary>A cell of CSV output. Text and numbers convert to it; null and the default are an empty cell.</summary>
public readonly record struct OutputCell
{
    private readonly string? written;

    private OutputCell(string? written) => this.written = written;

    /// <summary>Text, which a spreadsheet will never run as a formula.</summary>
    public static implicit operator OutputCell(string? text)
    {
        if (text is null)
        {
            return default;
        }

        var oneLine = SafeText.ForTerminal(text);
        return new(Quoted(Defused(oneLine)));
    }

    /// <summary>A number, with a decimal point and all its digits; empty unless it is finite.</summary>
    public static implicit operator OutputCell(double? number)
    {
        if (number is not { } value || !double.IsFinite(value))
        {
            return default;
        }

        return new(value.ToString("R", CultureInfo.InvariantCulture));
    }

    /// <summary>The cell as it stands in the file.</summary>
    public override string ToString() => written ?? "";

    // After an apostrophe, a spreadsheet takes anything for text.
    private static string Defused(string text)
    {
        var startsFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
        return startsFormula ? $"'{text}" : text;
    }

    // A semicolon is quoted too, since it starts a new cell in many locales.
    private static string Quoted(string text)
    {
        if (!text.AsSpan().ContainsAny("\",;"))
        {
            return text;
        }

        var escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
