using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Turns a file or stream into a grid, by what it holds and not by its name.</summary>
internal static class Source
{
    private const int LargestInMemory = 16 << 20;

    public static Fin<Grid> Read(string path, ReadOptions options, List<string> notes)
    {
        var name = $"'{SafeText.ForTerminal(path)}'";
        if (Directory.Exists(path))
        {
            return Faults.Bad($"{name} is a folder.", "Give the path of a file.");
        }

        FileStream stream;
        try
        {
            // Excel keeps its files open for writing.
            stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return Faults.Bad($"There is no file {name}.", "Check its path.");
        }
        catch (Exception failure) when (IsFromTheSystem(failure))
        {
            return Unreadable(name, failure);
        }

        using (stream)
        {
            return Read(stream, options, notes);
        }
    }

    public static Fin<Grid> Read(Stream stream, ReadOptions options, List<string> notes)
    {
        try
        {
            // A device or pipe may claim to seek and to be empty.
            if (stream.CanSeek && stream.Position == 0 && stream.Length > 0)
            {
                return ReadSeekable(stream, options, notes);
            }

            using var copy = Spool(stream);
            return ReadSeekable(copy, options, notes);
        }
        catch (Exception failure) when (IsFromTheSystem(failure))
        {
            return Unreadable("the input", failure);
        }
    }

    public static Fin<Grid> Parse(string text, ReadOptions options) =>
        text.Length > Limits.Bytes ? Faults.TooLarge("The text", Limits.Bytes, "character")
        : options.Sheet is not null ? NoSheets()
        : DelimitedText.Read(() => new StringReader(text.TrimStart('\uFEFF')), options);

    private static Fin<Grid> ReadSeekable(Stream stream, ReadOptions options, List<string> notes)
    {
        if (stream.Length > Limits.Bytes)
        {
            return Faults.TooLarge("The file", Limits.Bytes, "byte");
        }

        var buffer = new byte[4096];
        stream.Position = 0;
        ReadOnlySpan<byte> start = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        stream.Position = 0;
        return start switch
        {
            [0x50, 0x4B, 3, 4, ..] => Workbook.Read(stream, zipped: true, options, notes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.Read(stream, zipped: false, options, notes),
            [0x1F, 0x8B, ..] => Faults.Bad("The file is compressed with gzip.", "Unpack it first."),
            _ when start.StartsWith("%PDF"u8) => Faults.Bad("The file is a PDF document.", "Export the table as CSV or xlsx."),
            _ when options.Sheet is not null => NoSheets(),
            _ => Decoding.Read(stream, start, options, notes),
        };
    }

    // Reading takes more than one pass. A long stream goes to a private temporary file, so that an endless one costs no memory.
    private static Stream Spool(Stream stream)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            while (copy.Position <= Limits.Bytes && stream.Read(buffer) is > 0 and var count)
            {
                if (copy is MemoryStream { Length: > LargestInMemory } memory)
                {
                    copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
                    memory.WriteTo(copy);
                }

                copy.Write(buffer, 0, count);
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static bool IsFromTheSystem(Exception failure) => failure is IOException or UnauthorizedAccessException or NotSupportedException or InvalidDataException;

    private static DroError Unreadable(string name, Exception failure) =>
        Faults.Bad($"Cannot read {name}: {Reason(failure)}.", "Check that you may read it and that no other program has locked it.");

    private static DroError NoSheets() => Faults.Invalid("sheet", "The input is text, which has no sheets.", "Leave out --sheet.");
}
