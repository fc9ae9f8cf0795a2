using System.Buffers.Binary;
using System.IO.Compression;

namespace Dro.Tables.Tests;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Remarks = Rows(Text("Synthetic data"));
    private static readonly string North = Rows(Text("a"), Number("1.25"), Number("7"));
    private static readonly string South = Rows(Text("b"), Number("3"), Number("9"));

    [Fact]
    public void The_only_sheet_with_numbers_is_read() =>
        Assert.Equal("a: 1.25 7", Read(null, Remarks, North).OrThrow().Shown());

    [Theory]
    [InlineData(null)]
    [InlineData("3")]
    public void A_choice_of_sheets_is_put_to_the_user(string? sheet) =>
        Read(new() { Sheet = sheet }, North, South).AssertAsksFor("sheet");

    [Theory]
    [InlineData("2")]
    [InlineData("SHEET2")]
    public void A_sheet_is_chosen_by_name_or_position(string sheet) =>
        Assert.Equal("b: 3 9", Read(new() { Sheet = sheet }, North, South).OrThrow().Shown());

    [Fact]
    public void The_decimal_mark_applies_only_to_numbers_stored_as_text() =>
        Assert.Equal(
            "a: 1.234 1234",
            Read(new() { Decimal = DecimalMark.Comma }, Rows(Text("a"), Number("1.234"), Text("1.234")))
                .OrThrow()
                .Shown()
        );

    [Fact]
    public void Not_available_is_missing_and_other_errors_are_bad_cells()
    {
        Assert.Equal("a: 1 4", Read(null, WithError("#N/A")).OrThrow().Shown());
        Assert.StartsWith(
            "Row 3 of column 'a' holds '#DIV/0!'",
            Read(null, WithError("#DIV/0!")).OrThrow().Column("a").Error().Cause,
            StringComparison.Ordinal
        );

        static string WithError(string error) =>
            Rows(Text("a"), Number("1"), $"<c t=\"e\"><v>{error}</v></c>", Number("4"));
    }

    [Fact]
    public void A_damaged_workbook_is_an_error() =>
        Assert.Equal(ErrorKind.BadFile, Table.Read(new MemoryStream(Book(North)[..200])).Error().Kind);

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_unread()
    {
        var book = Book(North);
        var entry = book.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(book.AsSpan(entry + 24), (uint)Limits.UnpackedBytes + 1);

        Assert.Equal(ErrorKind.TooLarge, Table.Read(new MemoryStream(book)).Error().Kind);
    }

    [Fact]
    public void A_cell_in_the_far_corner_is_refused() =>
        Assert.Equal(
            ErrorKind.TooLarge,
            Read(null, North + "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>").Error().Kind
        );

    private static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    private static string Number(string number) => $"<c><v>{number}</v></c>";

    private static string Rows(params string[] cells) => string.Concat(cells.Select(cell => $"<row>{cell}</row>"));

    private static LanguageExt.Fin<Table> Read(ReadOptions? options, params string[] sheets) =>
        Table.Read(new MemoryStream(Book(sheets)), options);

    private static byte[] Book(params string[] sheets)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            AddPart(zip, "xl/workbook.xml", SheetList(sheets.Length));
            AddPart(zip, "xl/_rels/workbook.xml.rels", SheetLinks(sheets.Length));
            for (var n = 1; n <= sheets.Length; n++)
            {
                var xml = $"<worksheet xmlns=\"{Main}\"><sheetData>{sheets[n - 1]}</sheetData></worksheet>";
                AddPart(zip, $"xl/worksheets/sheet{n}.xml", xml);
            }
        }

        return bytes.ToArray();
    }

    private static string SheetList(int count)
    {
        var sheets = ForEachSheet(count, n => $"<sheet name=\"Sheet{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>");
        return $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{sheets}</sheets></workbook>";
    }

    private static string SheetLinks(int count)
    {
        const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
        var links = ForEachSheet(count, n =>
            $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>"
        );
        return $"<Relationships xmlns=\"{Package}\">{links}</Relationships>";
    }

    private static string ForEachSheet(int count, Func<int, string> element) =>
        string.Concat(Enumerable.Range(1, count).Select(element));

    private static void AddPart(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }
}
