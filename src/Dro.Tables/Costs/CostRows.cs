using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>One item's row in a table of costs.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Keys">The cells that name it.</param>
/// <param name="Costs">Its costs, or what is wrong with them.</param>
internal sealed record CostRow(int Line, Values<string> Keys, Fin<OrderCosts> Costs);

/// <summary>Reads the rows under the header of a table of costs.</summary>
internal sealed class CostRows(Grid grid, CostColumns columns, DecimalMark mark)
{
    public static Fin<Values<CostRow>> Read(Grid grid, CostColumns columns, DecimalMark? stated)
    {
        int[] body = [.. Enumerable.Range(columns.HeaderRow + 1, grid.Count - columns.HeaderRow - 1)];
        var rows =
            from mark in stated is { } given ? given : MarkOf(grid, columns, body)
            let reader = new CostRows(grid, columns, mark)
            select body.Select(reader.RowAt).ToValues();
        return rows;
    }

    /// <summary>A number such as 1,250 follows the others, and is an error if they do not show the mark.</summary>
    private static Fin<DecimalMark> MarkOf(Grid grid, CostColumns columns, int[] body)
    {
        var kinds = body.SelectMany(row => columns.Fields.Values.Select(column => grid.Kind(row, column))).ToHashSet();
        var hasPoint = kinds.Contains(CellKind.PointNumber);
        var hasComma = kinds.Contains(CellKind.CommaNumber);
        var isOpen = !hasPoint && !hasComma && kinds.Contains(CellKind.EitherNumber) && grid.Separator != ',';
        if (isOpen || (hasPoint && hasComma))
        {
            return Faults.Ambiguous(
                "decimal",
                "The numbers in the table of costs do not settle their decimal mark.",
                "Write them all with one mark, and give --decimal point or --decimal comma."
            );
        }

        return hasComma ? DecimalMark.Comma : DecimalMark.Point;
    }

    private CostRow RowAt(int row)
    {
        var keys = columns.Keys.Select(column => grid.Text(row, column)).ToValues();
        if (CostsAt(row).Failed(out var costs, out var error))
        {
            var cause = Say($"In row {grid.Line(row)} of the table of costs: {error.Cause}");
            return new(grid.Line(row), keys, new DroError(error.Kind, cause, error.Remedy, "costs"));
        }

        return new(grid.Line(row), keys, costs);
    }

    private Fin<OrderCosts> CostsAt(int row)
    {
        var filled = columns.Fields.Where(field => !grid.Kind(row, field.Value).IsAbsent());
        var numbers = filled.ToDictionary(field => field.Key, field => grid.Number(row, field.Value, mark));
        var unread = filled
            .Where(field => double.IsNaN(numbers[field.Key]))
            .Select(field => grid.Text(row, field.Value));
        if (unread.FirstOrDefault() is { } text)
        {
            return Faults.Bad($"{Quote(text)} is not a number.", "Correct it.");
        }

        var costs = InOneForm(numbers);
        return numbers.TryGetValue(CostField.Pack, out var pack) ? costs.Bind(found => found.InPacksOf(pack)) : costs;
    }

    private static Fin<OrderCosts> InOneForm(Dictionary<CostField, double> numbers)
    {
        List<Fin<OrderCosts>> forms = [];
        if (
            numbers.TryGetValue(CostField.Shortage, out var shortage)
            && numbers.TryGetValue(CostField.Holding, out var holding)
        )
        {
            forms.Add(OrderCosts.Of(shortage, holding));
        }

        if (numbers.TryGetValue(CostField.Price, out var price) && numbers.TryGetValue(CostField.Cost, out var cost))
        {
            forms.Add(OrderCosts.FromPrices(price, cost, numbers.GetValueOrDefault(CostField.Salvage)));
        }

        if (numbers.TryGetValue(CostField.ServiceLevel, out var level))
        {
            forms.Add(OrderCosts.FromServiceLevel(level));
        }

        var fault = forms.Count == 0 ? "The costs are incomplete." : "The costs are given in more than one way.";
        return forms is [var only] ? only : Faults.Bad(fault, $"Give just one of: {CostColumns.Forms}.");
    }
}
