using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Dro.Tables;

/// <summary>Packs cells into a <see cref="Grid"/> as they are read, and stops at the limits.</summary>
internal sealed class GridBuilder
{
    private const int LargestBlock = 4 << 20;

    private readonly List<Grid.Row[]> pages = [];
    private readonly List<int> ends = [];
    private readonly ArrayBufferWriter<byte> text = new();
    private byte[] block = new byte[16 << 10];
    private int rows;
    private int used;
    private int extent;
    private int widest;
    private long bytes;
    private bool gap;

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = Trimmed(cell);
        EndCell(Encoding.UTF8.GetBytes(cell, text.GetSpan(Encoding.UTF8.GetMaxByteCount(cell.Length))));
    }

    public void Add(double number)
    {
        var space = text.GetSpan(32);
        space[0] = Grid.StoredNumber;
        number.TryFormat(space[1..], out var written, "R", CultureInfo.InvariantCulture);
        EndCell(written + 1);
    }

    /// <summary>Adds a cell of another grid.</summary>
    public void Copy(ReadOnlySpan<byte> cell)
    {
        cell.CopyTo(text.GetSpan(cell.Length));
        EndCell(cell.Length);
    }

    /// <summary>Ends the row, and gives an error if the table is now past a limit.</summary>
    public DroError? EndRow(int line)
    {
        if (extent > 0)
        {
            Pack(gap ? -line : line);
        }

        (gap, widest, bytes) = (extent == 0, Math.Max(widest, extent), bytes + text.WrittenCount);
        extent = 0;
        ends.Clear();
        text.ResetWrittenCount();

        // A workbook can repeat one long text in every cell at no cost to its own size.
        return bytes > Limits.UnpackedBytes ? Faults.TooLarge("The table's text", Limits.UnpackedBytes, "byte") : Faults.UnlessSizeFits(rows, widest);
    }

    public Grid Build(char separator) => new(pages, rows, separator);

    // Pasted and concatenated files carry byte-order marks, direction marks and the DOS end-of-file sign.
    private static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> cell) =>
        cell is [] or [> ' ' and < '\u007F'] or [> ' ' and < '\u007F', .., > ' ' and < '\u007F'] ? cell : cell.Trim().Trim("\uFEFF\u200B\u200E\u200F\u001A").Trim();

    private void EndCell(int length)
    {
        text.Advance(length);
        ends.Add(text.WrittenCount);
        extent = length > 0 ? ends.Count : extent;
    }

    private void Pack(int signedLine)
    {
        var head = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(ends)[..extent]);
        var size = (head.Length + text.WrittenCount + 3) & ~3;
        if (size > block.Length - used)
        {
            (block, used) = (new byte[Math.Max(size, Math.Min(2 * block.Length, LargestBlock))], 0);
        }

        head.CopyTo(block.AsSpan(used));
        text.WrittenSpan.CopyTo(block.AsSpan(used + head.Length));
        if (rows % Grid.PageSize == 0)
        {
            pages.Add(new Grid.Row[Grid.PageSize]);
        }

        pages[^1][rows++ % Grid.PageSize] = new(block, used, extent, ends.Count, signedLine);
        used += size;
    }
}
