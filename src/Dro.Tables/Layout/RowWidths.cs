using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Catches rows whose cells would land under the wrong names, as after an unquoted 1,250.</summary>
internal static class RowWidths
{
    /// <summary>Whether each row starts with a label for which the header has no cell, as R writes its tables.</summary>
    public static bool HasUnnamedRowLabels(Grid grid, int[] rows, string[] names) =>
        grid.Separator != Separators.None && Array.TrueForAll(rows, row => grid.Extent(row) == names.Length + 1)
        && (Vocabulary.Hint(names[0]) == NameHint.None || (grid.Kind(rows[0], 1) == CellKind.Date && grid.Kind(rows[0], 0) != CellKind.Date) || grid.Separator == ' ')
        && ((grid.Separator != ',' && !grid.Kind(rows[0], 0).IsNumber())
            || (grid.Number(rows[0], 0, DecimalMark.Point) is (0 or 1) and var first && rows.Length > 2
                && Enumerable.Range(0, rows.Length).All(i => grid.Number(rows[i], 0, DecimalMark.Point) == first + i)));

    public static DroError? Check(Grid grid, int[] rows, int header, int names)
    {
        var width = header >= 0 && grid.Separator != ' ' ? Math.Max(names, grid.Width(header))
            : header >= 0 ? names
            : rows.Take(100).CountBy(grid.Width).MaxBy(same => (same.Value, -same.Key)).Key;
        var someFit = Array.Exists(rows, row => grid.Width(row) == width);
        foreach (var row in rows)
        {
            var spills = grid.Width(row) > width && (grid.Extent(row) > (header >= 0 ? names : width) || (someFit && HasSplitThousands(grid, row)));

            // Between spaces an empty cell leaves no trace, so a short row does not show which value it lacks.
            if (spills || (grid.Separator == ' ' && grid.Width(row) < width))
            {
                return Faults.Bad(
                    Say($"Row {grid.Line(row)} ({Quote(grid.Summary(row))}) has {Count(grid.Width(row), "cell")}, but {(header >= 0 ? "the header has" : "most rows have")} {width}."),
                    grid.Separator == ' '
                        ? "Put names with spaces in quotes and write NA for missing values, or give the right --separator."
                        : "Put quotes around any number or name that holds the separator, or give the right --separator.",
                    "separator");
            }
        }

        return null;
    }

    private static bool HasSplitThousands(Grid grid, int row) => grid.Separator == ',' && Enumerable.Range(1, grid.Extent(row) - 1).Any(column =>
        grid.Bytes(row, column) is [_, _, _] or [_, _, _, (byte)'.', ..] && grid.Kind(row, column).IsNumber()
        && grid.Bytes(row, column - 1).Length <= 3 && grid.Kind(row, column - 1) == CellKind.Number);
}
