namespace Dro.Tables;

/// <summary>How one row fits the columns that hold numbers or dates.</summary>
/// <param name="Values">Its cells that hold what their column does.</param>
/// <param name="Texts">Its cells in such columns that hold something else.</param>
/// <param name="Filled">All its cells that are not empty.</param>
internal readonly record struct RowFit(int Values, int Texts, int Filled);

/// <summary>What the first rows of a grid show: which columns hold numbers, and which dates.</summary>
internal sealed class Opening
{
    private readonly Grid grid;
    private readonly CellKind[] holds;

    public Opening(Grid grid)
    {
        this.grid = grid;
        var tallies = new List<(int Numbers, int Dates, int Texts)>();
        var (kinds, widths) = (new List<CellKind>(), new List<int>());
        for (var cells = 0; Rows < grid.Count && (Rows < 20 || (Rows < 300 && cells < 200_000) || tallies.Count == 0); Rows++)
        {
            kinds.Clear();
            for (var column = 0; column < grid.Extent(Rows) && !IsComment(Rows); column++)
            {
                kinds.Add(grid.Kind(Rows, column));
            }

            cells += kinds.Count;
            if (kinds.Exists(kind => kind.IsValue()))
            {
                Tally(tallies, kinds);
                widths.Add(grid.Width(Rows));
            }
        }

        // A number in a title that is wider than the table makes no column.
        widths.Sort();
        holds = new CellKind[widths.Count == 0 ? 0 : Math.Min(tallies.Count, widths[widths.Count / 2])];
        for (var column = 0; column < holds.Length; column++)
        {
            var (numbers, dates, texts) = tallies[column];
            holds[column] = numbers + dates < Math.Max(1, texts) ? CellKind.Text : dates > numbers ? CellKind.Date : CellKind.Number;
            (ValueColumns, Extent) = holds[column] == CellKind.Text ? (ValueColumns, Extent) : (ValueColumns + 1, column + 1);
        }
    }

    /// <summary>The number of rows that were looked at.</summary>
    public int Rows { get; }

    /// <summary>The number of columns that hold numbers or dates.</summary>
    public int ValueColumns { get; }

    /// <summary>The columns up to the last of those.</summary>
    public int Extent { get; }

    public CellKind Holds(int column) => column < holds.Length ? holds[column] : CellKind.Text;

    /// <summary>Whether the row is a remark after a hash sign. Labels such as #12 and errors such as #N/A are not.</summary>
    public bool IsComment(int row) => grid.Bytes(row, 0) switch
    {
        [(byte)'#'] or [(byte)'#', (byte)' ', ..] or [(byte)'/', (byte)'/', ..] => true,
        [(byte)'#', >= (byte)'A', >= (byte)'a', ..] => grid.Extent(row) == 1 || grid.Separator == ' ',
        _ => false,
    };

    public RowFit Fit(int row)
    {
        var (values, texts, filled) = (0, 0, 0);
        for (var column = 0; column < grid.Extent(row); column++)
        {
            var kind = grid.Kind(row, column);
            filled += kind == CellKind.Empty ? 0 : 1;
            if (!kind.IsAbsent() && Holds(column) != CellKind.Text)
            {
                var fits = Holds(column) == (kind.IsNumber() ? CellKind.Number : kind) && !IsComment(row);
                (values, texts) = fits ? (values + 1, texts) : (values, texts + 1);
            }
        }

        return new(values, texts, filled);
    }

    private static void Tally(List<(int Numbers, int Dates, int Texts)> tallies, List<CellKind> kinds)
    {
        for (var column = 0; column < kinds.Count; column++)
        {
            if (column == tallies.Count)
            {
                tallies.Add(default);
            }

            var ((numbers, dates, texts), kind) = (tallies[column], kinds[column]);
            tallies[column] = (numbers + (kind.IsNumber() ? 1 : 0), dates + (kind == CellKind.Date ? 1 : 0), texts + (kind == CellKind.Text ? 1 : 0));
        }
    }
}
