using System.Globalization;

namespace Dro.Tables;

/// <summary>Puts counts and a file's own text into messages: short, safe to print and the same under any locale.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 12;

    public static string Say(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{SafeText.ForTerminal(text.Length > LongestQuote ? $"{text[..LongestQuote]}…" : text.ToString())}'";

    public static string Count(long count, string noun) => Say($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IReadOnlyList<string> parts) => parts.Count switch
    {
        0 => "none",
        1 => parts[0],
        > LongestList => Say($"{string.Join(", ", parts.Take(LongestList))} and {parts.Count - LongestList:N0} more"),
        _ => $"{string.Join(", ", parts.Take(parts.Count - 1))} and {parts[^1]}",
    };

    public static string QuoteAll(IEnumerable<string> names) => List([.. names.Select(name => Quote(name))]);
}
