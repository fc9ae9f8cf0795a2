using System.Globalization;
using System.Text;

namespace Dro.Tables;

/// <summary>Keeps text from a file from acting on whatever shows it.</summary>
public static class SafeText
{
    /// <summary>The text on one line: breaks and tabs become spaces, and control, escape and bidirectional codes become U+FFFD.</summary>
    public static string ForTerminal(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            safe.Append(Rune.GetUnicodeCategory(rune) switch
            {
                UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator =>
                    Rune.IsWhiteSpace(rune) ? " " : "\uFFFD",

                // Persian words and emoji need the two joiners, which move nothing.
                UnicodeCategory.Format when rune.Value is not (0x200C or 0x200D) => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return safe.ToString();
    }
}
