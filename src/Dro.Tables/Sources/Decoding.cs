using System.Text;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Finds the encoding of a text file: its byte-order mark, the option, UTF-16, UTF-8, and last Windows-1252.</summary>
internal static class Decoding
{
    public static Fin<Grid> Read(Stream stream, ReadOnlySpan<byte> start, ReadOptions options, List<string> notes)
    {
        var known = Marked(start);
        if (known is null && options.Encoding is { } name && (known = Named(name)) is null)
        {
            return Faults.Invalid("encoding", $"There is no encoding {Quote(name)}.", "Give --encoding a name such as utf-8, windows-1251 or shift_jis.");
        }

        known ??= UnmarkedUtf16(start);
        try
        {
            return ReadAs(known ?? new UTF8Encoding(false, throwOnInvalidBytes: true), stream, options);
        }
        catch (DecoderFallbackException) when (known is null)
        {
            // Digits and separators are the same in all these code pages, so a wrong guess garbles only names.
            notes.Add("The file is not UTF-8, so it was read as Windows-1252. If names look wrong, give --encoding.");
            return ReadAs(Named("1252")!, stream, options);
        }
        catch (DecoderFallbackException)
        {
            return Faults.Bad($"The file is not valid {known!.WebName}.", "Save it again as UTF-8, or give the right --encoding.", "encoding");
        }
    }

    private static Fin<Grid> ReadAs(Encoding encoding, Stream stream, ReadOptions options) => DelimitedText.Read(
        () =>
        {
            stream.Position = 0;
            return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        },
        options);

    private static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new UTF8Encoding(true, true),
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, true, true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true, true),
        [0xFF, 0xFE, ..] => new UnicodeEncoding(false, true, true),
        [0xFE, 0xFF, ..] => new UnicodeEncoding(true, true, true),
        _ => null,
    };

    // In UTF-16 every digit has a zero byte, and always on the same side.
    private static UnicodeEncoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        var (even, odd) = (0, 0);
        for (var i = 0; i + 1 < start.Length; i += 2)
        {
            (even, odd) = (even + (start[i] == 0 ? 1 : 0), odd + (start[i + 1] == 0 ? 1 : 0));
        }

        return Math.Abs(even - odd) > start.Length / 6 ? new(bigEndian: even > odd, false, true) : null;
    }

    private static Encoding? Named(string name)
    {
        name = name.Trim().ToUpperInvariant() switch
        {
            "UTF8" or "UTF-8-SIG" => "utf-8",
            "UTF16" => "utf-16",
            "LATIN-1" => "latin1",
            ['C', 'P', .. var digits] => digits,
            var other => other,
        };
        var (encoder, decoder, pages) = (EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback, CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, out var page)
                ? pages.GetEncoding(page, encoder, decoder) ?? Encoding.GetEncoding(page, encoder, decoder)
                : pages.GetEncoding(name, encoder, decoder) ?? Encoding.GetEncoding(name, encoder, decoder);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
