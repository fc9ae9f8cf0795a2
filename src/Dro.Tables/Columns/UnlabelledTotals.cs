using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Tells whether a last row that no word marks holds the sums of the rows above it.</summary>
internal static class UnlabelledTotals
{
    // One observation is often the sum of two others, and hardly ever of this many.
    private const int TermsBeyondChance = 8;
    private const int TermsWorthAsking = 4;
    private const int FewestTerms = 2;

    // The rounding allowed in a sum, as a share of its terms' sizes.
    private const double SumTolerance = 1e-9;

    public static Fin<bool> EndTable(Column[] columns, List<string> notes)
    {
        if (SuspectSubtotals(columns) is { } subtotals)
        {
            return subtotals;
        }

        var last = columns[0].Length - 1;
        var summed = WithNumberAt(columns, last);
        var isDated = Array.Exists(columns, column => column.Kind(last) == CellKind.Date);
        if (last < FewestTerms || isDated || summed.Length == 0)
        {
            return false;
        }

        var line = columns[0].Line(last);
        var terms = TermsOf(summed, last);
        var lacksDate = Array.Exists(columns, column => column.HoldsDates && column.CountOf(CellKind.Date) == last);
        if (terms.Count > 0 && (lacksDate || LacksLabel(columns, last) || IsBeyondChance(terms, columns, summed, last)))
        {
            notes.Add(
                Say($"Left out row {line}, which holds the sums of the rows above it. ")
                    + "If it is an observation, give --totals no."
            );
            return true;
        }

        if (lacksDate || terms.Count >= TermsWorthAsking)
        {
            var sign = lacksDate ? "has no date" : "equals the sum of the rows above it";
            return Faults.Ambiguous(
                "totals",
                Say($"The last row, {line}, {sign}, so it may hold totals."),
                "Give --totals yes to leave it out, or --totals no to keep it."
            );
        }

        if (terms.Count > 0)
        {
            notes.Add(
                Say($"Kept row {line}, though it equals the sum of the rows above it. ")
                    + "If it holds totals, give --totals yes."
            );
        }

        return false;
    }

    // Whether a column that labels every other row has nothing for the last.
    private static bool LacksLabel(Column[] columns, int last)
    {
        var labels = columns.Where(column => !column.HoldsNumbers || column.Hint != NameHint.None);
        return labels.Any(column => column.Filled == last && column.Kind(last).IsAbsent());
    }

    private static bool IsBeyondChance(Terms terms, Column[] columns, Column[] summed, int last)
    {
        var hasOwnLabel = Array.Exists(columns, column => !column.HoldsNumbers && column.Kind(last) == CellKind.Text);

        // Returns of both signs add up to a number of their own size, so one column of them can match by chance.
        var isOneSignedColumn = summed.Length == 1 && terms.HasNegative;
        return terms.Count >= TermsBeyondChance && !hasOwnLabel && !isOneSignedColumn;
    }

    // Subtotals come in series, so the first row without a date shows whether there are any.
    private static DroError? SuspectSubtotals(Column[] columns)
    {
        var dates = Array.Find(columns, column => column.HoldsDates);
        if (dates is null || dates.CountOf(CellKind.Date) == dates.Length)
        {
            return null;
        }

        var undated = dates.Find(at => dates.Kind(at) != CellKind.Date);
        var isLast = undated == dates.Length - 1;
        if (isLast || TermsOf(WithNumberAt(columns, undated), undated).Count == 0)
        {
            return null;
        }

        return Faults.Ambiguous(
            "totals",
            Say($"Row {dates.Line(undated)} has no date and equals the sum of the rows above it, ")
                + "so the table may hold subtotals.",
            "Label such rows 'Total' or remove them, or give --totals no if they are observations."
        );
    }

    private static Column[] WithNumberAt(Column[] columns, int at) =>
        Array.FindAll(columns, column => column.HoldsNumbers && column.Kind(at).IsNumber());

    // The terms that add up to a row; none unless every column does add up.
    private static Terms TermsOf(Column[] columns, int total)
    {
        var count = 0;
        var hasNegative = false;
        foreach (var column in columns)
        {
            var sum = Sum.Above(column, total);
            var addsUp = Math.Abs(sum.Value - column.Number(total)) <= SumTolerance * sum.Size;
            if (!addsUp)
            {
                return new(Count: 0, HasNegative: false);
            }

            count += sum.Count >= FewestTerms ? sum.Count : 0;
            hasNegative |= sum.HasNegative;
        }

        return new(count, hasNegative);
    }

    /// <summary>The terms other than 0 in the sums of all the columns.</summary>
    private readonly record struct Terms(int Count, bool HasNegative);

    /// <summary>The sum of one column's numbers other than 0.</summary>
    private struct Sum
    {
        public double Value { get; private set; }

        /// <summary>The sum of their absolute values.</summary>
        public double Size { get; private set; }

        public int Count { get; private set; }

        public bool HasNegative { get; private set; }

        public static Sum Above(Column column, int end)
        {
            var sum = default(Sum);
            for (var at = 0; at < end; at++)
            {
                sum.Add(column.Number(at));
            }

            return sum;
        }

        private void Add(double term)
        {
            if (term == 0 || double.IsNaN(term))
            {
                return;
            }

            Value += term;
            Size += Math.Abs(term);
            Count++;
            HasNegative |= term < 0;
        }
    }
}
