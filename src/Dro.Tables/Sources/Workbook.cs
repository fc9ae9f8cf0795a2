using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Reads one sheet of an Excel workbook. Only this class names ExcelDataReader, so text files never load it.</summary>
internal static class Workbook
{
    private const int RowsToPeek = 200;

    public static Fin<Grid> Read(Stream stream, bool zipped, ReadOptions options, List<string> notes)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (zipped && CheckArchive(stream) is { } refusal)
            {
                return refusal;
            }

            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            var found = options.Sheet is { } name ? Find(reader, name) : OnlySheetWithNumbers(reader, notes);
            return found.Failed(out var sheet, out var error) ? error : ReadSheet(reader, sheet, options.Skip ?? 0);
        }
        catch (InvalidPasswordException)
        {
            return Faults.Bad("The workbook is protected by a password.", "Save a copy without one.");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A damaged workbook makes the reader throw nearly any type of exception.
            return Faults.Bad($"The file is not a workbook that can be read: {Reason(failure)}.", "Save it again as xlsx or CSV.");
        }
    }

    // ZipArchive never yields more of an entry than the size that it declares.
    private static DroError? CheckArchive(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var parts = archive.Entries;
        return parts.Sum(part => Math.Clamp(part.Length, 0, int.MaxValue)) > Limits.UnpackedBytes ? Faults.TooLarge("The unpacked workbook", Limits.UnpackedBytes, "byte")
            : parts.Any(part => part.Length > Limits.SharedTextBytes && (Is(part, "sharedStrings") || Is(part, "styles")))
                ? Faults.TooLarge("The workbook's shared text", Limits.SharedTextBytes, "byte")
            : !parts.Any(part => Is(part, "workbook")) ? Faults.Bad("The file is a zip archive, but not an Excel workbook.", "Unpack it, or save the table as xlsx or CSV.")
            : null;

        static bool Is(ZipArchiveEntry part, string name) => part.Name.Contains(name, StringComparison.OrdinalIgnoreCase);
    }

    private static Fin<int> Find(IExcelDataReader reader, string name)
    {
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
        }
        while (reader.NextResult());

        return names.FindIndex(sheet => sheet.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index
            : int.TryParse(name, CultureInfo.InvariantCulture, out var position) && position >= 1 && position <= names.Count ? position - 1
            : Faults.Invalid("sheet", $"There is no sheet {Quote(name)}.", $"Give --sheet one of {QuoteAll(names)}.");
    }

    private static Fin<int> OnlySheetWithNumbers(IExcelDataReader reader, List<string> notes)
    {
        if (reader.ResultsCount == 1)
        {
            return 0;
        }

        var (names, index) = (new List<string>(), 0);
        for (var sheet = 0; sheet == 0 || reader.NextResult(); sheet++)
        {
            if (reader.VisibleState is not ("hidden" or "veryhidden") && HoldsNumbers(reader))
            {
                names.Add(reader.Name);
                index = sheet;
            }
        }

        if (names.Count == 1)
        {
            notes.Add($"Read the sheet {Quote(names[0])}, the only visible one with rows of numbers.");
            return index;
        }

        return names.Count == 0
            ? Faults.Bad("No visible sheet of the workbook starts with rows of numbers.", "Choose one with --sheet NAME.", "sheet")
            : Faults.Ambiguous("sheet", $"The sheets {QuoteAll(names)} all hold numbers.", "Choose one with --sheet NAME.");
    }

    private static bool HoldsNumbers(IExcelDataReader reader)
    {
        var rows = 0;
        for (var line = 0; rows < 2 && line < RowsToPeek && reader.Read(); line++)
        {
            rows += Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)
                .Any(value => value is double or int || (value is string text && CellKinds.Of(text.Trim()).IsNumber())) ? 1 : 0;
        }

        return rows == 2;
    }

    private static Fin<Grid> ReadSheet(IExcelDataReader reader, int sheet, int skip)
    {
        reader.Reset();
        for (var i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        // The reader visits every empty cell too. The margin is for sheets that are formatted down to their last row.
        if ((long)reader.RowCount * reader.FieldCount > 4L * Limits.Cells)
        {
            return Faults.TooLarge("The sheet's used range", Limits.Cells, "cell");
        }

        var grid = new GridBuilder();
        for (var line = 1; reader.Read(); line++)
        {
            for (var column = 0; line > skip && column < reader.FieldCount; column++)
            {
                Add(grid, reader, column);
            }

            if (grid.EndRow(line) is { } error)
            {
                return error;
            }
        }

        return grid.Build(Separators.None);
    }

    private static void Add(GridBuilder grid, IExcelDataReader reader, int column)
    {
        var value = reader.GetValue(column);
        if (value is double or int && Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number && double.IsFinite(number))
        {
            grid.Add(number);
            return;
        }

        grid.Add(value switch
        {
            DateTime date => DateText.Iso(date.Ticks),
            null => reader.GetCellError(column) switch
            {
                null => "",
                CellError.NA => "#N/A",
                CellError.DIV0 => "#DIV/0!",
                var other => $"#{other}!",
            },
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        });
    }
}
