using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Finds the separator from a file's first lines: the one that leaves the most digits inside numbers and dates.</summary>
internal static class SeparatorGuess
{
    // Those that never occur inside a number come first, and win ties.
    private const string Candidates = "\t;|, ";

    public static Fin<char> Of(List<string> sample, ReadOptions options)
    {
        var lines = sample.FindAll(line => !string.IsNullOrWhiteSpace(line));
        var present = Array.FindAll(Candidates.ToCharArray(), sign => lines.Exists(line => line.Contains(sign, StringComparison.Ordinal)));
        var data = DataLines(lines, present);
        if (data.Count == 0)
        {
            return present is [not ' ' and var first, ..] ? first : Separators.None;
        }

        var above = lines.GetRange(0, lines.IndexOf(data[0]));
        var header = options.Header == true && above.Count == 0 ? data[0] : above.FindLast(line => line[0] is not ('#' or '`')) ?? above.FindLast(line => line[0] == '#');
        var (best, most) = (Separators.None, 0);
        foreach (var sign in present)
        {
            var split = data.Count(line => Cells(line, sign).Count > 1);
            var named = sign != ' ' && header is not null && Cells(header, sign).Count > 1;
            var outranked = sign == ' ' && best != Separators.None && BeatsSpaces(best, lines, data);
            if (!outranked && (2 * split > data.Count || (named && (split > 0 || !header!.Contains(", ", StringComparison.Ordinal))))
                && data.Sum(line => Digits(line, sign)) is var digits && digits > most)
            {
                (best, most) = (sign, digits);
            }
        }

        var whole = data.Count(line => CellKinds.Of(line.Trim()).IsNumber());
        return best is ',' or ' ' && 2 * whole >= data.Count ? OneColumnOrMore(best, header, data, options) : best;
    }

    // Titles and labels have spaces and numbers too, so spaces must do better on most lines without leaving the sign
    // inside a word, and the sign must not fit a header.
    private static bool BeatsSpaces(char sign, List<string> lines, List<string> data) =>
        2 * data.Count(line => Digits(line, ' ') > Digits(line, sign)
            && !Cells(line, ' ').Exists(cell => cell.Contains(sign, StringComparison.Ordinal) && CellKinds.Of(cell) == CellKind.Text)) <= data.Count
        || (Cells(data[^1], sign).Count is > 1 and var width && lines.Exists(line => line[0] != '#' && Cells(line, sign).Count == width && Digits(line, sign) + Digits(line, ' ') == 0));

    // A title may hold a year, so lines with letters count only if most lines have them.
    private static List<string> DataLines(List<string> lines, char[] present)
    {
        var valued = lines.FindAll(line => line[0] != '#' && (Array.Exists(present, sign => Digits(line, sign) > 0) || Digits(line, Separators.None) > 0));
        var bare = valued.FindAll(line => !line.Any(sign => char.IsLetter(sign) && sign is not ('e' or 'E')) || CellKinds.Of(line.Trim()).IsNumber());
        return 2 * bare.Count > valued.Count ? bare : valued;
    }

    // Lines such as 12,5 or 1 250 hold one number or two.
    private static Fin<char> OneColumnOrMore(char sign, string? header, List<string> data, ReadOptions options)
    {
        var rows = data.ConvertAll(line => Cells(line, sign));
        if (rows.FindIndex(cells => cells.Count > 1) is not (>= 0 and var example))
        {
            return sign;
        }

        var even = rows.TrueForAll(cells => cells.Count == rows[0].Count);
        var onlySplitReads = data.Exists(line => !CellKinds.Of(line.Trim()).IsNumber() && Cells(line, sign).TrueForAll(cell => CellKinds.Of(cell) != CellKind.Text));
        var onlyWholeReads = rows.Exists(cells => cells.Skip(1).Any(cell => cell is ['0', >= '0' and <= '9', ..]))
            || (sign == ' ' && rows.TrueForAll(cells => cells.Exists(cell => CellKinds.Of(cell) == CellKind.Text)));
        var names = header is null ? 0 : Cells(header.TrimStart('#', ' '), sign).Count;
        var phrase = sign == ' ' || (header is not (null or ['"', ..]) && header.Contains(", ", StringComparison.Ordinal));
        return names == 1 && !(even && onlySplitReads) ? Separators.None
            : onlySplitReads || (names == rows[0].Count && even && !phrase) ? sign
            : onlyWholeReads || (names == 0 && !even) || (sign == ',' && options.Decimal == DecimalMark.Comma) ? Separators.None
            : sign == ',' && options.Decimal == DecimalMark.Point && double.IsNaN(NumberText.Parse(data[example], DecimalMark.Point)) ? sign
            : Faults.Ambiguous(
                "separator",
                $"A line such as {Quote(data[example])} may hold one number or several.",
                $"Give --separator none if the file has one column, or --separator {(sign == ',' ? "comma" : "space")} if it has more.");
    }

    private static int Digits(string line, char sign)
    {
        var digits = 0;
        foreach (var cell in Cells(line, sign))
        {
            digits += CellKinds.Of(cell).IsValue() ? cell.Count(char.IsDigit) : 0;
        }

        return digits;
    }

    // A rough split is enough to vote with, and unlike a parser's it is not upset by a line that was cut short.
    private static List<string> Cells(string line, char sign)
    {
        var (cells, start, quoted) = (new List<string>(), 0, false);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i < line.Length && line[i] == '"')
            {
                quoted = !quoted && line.AsSpan(start, i - start).IsWhiteSpace();
            }
            else if (i == line.Length || (!quoted && (line[i] == sign || (sign == ' ' && line[i] == '\t'))))
            {
                if (sign != ' ' || i > start)
                {
                    cells.Add(line[start..i].Trim().Trim('"'));
                }

                start = i + 1;
            }
        }

        return cells;
    }
}
