using nietras.SeparatedValues;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>One pass over a text, which splits its rows into the cells of a grid.</summary>
/// <param name="separator">The sign between cells. A space stands for any run of spaces and tabs.</param>
/// <param name="quoting">Whether separators and line ends between quotes belong to the cell.</param>
internal sealed class RowSplitter(char separator, bool quoting)
{
    private readonly GridBuilder grid = new();
    private readonly bool isSwapped = separator == SwappedSigns.Reserved;

    /// <summary>Null if quoting has led astray or a row is too long, which a stray quote can also cause.</summary>
    public Fin<Grid>? Split(Func<TextReader> open, int skip)
    {
        using var text = open();
        TextLines.Skip(text, skip);
        var options = new SepReaderOptions(new Sep(isSwapped ? SwappedSigns.StandIn : separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !quoting,
        };
        try
        {
            using var rows = options.From(isSwapped ? new SwappedSigns(text) : text);
            return AddRows(rows, skip);
        }
        catch (NotSupportedException)
        {
            // The row is too long for Sep.
            return null;
        }
    }

    private Fin<Grid>? AddRows(SepReader rows, int linesAbove)
    {
        var line = linesAbove;
        foreach (var row in rows)
        {
            line++;
            if (row.Span.Length > Limits.RowLength)
            {
                return null;
            }

            for (var i = 0; i < row.ColCount; i++)
            {
                var cell = isSwapped ? SwappedSigns.Restored(row[i].Span) : row[i].Span;
                if (!TryAdd(cell))
                {
                    return quoting ? default(Fin<Grid>?) : UnclosedQuote(line, cell);
                }
            }

            if (grid.EndRow(line) is { } error)
            {
                return (Fin<Grid>)error;
            }
        }

        return (Fin<Grid>)grid.Build(separator);
    }

    // False if the cell has a stray quote.
    private bool TryAdd(ReadOnlySpan<char> cell)
    {
        if (cell.Contains('"'))
        {
            if (TryUnquote(cell, out var inner))
            {
                grid.Add(inner);
                return true;
            }

            if (HasStrayQuote(cell))
            {
                return false;
            }
        }

        if (separator == ' ')
        {
            AddBetweenTabs(cell);
        }
        else
        {
            grid.Add(cell);
        }

        return true;
    }

    private void AddBetweenTabs(ReadOnlySpan<char> text)
    {
        foreach (var part in text.Split('\t'))
        {
            if (!text[part].IsEmpty)
            {
                grid.Add(text[part]);
            }
        }
    }

    private bool HasStrayQuote(ReadOnlySpan<char> cell)
    {
        if (quoting)
        {
            // The quote has swallowed the start of another cell or row.
            return cell.ContainsAny(separator, '\r', '\n');
        }

        return cell.Trim() is ['"', ..] && cell.Count('"') % 2 == 1;
    }

    private static bool TryUnquote(ReadOnlySpan<char> cell, out ReadOnlySpan<char> inner)
    {
        cell = cell.Trim();

        // Exports write ="007" to make Excel keep the zeros.
        if (cell is ['=', '"', ..])
        {
            cell = cell[1..];
        }

        if (cell is not ['"', .. var quoted, '"'])
        {
            inner = [];
            return false;
        }

        inner = quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : quoted;
        return true;
    }

    private static Fin<Grid> UnclosedQuote(int line, ReadOnlySpan<char> cell) =>
        Faults.Bad(
            Say($"Row {line} has a quote that is not closed, in {Quote(cell)}."),
            "Close or remove it. A quote inside a quoted cell is written twice."
        );
}
