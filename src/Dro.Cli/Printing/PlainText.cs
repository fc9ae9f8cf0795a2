using System.Globalization;
using System.Text;

namespace Dro.Cli;

/// <summary>Lays a summary out for a terminal. It writes no markup and no control code, so a name can only ever be text.</summary>
internal static class PlainText
{
    private const int LineWidth = 100;

    public static string Of(Summary summary) => string.Join(
        "\n",
        [
            .. summary.Tables.Where(table => table.Rows.Count > 0).Select(Table),
            .. summary.Explanation.Select(paragraph => Wrapped(paragraph, "", "")),
            .. summary.Assumptions.Count > 0 ? ["Assumptions\n" + string.Concat(summary.Assumptions.Select(line => Wrapped(line, "- ", "  ")))] : Array.Empty<string>(),
        ]);

    private static string Table(Grid grid)
    {
        string[][] lines = [.. grid.Rows.Select(row => row.Select(entry => entry.Text)).Prepend(grid.Columns).Select(row => row.Select(SafeText.ForTerminal).ToArray()).Where(row => row.Length > 0)];
        var columns = lines[0].Select((_, j) => (Width: lines.Max(line => Width(line[j])), IsNumber: grid.Columns.Count > 0 && grid.Rows.Any(row => row[j].Number.IsSome))).ToArray();
        string Line(IEnumerable<string> cells) =>
            string.Join("  ", cells.Zip(columns, (cell, column) => new string(' ', column.Width - Width(cell)) is var gap && column.IsNumber ? gap + cell : cell + gap)).TrimEnd() + "\n";

        var text = lines.Select(Line).ToList();
        if (grid.Columns.Count > 0)
        {
            text.Insert(1, Line(columns.Select(column => new string('-', column.Width))));
        }

        return (grid.Title == "" ? "" : SafeText.ForTerminal(grid.Title) + "\n") + string.Concat(text);
    }

    /// <summary>Terminal cells: one for each letter with its accents, and two for an East Asian one or an emoji.</summary>
    private static int Width(string text) => Ascii.IsValid(text)
        ? text.Length
        : StringInfo.ParseCombiningCharacters(text).Sum(start => text[start] is (>= '\u2E80' and < '\uE000') or (>= '\uFF01' and <= '\uFF60') ? 2 : 1);

    private static string Wrapped(string paragraph, string first, string later)
    {
        var (text, lineStart, isEmpty) = (new StringBuilder(first), 0, true);
        foreach (var word in SafeText.ForTerminal(paragraph).Split(' '))
        {
            if (!isEmpty && text.Length - lineStart + word.Length >= LineWidth)
            {
                lineStart = text.Append('\n').Length;
                text.Append(later);
            }
            else if (!isEmpty)
            {
                text.Append(' ');
            }

            text.Append(word);
            isEmpty = false;
        }

        return text.Append('\n').ToString();
    }
}
