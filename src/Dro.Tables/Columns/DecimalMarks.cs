using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Settles each column's decimal mark: by the option, its own cells, the other columns, and last the separator.</summary>
internal static class DecimalMarks
{
    public static void Settle(Column[] columns, char separator, DecimalMark? stated, List<string> notes)
    {
        var numeric = Array.FindAll(columns, column => column.HoldsNumbers);
        var shown = numeric.Select(Shown).Where(mark => mark is not null).Distinct().ToArray();
        var assumed = new List<string>();
        foreach (var column in numeric)
        {
            var known = stated ?? Shown(column) ?? (shown is [var only] ? only : null);
            column.Mark = known ?? DecimalMark.Point;
            if (known is null && column.CountOf(CellKind.EitherNumber) > 0)
            {
                Assume(column, separator, assumed);
            }

            column.Doubt ??= LostPercentSign(column);
        }

        notes.AddRange(assumed.Take(1));
    }

    private static DecimalMark? Shown(Column column) => (column.CountOf(CellKind.PointNumber), column.CountOf(CellKind.CommaNumber)) switch
    {
        (0, 0) => null,
        var (points, commas) => commas > points ? DecimalMark.Comma : DecimalMark.Point,
    };

    // Among percentages a bare 0.03 is 3%, but a bare 3 is hardly 300%.
    private static DroError? LostPercentSign(Column column)
    {
        bool IsPercent(int at) => column.Text(at).Contains('%', StringComparison.Ordinal) && column.Kind(at).IsNumber();
        return Enumerable.Range(0, Math.Min(column.Length, 5)).Any(IsPercent) && column.Find(at => Math.Abs(column.Number(at)) >= 1 && !IsPercent(at)) is >= 0 and var bare
            ? Faults.Bad($"{column.Cite(bare)}, though other cells of the column are percentages.", "Give every cell a percent sign, or none.")
            : null;
    }

    // Every mark in the column has three digits after it, as in 1,250.
    private static void Assume(Column column, char separator, List<string> assumed)
    {
        var at = column.Find(i => column.Kind(i) == CellKind.EitherNumber);
        var comma = column.Text(at).Contains(',', StringComparison.Ordinal);
        if (separator == ',' && !comma)
        {
            return;
        }

        // Among whole numbers, as in 987 and 1.012, the mark may well group thousands whatever the separator.
        var amongWholes = column.Find(i => column.Kind(i) == CellKind.Number && column.Number(i) != 0) >= 0;
        if (separator != ',' && (amongWholes || comma != (separator == ';')))
        {
            column.Doubt = Faults.Ambiguous(
                "decimal",
                $"{column.Cite(at)}, where the {(comma ? "comma" : "point")} may mark decimals or thousands.",
                comma ? "Give --decimal comma if it marks decimals, or --decimal point if thousands." : "Give --decimal point if it marks decimals, or --decimal comma if thousands.");
            return;
        }

        column.Mark = separator == ';' ? DecimalMark.Comma : DecimalMark.Point;
        assumed.Add(Say($"Read {Quote(column.Text(at))} in column {Quote(column.Name)} as {column.Number(at)}, and its like in the same way. If that is wrong, give --decimal {(separator == ';' ? "point" : "comma")}."));
    }
}
