namespace Dro.Tables;

/// <summary>
/// Repeats a merged cell in all that it spans, and folds a header of several rows into one, as in "North / bread".
/// </summary>
internal static class MergedCells
{
    // A header lies among the first rows.
    private const int RowsThatMayHead = 20;

    public static Fin<Grid> Spread(Grid grid)
    {
        var merges = grid.Sheet.Merges.Count > 0 ? grid.Sheet.Merges : Implied(grid);
        if (merges.Count == 0)
        {
            return grid;
        }

        var byLine = merges.ToLookup(merge => merge.FirstLine);
        var keyColumns = KeyColumns(grid, merges);
        var builder = new GridBuilder();
        var open = new List<Spreading>();
        string[] above = [];
        for (var row = 0; row < grid.Count; row++)
        {
            var line = grid.Line(row);
            open.RemoveAll(spreading => spreading.Merge.LastLine < line);
            if (row < RowsThatMayHead && IsUpperHeader(grid, row, byLine[line]))
            {
                above = Folded(above, Groups(grid, row, byLine[line]));
                continue;
            }

            open.AddRange(
                byLine[line]
                    .Where(merge => Spreads(grid, row, merge, keyColumns))
                    .Select(merge => new Spreading(merge, row))
            );
            if (grid.FollowsGap(row))
            {
                builder.EndRow(line);
            }

            AddRow(builder, grid, row, open, above);
            above = [];
            if (builder.EndRow(line) is { } error)
            {
                return error;
            }
        }

        return builder.Build(grid.Separator, grid.Sheet);
    }

    // Saved as text, a merged name leaves empty cells after it, over names that repeat.
    private static Values<Merge> Implied(Grid grid)
    {
        for (var row = 0; row + 2 < Math.Min(grid.Count, RowsThatMayHead) && IsWords(grid, row); row++)
        {
            if (grid.Extent(row) >= grid.Extent(row + 1) || !IsWords(grid, row + 1))
            {
                continue;
            }

            var lower = grid.Texts(row + 1);
            var first = Array.FindIndex(lower, name => name != "" && lower.Count(name) > 1);
            int[] starts =
            [
                .. Enumerable
                    .Range(0, grid.Extent(row))
                    .Where(column => column >= first && grid.Text(row, column) != ""),
            ];
            int[] ends = [.. starts.Skip(1), lower.Length];
            var groups = starts.Zip(ends, (start, end) => lower[start..end]).ToList();
            if (
                groups.Count > 1
                && starts[0] == first
                && groups.TrueForAll(names => names.Distinct().Count() == names.Length)
            )
            {
                return starts
                    .Zip(ends, (start, end) => new Merge(grid.Line(row), grid.Line(row), start, end - 1))
                    .ToValues();
            }
        }

        return [];
    }

    private static bool IsWords(Grid grid, int row) =>
        !Enumerable.Range(0, grid.Extent(row)).Any(column => grid.Kind(row, column).IsValue());

    // Names that each span several columns, right above a row that names those columns.
    private static bool IsUpperHeader(Grid grid, int row, IEnumerable<Merge> merges)
    {
        var wide = merges
            .Where(merge => merge.LastColumn > merge.FirstColumn && merge.LastLine == merge.FirstLine)
            .ToList();
        if (wide.Count == 0 || row + 2 >= grid.Count || grid.Line(row + 1) != grid.Line(row) + 1)
        {
            return false;
        }

        var sharesCorner = merges.Any(merge => merge.LastLine > merge.FirstLine);
        var isTitle = wide.Exists(merge => grid.Text(row, merge.FirstColumn).Contains(':', StringComparison.Ordinal));
        var leavesRoomForLabels = wide.TrueForAll(merge => merge.FirstColumn > 0) || HasRepeats(grid, row + 1);
        var hasNamesBelow = wide.TrueForAll(merge => IsName(grid.Kind(row + 1, merge.FirstColumn)));
        return !isTitle
            && hasNamesBelow
            && (sharesCorner || (leavesRoomForLabels && (wide.Count > 1 || IsYear(wide[0]))));

        bool IsName(CellKind kind) =>
            kind is CellKind.Text or CellKind.Date || (sharesCorner && kind != CellKind.Empty);

        bool IsYear(Merge merge) => grid.Text(row, merge.FirstColumn) is ['1' or '2', _, _, _];
    }

    private static bool HasRepeats(Grid grid, int row) =>
        grid.Texts(row).Where(name => name != "").CountBy(name => name).Any(uses => uses.Value > 1);

    // What an upper row adds to each name below it. One word over all the columns, such as "Sales", tells none apart.
    private static string[] Groups(Grid grid, int row, IEnumerable<Merge> merges)
    {
        var groups = new string[Math.Max(grid.Extent(row), grid.Extent(row + 1))];
        for (var column = 0; column < groups.Length; column++)
        {
            groups[column] = grid.Text(row, column);
        }

        var wide = merges
            .Where(merge => merge.LastColumn > merge.FirstColumn && merge.FirstColumn < groups.Length)
            .ToList();
        foreach (var merge in wide)
        {
            var isIdle =
                wide.Count == 1
                && merge.LastLine == merge.FirstLine
                && !HasRepeats(grid, row + 1)
                && grid.Kind(row, merge.FirstColumn) == CellKind.Text;
            var end = Math.Min(merge.LastColumn + 1, groups.Length);
            groups.AsSpan(merge.FirstColumn..end).Fill(isIdle ? "" : groups[merge.FirstColumn]);
        }

        return groups;
    }

    private static string[] Folded(string[] upper, string[] lower)
    {
        return [.. Enumerable.Range(0, Math.Max(upper.Length, lower.Length)).Select(Name)];

        string Name(int column)
        {
            string?[] parts = [upper.ElementAtOrDefault(column), lower.ElementAtOrDefault(column)];
            return string.Join(ItemKeys.Joint, parts.Where(part => !string.IsNullOrEmpty(part)));
        }
    }

    // A merged number is a key only where its column is mostly merged. Elsewhere it is one amount, to be counted once.
    private static int[] KeyColumns(Grid grid, Values<Merge> merges) =>
        merges
            .Where(merge => merge.LastLine > merge.FirstLine)
            .GroupBy(merge => merge.FirstColumn)
            .Where(column => 2 * column.Sum(merge => (long)merge.LastLine - merge.FirstLine + 1) >= grid.Count)
            .Select(column => column.Key)
            .ToArray();

    // Only downward: across, the cell is a title, a remark or the label of a total.
    private static bool Spreads(Grid grid, int row, Merge merge, int[] keyColumns)
    {
        var isLone = grid.FirstFilled(row) == grid.Extent(row) - 1;
        var isAmount = grid.Kind(row, merge.FirstColumn).IsNumber() && !keyColumns.Contains(merge.FirstColumn);
        var isTitle = isLone && merge.LastColumn > merge.FirstColumn;
        return merge.LastLine > merge.FirstLine && !isAmount && !isTitle;
    }

    private static void AddRow(GridBuilder builder, Grid grid, int row, List<Spreading> open, string[] above)
    {
        if (above.Length > 0)
        {
            Array.ForEach(Folded(above, grid.Texts(row)), name => builder.Add(name));
            return;
        }

        // The label of a subtotal must stay the first in its row.
        var isTotal = open.Count > 0 && Vocabulary.IsTotal(grid.Text(row, grid.FirstFilled(row)), phrases: false);
        var sources = new int[grid.Width(row)];
        Array.Fill(sources, row);
        foreach (var spreading in open.Where(spreading => !isTotal && spreading.Merge.FirstColumn < sources.Length))
        {
            sources[spreading.Merge.FirstColumn] = spreading.Row;
        }

        for (var column = 0; column < sources.Length; column++)
        {
            builder.Copy(grid.Bytes(sources[column], column));
        }
    }

    /// <summary>A merge that reaches down, and the row that holds its value.</summary>
    private sealed record Spreading(Merge Merge, int Row);
}
