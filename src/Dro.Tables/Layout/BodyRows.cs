using System.Text;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Picks the rows of observations from those under the header, and says which it leaves out.</summary>
internal sealed class BodyRows(Grid grid, Opening opening, ReadOptions options)
{
    private const int LongestLabel = 64;

    public Fin<int[]> Pick(TableTop top, List<string> notes)
    {
        List<int> totals = [], remarks = [];
        var end = grid.Count;
        for (; end > top.Body; end--)
        {
            var kind = IsTotal(end - 1) || IsLastSummary(end - 1) ? totals : IsFooter(end - 1) ? remarks : null;
            if (kind is null)
            {
                break;
            }

            kind.Add(end - 1);
        }

        if (options.Totals == true && totals.Count == 0 && end > top.Body)
        {
            totals.Add(--end);
        }

        var dates = Enumerable.Range(0, opening.Extent).FirstOrDefault(column => opening.Holds(column) == CellKind.Date, -1);
        var (rows, gaps) = (new List<int>(end - top.Body), 0);
        for (var row = top.Body; row < end; row++)
        {
            if (rows.Count > 0 && Repeats(top.Header, row) && rows[^1] == row - 1 && opening.Fit(row - 1) is { Values: 0, Texts: > 0 })
            {
                return Faults.Bad(Say($"Another table seems to start at row {grid.Line(row - 1)} ({Quote(grid.Summary(row - 1))})."), "Keep one table in the file.");
            }

            gaps += row > top.Body && grid.FollowsGap(row) ? 1 : 0;
            (opening.IsComment(row) || Repeats(top.Header, row) || IsVoid(row, dates) ? remarks : IsTotal(row) ? totals : rows).Add(row);
        }

        var titles = Enumerable.Range(0, top.Body).Where(row => row != top.Header).ToList();
        Report(titles, "above the data", "");
        Report(remarks, "without data", "");
        Report(totals, "of totals or statistics", options.Totals is null ? " To keep such rows, give --totals no." : "");
        if (gaps > 0)
        {
            notes.Add($"Skipped empty rows at {Count(gaps, "place")} inside the table.");
        }

        return rows.ToArray();

        void Report(List<int> left, string what, string advice)
        {
            left.Sort();
            if (left.Count > 0)
            {
                notes.Add($"Left out {Count(left.Count, "row")} {what}: {List(left, row => Say($"row {grid.Line(row)} ({Quote(grid.Summary(row))})"))}.{advice}");
            }
        }
    }

    private bool Repeats(int header, int row)
    {
        var same = header >= 0 && grid.Extent(row) == grid.Extent(header);
        for (var column = 0; same && column < grid.Extent(row); column++)
        {
            same = grid.Bytes(row, column).SequenceEqual(grid.Bytes(header, column));
        }

        // Under a header of numbers, a row of data may happen to equal it.
        return same && opening.Fit(row).Texts > 0;
    }

    // With neither a date nor a value, a row of dashes is a line or a row of units, and not a gap in time.
    private bool IsVoid(int row, int dates) => dates >= 0 && grid.Bytes(row, dates).Length <= 4 && opening.Fit(row) is { Values: 0, Texts: 0 };

    private bool HasDate(int row) => Enumerable.Range(0, grid.Extent(row)).Any(column => grid.Kind(row, column) == CellKind.Date);

    private int FirstFilled(int row)
    {
        var column = 0;
        while (grid.Bytes(row, column).IsEmpty)
        {
            column++;
        }

        return column;
    }

    // A dated row is an observation whatever its label, and in a long file "Total Care" is a product.
    private bool IsTotal(int row)
    {
        var first = FirstFilled(row);
        return options.Totals != false
            && (Says(row, first, phrases: options.By is null || opening.Holds(first) != CellKind.Text) || (opening.Holds(first + 1) == CellKind.Text && Says(row, first + 1, phrases: false)))
            && !HasDate(row);
    }

    private bool Says(int row, int column, bool phrases)
    {
        Span<char> label = stackalloc char[LongestLabel];
        return grid.Bytes(row, column) is { Length: > 1 and <= LongestLabel } bytes && (bytes[0] > '9' || bytes[^1] > '9' || bytes[0] == '*')
            && Vocabulary.IsTotal(label[..Encoding.UTF8.GetChars(bytes, label)], phrases);
    }

    // Words such as "Max" can name things, so they count only at the foot of a table.
    private bool IsLastSummary(int row) => options.Totals != false && !HasDate(row)
        && Array.Exists([FirstFilled(row), grid.Extent(row) - 1], column => (options.By is null || opening.Holds(column) != CellKind.Text)
            && (Vocabulary.IsStatistic(grid.Text(row, column)) || Says(row, column, phrases: false)));

    private bool IsFooter(int row)
    {
        var (fit, first) = (opening.Fit(row), FirstFilled(row));
        var text = grid.Text(row, first);
        return opening.IsComment(row) || (grid.Kind(row, first) == CellKind.Text && (text is [.., ':'] || (fit.Values == 0
            && ((fit.Filled == 1 && (Vocabulary.IsProse(text) || opening.Holds(first) != CellKind.Number))
                || opening.Holds(first) == CellKind.Date
                || (grid.FollowsGap(row) && opening.Extent > 1)))));
    }
}
