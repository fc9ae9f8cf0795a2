using System.Globalization;
using ExcelDataReader;

namespace Dro.Tables;

/// <summary>Copies the cells of the reader's current sheet into a grid.</summary>
internal static class SheetCells
{
    // The reader visits every empty cell too. The margin is for sheets that are formatted down to their last row.
    private const long UsedRangeMargin = 4;

    public static Fin<Grid> Read(IExcelDataReader reader, int skip)
    {
        var usedRange = (long)reader.RowCount * reader.FieldCount;
        if (usedRange > UsedRangeMargin * Limits.Cells)
        {
            return Faults.TooLarge("The sheet's used range", Limits.Cells, "cell");
        }

        var grid = new GridBuilder();
        for (var line = 1; reader.Read(); line++)
        {
            if (line > skip)
            {
                AddRow(grid, reader);
            }

            if (grid.EndRow(line) is { } error)
            {
                return error;
            }
        }

        return grid.Build(Separators.None);
    }

    private static void AddRow(GridBuilder grid, IExcelDataReader reader)
    {
        for (var column = 0; column < reader.FieldCount; column++)
        {
            AddCell(grid, reader, column);
        }
    }

    private static void AddCell(GridBuilder grid, IExcelDataReader reader, int column)
    {
        switch (reader.GetValue(column))
        {
            case double number when double.IsFinite(number):
                grid.Add(number);
                break;
            case int whole:
                grid.Add(whole);
                break;
            case DateTime date:
                grid.Add(DateText.Iso(date.Ticks));
                break;
            case null:
                grid.Add(ErrorText(reader.GetCellError(column)));
                break;
            case var other:
                grid.Add(Convert.ToString(other, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static string ErrorText(CellError? error) =>
        error switch
        {
            null => "",
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            _ => $"#{error}!",
        };
}
