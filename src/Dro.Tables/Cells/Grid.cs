using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Dro.Tables;

/// <summary>
/// The rows of a file that are not empty, with each cell's text. A row is packed into a shared block as the ends of its cells
/// followed by their UTF-8, which costs four bytes a cell more than the file itself.
/// </summary>
internal sealed class Grid(List<Grid.Row[]> pages, int count, char separator)
{
    /// <summary>Starts a cell that a workbook holds as a number, to which no decimal mark applies. UTF-8 never has this byte.</summary>
    public const byte StoredNumber = 0xFF;

    /// <summary>Rows lie in pages, since one list would need three times their room as it grows.</summary>
    public const int PageSize = 4096;

    public int Count => count;

    /// <summary>The character that the rows were split at, or <see cref="Separators.None"/>.</summary>
    public char Separator => separator;

    /// <summary>The row's number in the file, from 1.</summary>
    public int Line(int row) => At(row).Line;

    /// <summary>The row's cells, up to its last that is not empty.</summary>
    public int Extent(int row) => At(row).Extent;

    /// <summary>The row's cells, with the empty ones at its end.</summary>
    public int Width(int row) => At(row).Width;

    /// <summary>Whether an empty row lies above this one.</summary>
    public bool FollowsGap(int row) => At(row).FollowsGap;

    public string Text(int row, int column) => Encoding.UTF8.GetString(Bytes(row, column).TrimStart(StoredNumber));

    public string[] Texts(int row) => [.. Enumerable.Range(0, Extent(row)).Select(column => Text(row, column))];

    /// <summary>The row's cells on one line, for messages.</summary>
    public string Summary(int row) => string.Join(", ", Enumerable.Range(0, Extent(row)).Select(column => Text(row, column)).Where(text => text != "").Take(30));

    public CellKind Kind(int row, int column)
    {
        var bytes = Bytes(row, column);
        return bytes.IsEmpty ? CellKind.Empty
            : bytes[0] == StoredNumber ? CellKind.Number
            : NumberText.TryPlain(bytes, out var kind, out _) ? kind
            : bytes.Length > NumberText.Longest ? CellKind.Text
            : CellKinds.Of(Decoded(bytes, stackalloc char[NumberText.Longest]));
    }

    /// <summary>The cell's number, or NaN if it holds none with this mark.</summary>
    public double Number(int row, int column, DecimalMark mark)
    {
        var bytes = Bytes(row, column);
        return bytes.Length is 0 or > NumberText.Longest ? double.NaN
            : bytes[0] == StoredNumber ? double.Parse(bytes[1..], CultureInfo.InvariantCulture)
            : !NumberText.TryPlain(bytes, out var kind, out var value) ? NumberText.Parse(Decoded(bytes, stackalloc char[NumberText.Longest]), mark)
            : kind == (mark == DecimalMark.Point ? CellKind.CommaNumber : CellKind.PointNumber) ? double.NaN
            : value;
    }

    public DateReadings Date(int row, int column) => Bytes(row, column) is { Length: <= NumberText.Longest } bytes
        ? DateText.Parse(Decoded(bytes, stackalloc char[NumberText.Longest]))
        : DateReadings.Only(DateText.None);

    public ReadOnlySpan<byte> Bytes(int row, int column)
    {
        ref readonly var at = ref At(row);
        if (column >= at.Extent)
        {
            return [];
        }

        var ends = MemoryMarshal.Cast<byte, int>(at.Block.AsSpan(at.Start, at.Extent * sizeof(int)));
        var from = column == 0 ? 0 : ends[column - 1];
        return at.Block.AsSpan(at.Start + (at.Extent * sizeof(int)) + from, ends[column] - from);
    }

    private ref readonly Row At(int row) => ref pages[row / PageSize][row % PageSize];

    private static ReadOnlySpan<char> Decoded(ReadOnlySpan<byte> bytes, Span<char> buffer)
    {
        var text = buffer[..Encoding.UTF8.GetChars(bytes, buffer)];
        for (var i = 0; text.Length < bytes.Length && i < text.Length; i++)
        {
            // East Asian keyboards type full-width copies of the ASCII signs.
            text[i] = text[i] is >= '！' and <= '～' ? (char)(text[i] - '！' + '!') : text[i];
        }

        return text;
    }

    internal readonly record struct Row(byte[] Block, int Start, int Extent, int Width, int SignedLine)
    {
        // The sign marks a row that follows an empty one, which keeps a row at 24 bytes.
        public int Line => Math.Abs(SignedLine);

        public bool FollowsGap => SignedLine < 0;
    }
}
