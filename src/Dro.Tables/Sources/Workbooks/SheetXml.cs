using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Dro.Tables;

/// <summary>
/// What an xlsx sheet says and ExcelDataReader does not pass on: formulas that were never calculated, newer kinds of
/// error, ISO dates, and what is hidden.
/// </summary>
internal sealed class SheetXml
{
    private const int LettersInAlphabet = 26;
    private const int MostColumns = 16_384;

    private readonly Dictionary<long, string> replacements = [];
    private bool awaitsCalculation;

    public System.Collections.Generic.HashSet<int> HiddenColumns { get; } = [];

    public System.Collections.Generic.HashSet<int> HiddenLines { get; } = [];

    /// <summary>Null if the workbook does not keep the sheet as XML.</summary>
    public static SheetXml? Read(Stream stream, string sheetName)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var book = Part(archive, "xl/workbook.xml") is { } entry ? Load(entry) : null;
        if (book is null || SheetPart(archive, book, sheetName) is not { } part)
        {
            return null;
        }

        var settings = Elements(book, "calcPr").FirstOrDefault();
        var sheet = new SheetXml { awaitsCalculation = IsTrue(settings?.Attribute("fullCalcOnLoad")?.Value) };
        if (SheetSigns.AreIn(part, sheet.awaitsCalculation))
        {
            sheet.Scan(part);
        }

        return sheet;
    }

    /// <summary>The text to use in place of the reader's value: a date, or an error, which starts with #.</summary>
    public string? Replacement(int line, int column) =>
        replacements.Count == 0 ? null : replacements.GetValueOrDefault(Key(line, column));

    private static long Key(int line, int column) => ((long)line * MostColumns) + column;

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    private static int? Whole(string? text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    private static ZipArchiveEntry? Part(ZipArchive archive, string path) =>
        archive.Entries.FirstOrDefault(part =>
            part.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(
            part.Open(),
            new()
            {
                CloseInput = true,
                IgnoreWhitespace = true,
                IgnoreComments = true,
            }
        );

    private static XElement Load(ZipArchiveEntry part)
    {
        using var xml = Open(part);
        return XElement.Load(xml);
    }

    private static IEnumerable<XElement> Elements(XElement root, string name) =>
        root.Descendants().Where(element => element.Name.LocalName == name);

    private static ZipArchiveEntry? SheetPart(ZipArchive archive, XElement book, string sheetName)
    {
        var sheet = Elements(book, "sheet").FirstOrDefault(element => element.Attribute("name")?.Value == sheetName);
        var id = sheet?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var links = Part(archive, "xl/_rels/workbook.xml.rels") is { } entry
            ? Elements(Load(entry), "Relationship")
            : [];
        return links.FirstOrDefault(link => link.Attribute("Id")?.Value == id)?.Attribute("Target")?.Value switch
        {
            null => null,
            ['/', .. var fromRoot] => Part(archive, fromRoot),
            var fromFolder => Part(archive, $"xl/{fromFolder}"),
        };
    }

    // The column of an address such as AB12, from 0.
    private static int ColumnOf(string address)
    {
        var column = 0;
        for (var at = 0; at < address.Length && char.IsAsciiLetterUpper(address[at]); at++)
        {
            column = (column * LettersInAlphabet) + address[at] - 'A' + 1;
        }

        return column - 1;
    }

    // Rows and cells without an address follow the one before.
    private void Scan(ZipArchiveEntry part)
    {
        using var xml = Open(part);
        var line = 0;
        var column = -1;
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "c":
                    column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                    ReadCell(xml, Key(line, column));
                    break;
                case "row":
                    line = Whole(xml.GetAttribute("r")) ?? line + 1;
                    column = -1;
                    HiddenLines.UnionWith(IsTrue(xml.GetAttribute("hidden")) ? [line] : []);
                    break;
                case "col" when IsTrue(xml.GetAttribute("hidden")):
                    var first = Math.Clamp(Whole(xml.GetAttribute("min")) ?? 1, 1, MostColumns);
                    var last = Math.Clamp(Whole(xml.GetAttribute("max")) ?? first, first, MostColumns);
                    HiddenColumns.UnionWith(Enumerable.Range(first - 1, last - first + 1));
                    break;
            }
        }
    }

    private void ReadCell(XmlReader xml, long key)
    {
        var type = xml.GetAttribute("t");
        var depth = xml.Depth;
        var isFormula = false;
        var isInValue = false;
        string? value = null;
        var hasChildren = !xml.IsEmptyElement;
        while (hasChildren && xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isFormula |= xml.LocalName == "f";
                isInValue = xml.LocalName is "v" or "t";
                value ??= isInValue ? "" : null;
            }
            else if (xml.NodeType == XmlNodeType.Text && isInValue && (isFormula || type is "e" or "d"))
            {
                value = xml.Value;
            }
        }

        if (Replaced(type, isFormula, value) is { } replacement)
        {
            replacements[key] = replacement;
        }
    }

    // A formula may well give empty text. Programs that write formulas without calculating them save nothing, or 0.
    private string? Replaced(string? type, bool isFormula, string? value) =>
        type switch
        {
            "e" when !string.IsNullOrEmpty(value) => $"#{value.TrimStart('#')}",
            "d" when !string.IsNullOrEmpty(value) => value,
            "str" or "inlineStr" when value == "" => null,
            _ when isFormula && string.IsNullOrEmpty(value) => Grid.Uncalculated,
            _ when isFormula && awaitsCalculation && type != "s" && (value is "0" or "0.0") => Grid.Uncalculated,
            "e" => "#ERROR!",
            _ => null,
        };
}
