using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>
/// Each item's own costs, from a table with a row for each. Its first columns name the item. The others are shortage
/// and holding; or price, cost and perhaps salvage; or service level; and perhaps pack.
/// </summary>
/// <example><c>var costs = CostTable.Read("costs.csv").Bind(table => table.For("bread"));</c></example>
public sealed record CostTable
{
    private const string BetweenKeys = " / ";

    private readonly Values<CostRow> rows;

    /// <summary>
    /// A row is listed under its keys together, and under each alone, as for a code beside a description.
    /// </summary>
    private readonly ILookup<string, CostRow> byName;

    private CostTable(Values<CostRow> rows, Values<string> notes)
    {
        this.rows = rows;
        var listings =
            from row in rows
            from name in row.Keys.Append(string.Join(BetweenKeys, row.Keys)).Distinct()
            select (name, row);
        byName = listings.ToLookup(listing => listing.name, listing => listing.row, StringComparer.OrdinalIgnoreCase);
        Notes = notes;
    }

    /// <summary>Sentences that say what was left out or assumed.</summary>
    public Values<string> Notes { get; }

    /// <summary>
    /// Reads a text file or workbook. Of the options, only its sheet, encoding, separator and decimal mark apply.
    /// </summary>
    public static Fin<CostTable> Read(string path, ReadOptions? options = null)
    {
        var settings = options ?? new();
        var notes = new List<string>();
        var table =
            from grid in Source.Read(path, settings, notes)
            from columns in CostColumns.Find(grid)
            from rows in CostRows.Read(grid, columns, settings.Decimal)
            select new CostTable(rows, [.. notes, .. columns.Notes]);
        return table;
    }

    /// <summary>
    /// An item's costs, by its name in any letter case. One named by several keys, such as <c>north / bun</c>, may take
    /// the row of just one of them. An item with no row, or with a bad one, fails alone.
    /// </summary>
    public Fin<OrderCosts> For(string item)
    {
        // Only a row with one key can stand for every item that has that key.
        var sharing = item.Split(BetweenKeys).SelectMany(key => byName[key]).Where(row => row.Keys.Count == 1);
        var fitting = byName.Contains(item) ? byName[item] : sharing;
        return fitting.ToArray() switch
        {
            [var only] => only.Costs,
            [] => Faults.Invalid(
                "costs",
                $"The table of costs has no row for {Quote(item)}.",
                "Add one, or name the other items with --column."
            ),
            var several => Faults.Ambiguous(
                "costs",
                $"Rows {List(several, row => Say($"{row.Line}"))} of the table of costs all fit {Quote(item)}.",
                "Give it just one, under its whole name."
            ),
        };
    }

    /// <inheritdoc/>
    public bool Equals(CostTable? other) => other is not null && rows == other.rows;

    /// <inheritdoc/>
    public override int GetHashCode() => rows.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => $"The costs of {Count(rows.Count, "item")}";
}
