using System.Text;
using nietras.SeparatedValues;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Splits text into a grid. It opens the text afresh for each pass.</summary>
internal static class DelimitedText
{
    private const int SampledLines = 300;
    private const int SampledLength = 2000;

    public static Fin<Grid> Read(Func<TextReader> open, ReadOptions options)
    {
        using var reader = open();
        var skip = options.Skip ?? 0;
        var lines = Sample(reader, skip);
        if (Foreign(lines) is { } foreign)
        {
            return foreign;
        }

        var declared = lines.Count > 0 ? Separators.Declared(lines[0]) : null;
        var found = options.Separator is { } name ? Separators.Named(name) : declared ?? SeparatorGuess.Of(lines, options);
        if (found.Failed(out var separator, out var error))
        {
            return error;
        }

        // Sep lets a quote in the middle of a cell, as in 12" pizza, swallow the rows below it. Such a file is read again without quoting.
        skip += declared is null ? 0 : 1;
        return Split(open, skip, separator, quoting: true) ?? Split(open, skip, separator, quoting: false) ?? RowTooLong();
    }

    private static DroError RowTooLong() => Faults.TooLarge("A row", Limits.RowLength, "character");

    private static DroError? Foreign(List<string> lines)
    {
        if (lines.Exists(line => line.Contains('\0', StringComparison.Ordinal)))
        {
            return Faults.Bad("The file is neither text nor an Excel workbook.", "Save it as CSV or xlsx, or give --encoding if it is text.", "encoding");
        }

        var start = string.Concat(lines.Take(3).Select(line => line.Trim())).ToUpperInvariant();
        var format = Starts("<?XML") || Starts("<HTML") || Starts("<!DOCTYPE") || Starts("<TABLE") ? "HTML or XML"
            : Starts("{\"") || Starts("[{") || Starts("[[") ? "JSON"
            : null;
        return format is null ? null : Faults.Bad($"The file holds {format}, not a table.", "Save it as CSV or xlsx.");

        bool Starts(string prefix) => start.StartsWith(prefix, StringComparison.Ordinal);
    }

    private static List<string> Sample(TextReader reader, int skip)
    {
        SkipLines(reader, skip);
        var (lines, line, budget) = (new List<string>(), new StringBuilder(), 2L * Limits.RowLength);
        for (; lines.Count < SampledLines && budget > 0 && reader.Peek() >= 0; line.Clear())
        {
            budget -= ReadLine(reader, line);
            lines.Add(line.ToString());
        }

        return lines;
    }

    private static void SkipLines(TextReader reader, int count)
    {
        for (var i = 0; i < count && reader.Peek() >= 0; i++)
        {
            ReadLine(reader, null);
        }
    }

    // Unlike TextReader.ReadLine, this holds only the start of an endless line.
    private static int ReadLine(TextReader reader, StringBuilder? start)
    {
        var length = 0;
        for (int sign; (start is null || length <= 2 * Limits.RowLength) && (sign = reader.Read()) is not (-1 or '\n'); length++)
        {
            if (sign == '\r')
            {
                _ = reader.Peek() == '\n' ? reader.Read() : 0;
                break;
            }

            if (length < SampledLength)
            {
                start?.Append((char)sign);
            }
        }

        return length;
    }

    // Null if a quote is astray or a row is too long, which a stray quote can also cause.
    private static Fin<Grid>? Split(Func<TextReader> open, int skip, char separator, bool quoting)
    {
        using var text = open();
        SkipLines(text, skip);
        var (grid, line) = (new GridBuilder(), skip);
        try
        {
            using var rows = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = !quoting }.From(text);
            foreach (var row in rows)
            {
                line++;
                if (row.Span.Length > Limits.RowLength)
                {
                    return null;
                }

                for (var i = 0; i < row.ColCount; i++)
                {
                    if (!TryAdd(grid, row[i].Span, separator, quoting))
                    {
                        return quoting ? default(Fin<Grid>?) : (Fin<Grid>)Faults.Bad(
                            Say($"Row {line} has a quote that is not closed, in {Quote(row[i].Span)}."),
                            "Close or remove it. A quote inside a quoted cell is written twice.");
                    }
                }

                if (grid.EndRow(line) is { } error)
                {
                    return (Fin<Grid>)error;
                }
            }
        }
        catch (NotSupportedException)
        {
            return null;
        }

        return (Fin<Grid>)grid.Build(separator);
    }

    private static bool TryAdd(GridBuilder grid, ReadOnlySpan<char> cell, char separator, bool quoting)
    {
        if (cell.Contains('"'))
        {
            // Exports write ="007" to make Excel keep the zeros.
            var trimmed = cell.Trim();
            if ((trimmed is ['=', '"', ..] ? trimmed[1..] : trimmed) is ['"', .. var inner, '"'])
            {
                grid.Add(inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner);
                return true;
            }

            if (quoting ? cell.ContainsAny(separator, '\r', '\n') : trimmed[0] == '"' && trimmed.Count('"') % 2 == 1)
            {
                return false;
            }
        }

        if (separator != ' ')
        {
            grid.Add(cell);
            return true;
        }

        foreach (var part in cell.Split('\t'))
        {
            if (!cell[part].IsEmpty)
            {
                grid.Add(cell[part]);
            }
        }

        return true;
    }
}
