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

    public static string List<T>(IReadOnlyList<T> parts, Func<T, string> show) => parts.Count switch
    {
        0 => "none",
        1 => show(parts[0]),
        > LongestList => Say($"{string.Join(", ", parts.Take(LongestList).Select(show))} and {parts.Count - LongestList:N0} more"),
        _ => $"{string.Join(", ", parts.Take(parts.Count - 1).Select(show))} and {show(parts[^1])}",
    };

    public static string Reason(Exception failure) =>
        failure is UnauthorizedAccessException ? "permission is denied" : SafeText.ForTerminal(failure.Message.TrimEnd('.'));

    public static string QuoteAll(IEnumerable<string> names) => List([.. names], name => Quote(name));
}
