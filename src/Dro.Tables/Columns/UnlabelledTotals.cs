using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Tells whether a last row that no word marks holds the sums of the rows above it.</summary>
internal static class UnlabelledTotals
{
    // One observation is often the sum of two others, and hardly ever of this many.
    private const int TermsBeyondChance = 8;
    private const int TermsWorthAsking = 4;

    public static Fin<bool> EndTable(Column[] columns, List<string> notes)
    {
        if (Subtotal(columns) is { } subtotal)
        {
            return subtotal;
        }

        var last = columns[0].Length - 1;
        if (last < 2 || Array.Exists(columns, column => column.Kind(last) == CellKind.Date))
        {
            return false;
        }

        var lacksLabel = Array.Exists(columns, column => column.Filled == last && column.Kind(last).IsAbsent() && (!column.HoldsNumbers || column.Hint != NameHint.None));
        var lacksDate = Array.Exists(columns, column => column.HoldsDates && column.CountOf(CellKind.Date) == last);
        var summed = Array.FindAll(columns, column => column.HoldsNumbers && column.Kind(last).IsNumber());
        if (summed.Length == 0)
        {
            return false;
        }

        var (terms, signed) = Terms(summed, last);
        var labelled = !lacksLabel && !lacksDate && Array.Exists(columns, column => !column.HoldsNumbers && column.Kind(last) == CellKind.Text);

        // Returns of both signs add up to a number of their own size, so one column of them can match by chance.
        if (terms > 0 && (lacksLabel || lacksDate || (terms >= TermsBeyondChance && !labelled && (summed.Length > 1 || !signed))))
        {
            notes.Add(Say($"Left out row {columns[0].Line(last)}, which holds the sums of the rows above it. If it is an observation, give --totals no."));
            return true;
        }

        if (lacksDate || terms >= TermsWorthAsking)
        {
            return Faults.Ambiguous(
                "totals",
                Say($"The last row, {columns[0].Line(last)}, {(lacksDate ? "has no date" : "equals the sum of the rows above it")}, so it may hold totals."),
                "Give --totals yes to leave it out, or --totals no to keep it.");
        }

        if (terms > 0)
        {
            notes.Add(Say($"Kept row {columns[0].Line(last)}, though it equals the sum of the rows above it. If it holds totals, give --totals yes."));
        }

        return false;
    }

    // Subtotals come in series, so the first row without a date shows whether there are any.
    private static DroError? Subtotal(Column[] columns) =>
        Array.Find(columns, column => column.HoldsDates) is { } dates && dates.CountOf(CellKind.Date) < dates.Length
        && dates.Find(at => dates.Kind(at) != CellKind.Date) is var first && first < dates.Length - 1
        && Terms(Array.FindAll(columns, column => column.HoldsNumbers && column.Kind(first).IsNumber()), first).Count > 0
            ? Faults.Ambiguous(
                "totals",
                Say($"Row {dates.Line(first)} has no date and equals the sum of the rows above it, so the table may hold subtotals."),
                "Label such rows 'Total' or remove them, or give --totals no if they are observations.")
            : null;

    // The number of terms other than 0 that add up to the last row; none unless every column does add up.
    private static (int Count, bool Signed) Terms(Column[] columns, int last)
    {
        var (terms, signed) = (0, false);
        foreach (var column in columns)
        {
            var (sum, size, count) = (0.0, 0.0, 0);
            for (var at = 0; at < last; at++)
            {
                if (column.Number(at) is not (0 or double.NaN) and var value)
                {
                    (sum, size, count, signed) = (sum + value, size + Math.Abs(value), count + 1, signed || value < 0);
                }
            }

            if (Math.Abs(sum - column.Number(last)) > 1e-9 * size)
            {
                return (0, false);
            }

            terms += count > 1 ? count : 0;
        }

        return (terms, signed);
    }
}
