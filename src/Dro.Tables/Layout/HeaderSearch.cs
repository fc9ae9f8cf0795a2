using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Where a table starts.</summary>
/// <param name="Header">The row of names, or -1.</param>
/// <param name="Body">The first row of data.</param>
internal readonly record struct TableTop(int Header, int Body);

/// <summary>Tells the row of names from the titles above it, the units below it and the data.</summary>
internal sealed class HeaderSearch(Grid grid, Opening opening)
{
    public Fin<TableTop> Find(ReadOptions options)
    {
        if (options is { Skip: not null, Header: { } stated })
        {
            return stated ? Below(0) : new TableTop(-1, 0);
        }

        // The header lies above the first row that can only be data, so a stray word further down is never taken for it.
        var from = PastDetails();
        var firstData = First(row => row >= from && IsPlainData(row)) ?? First(row => row >= from && opening.Fit(row).Values > 0) ?? from;
        var names = LastAbove(firstData, IsNames);
        var mixed = LastAbove(firstData, row => opening.Fit(row) is { Values: > 0, Texts: > 0 } && grid.Extent(row) >= opening.Extent && !IsDetail(row));
        if (options.Header != false && mixed > names && HasLabelName(mixed))
        {
            return Below(mixed);
        }

        if (options.Header != false && names >= 0 && (mixed < names || grid.Extent(names) + 1 >= grid.Extent(mixed)))
        {
            return Below(BestOfStack(names));
        }

        var first = mixed >= 0 ? mixed : firstData;
        while (first > 0 && opening.Fit(first - 1).Texts == 0 && !IsDetail(first - 1) && !opening.IsComment(first - 1))
        {
            first--;
        }

        return (options.Header ?? LooksLikeNames(first)) switch
        {
            true => Below(first),
            false => new TableTop(-1, first),
            null => Faults.Ambiguous(
                "header",
                Say($"Row {grid.Line(first)} ({Quote(grid.Summary(first))}) may hold names or data."),
                "Give --header yes if it names the columns, or --header no."),
        };
    }

    private int? First(Func<int, bool> test) => Enumerable.Range(0, opening.Rows).FirstOrDefault(test, -1) is >= 0 and var row ? row : null;

    private static int LastAbove(int row, Func<int, bool> test) => Enumerable.Range(0, row).LastOrDefault(test, -1);

    // A few lines such as "Account,12345" look like data, until an empty row and a header follow them.
    private int PastDetails()
    {
        var plain = 0;
        for (var row = 0; row + 2 < opening.Rows && plain <= 2; row++)
        {
            if (plain > 0 && grid.FollowsGap(row) && IsNames(row) && opening.Fit(row).Filled > 1 && grid.Summary(row) != grid.Summary(0))
            {
                return row;
            }

            plain += !IsPlainData(row) ? 0 : grid.Extent(row) == 2 && grid.Kind(row, 0) == CellKind.Text ? 1 : 3;
        }

        return 0;
    }

    private bool IsDetail(int row) => grid.Bytes(row, 0) is [.., (byte)':'];

    private bool IsPlainData(int row) =>
        opening.Fit(row) is { Texts: 0, Values: > 0 and var values } && values >= Math.Min(2, opening.ValueColumns) && !IsDetail(row);

    private bool IsNames(int row) => opening.Fit(row) is { Values: 0, Texts: > 0 } fit && grid.Bytes(row, 0) is not [(byte)'`', ..]
        && (2 * fit.Texts >= opening.ValueColumns || (grid.Extent(row) >= opening.Extent && fit.Filled > 1))
        && (fit.Filled > 1 || opening.Extent == 1 || (opening.ValueColumns <= 2 && grid.Width(row) >= opening.Extent));

    private bool IsUnits(int row) => Array.FindAll(grid.Texts(row), text => text != "") is var texts && 2 * texts.Count(Vocabulary.IsUnit) > texts.Length;

    private bool HasLabelName(int row) => Enumerable.Range(0, grid.Extent(row)).Any(column =>
        grid.Text(row, column) is { Length: > 1 } name && Vocabulary.Hint(name) is var hint
        && (opening.Holds(column) == CellKind.Text ? hint is NameHint.Item or NameHint.Date or NameHint.Week or NameHint.Month : hint.IsTime() || hint is NameHint.Id or NameHint.Item));

    private int DistinctNames(int row) => grid.Texts(row).Where(text => text != "").Distinct().Count();

    // Of several rows of words, the header is the one that tells the most columns apart.
    private int BestOfStack(int last)
    {
        var best = last;
        for (var row = last - 1; row >= 0 && !grid.FollowsGap(row + 1) && opening.Fit(row).Values == 0; row--)
        {
            if (!IsNames(row) || opening.IsComment(row))
            {
                continue;
            }

            // A single word under a name may as well be a bad first value, and is then reported as one.
            var (gain, remark) = (DistinctNames(row) - DistinctNames(best), Array.Exists(grid.Texts(row), Vocabulary.IsProse));
            var suspect = opening.ValueColumns == 1 && gain == 0 && !remark && !HasLabelName(best) && !Array.Exists(grid.Texts(best), Vocabulary.IsQuantity);
            best = opening.IsComment(best) || (gain >= 0 && IsUnits(best)) || (gain > 0 && grid.Width(row) <= grid.Width(last)) || suspect ? row : best;
        }

        return best;
    }

    private TableTop Below(int header)
    {
        var body = header + 1;
        while (body < grid.Count && opening.Fit(body) is { Values: 0 } fit
            && (opening.IsComment(body) || (fit.Texts > 0 && (fit.Texts > 1 || IsUnits(body) || HasLabelName(body)))))
        {
            body++;
        }

        return new(header, body);
    }

    // Items are often named by numbers, so a first row of numbers is not always data. Null if it cannot be told.
    private bool? LooksLikeNames(int row)
    {
        var fit = opening.Fit(row);
        if (fit.Texts > fit.Values || HasLabelName(row))
        {
            return true;
        }

        var texts = grid.Texts(row);
        var below = Enumerable.Range(row + 1, Math.Max(0, opening.Rows - row - 1)).ToArray();
        var corner = texts is ["", _, ..] && below.Length > 0 && Array.TrueForAll(below, other => grid.Kind(other, 0) != CellKind.Empty);
        var numbered = texts.Skip(corner ? 1 : 0).Select((text, i) => text == Say($"{i}")).All(same => same);
        var codes = below.Length > 1 && Enumerable.Range(0, texts.Length).Where(column => opening.Holds(column) == CellKind.Number).ToArray() is { Length: > 0 } columns
            && Array.TrueForAll(columns, column => IsCode(column) || (numbered && Array.TrueForAll(below, other => Size(other, column) % 1 != 0)));
        return corner && numbered ? true
            : fit.Texts > 0 || codes || (numbered && texts.Length > 2) || (corner && opening.Holds(0) == CellKind.Date) ? null
            : false;

        bool IsCode(int column) => texts[column].Length >= 4 && texts[column].All(char.IsAsciiDigit)
            && Array.TrueForAll(below, other => !(10 * Size(other, column) > Size(row, column)));
    }

    private double Size(int row, int column) =>
        Math.Abs(grid.Number(row, column, grid.Kind(row, column) == CellKind.CommaNumber ? DecimalMark.Comma : DecimalMark.Point));
}
