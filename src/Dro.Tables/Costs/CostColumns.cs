using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>What a column of a table of costs can hold.</summary>
internal enum CostField
{
    Shortage,
    Holding,
    Price,
    Cost,
    Salvage,
    ServiceLevel,
    Pack,
}

/// <summary>The header of a table of costs.</summary>
/// <param name="HeaderRow">Its row in the grid.</param>
/// <param name="Keys">The columns that name the item.</param>
/// <param name="Fields">The column of each field that the table has.</param>
/// <param name="Notes">Names the columns that are neither.</param>
internal sealed record CostColumns(int HeaderRow, int[] Keys, Dictionary<CostField, int> Fields, Values<string> Notes)
{
    public const string Forms = "shortage and holding; or price, cost and perhaps salvage; or service level";

    /// <summary>Titles and remarks may stand above the header.</summary>
    private const int MostRowsAbove = 20;

    /// <summary>Headings are compared by their letters alone.</summary>
    private static readonly Dictionary<CostField, WordSet> Headings = new()
    {
        [CostField.Shortage] = new("shortage|shortagecost|underage|underagecost|stockoutcost"),
        [CostField.Holding] = new("holding|holdingcost|overage|overagecost"),
        [CostField.Price] = new("price|unitprice|sellingprice|salesprice|saleprice|retailprice"),
        [CostField.Cost] = new("cost|unitcost|costprice|purchasecost|purchaseprice"),
        [CostField.Salvage] = new("salvage|salvagevalue|salvageprice"),
        [CostField.ServiceLevel] = new("servicelevel|service|targetservicelevel"),
        [CostField.Pack] = new("pack|packsize|casesize|casepack|lotsize"),
    };

    private static readonly WordSet ItemHeadings = new("item|product|sku|name|article|itemname|productname");

    public static Fin<CostColumns> Find(Grid grid)
    {
        foreach (var row in Enumerable.Range(0, Math.Min(grid.Count, MostRowsAbove + 1)))
        {
            var fields = grid.Texts(row).Select(FieldOf).ToArray();
            if (HoldsCosts(fields))
            {
                return Of(row, grid.Texts(row), fields);
            }
        }

        return Faults.Bad(
            "The table of costs has no header that names them.",
            $"Head its columns: item; then {Forms}; and perhaps pack.",
            "costs"
        );
    }

    private static bool HoldsCosts(CostField?[] fields) =>
        (fields.Contains(CostField.Shortage) && fields.Contains(CostField.Holding))
        || (fields.Contains(CostField.Price) && fields.Contains(CostField.Cost))
        || fields.Contains(CostField.ServiceLevel);

    private static Fin<CostColumns> Of(int row, string[] headings, CostField?[] fields)
    {
        var columnsOf = fields
            .Index()
            .Where(field => field.Item is not null)
            .ToLookup(field => field.Item.GetValueOrDefault(), field => field.Index);
        if (columnsOf.FirstOrDefault(columns => columns.Count() > 1) is { } twice)
        {
            var names = QuoteAll(twice.Select(column => headings[column]));
            return Faults.Ambiguous(
                "costs",
                $"The columns {names} of the table of costs mean the same.",
                "Keep one of them."
            );
        }

        var keys = KeysOf(headings, fields);
        if (keys.Length == 0)
        {
            return Faults.Bad(
                "The table of costs has no column that names the items.",
                "Add one before the costs.",
                "costs"
            );
        }

        var unused = headings
            .Where((heading, column) => heading != "" && fields[column] is null && !keys.Contains(column))
            .ToList();
        Values<string> notes = unused.Count > 0 ? [$"Left out of the table of costs: {QuoteAll(unused)}."] : [];
        return new CostColumns(
            row,
            keys,
            columnsOf.ToDictionary(columns => columns.Key, columns => columns.First()),
            notes
        );
    }

    /// <summary>The columns before the costs, or else one that is headed as the item.</summary>
    private static int[] KeysOf(string[] headings, CostField?[] fields)
    {
        var leading = Array.FindIndex(fields, field => field is not null);
        var named = Enumerable
            .Range(0, headings.Length)
            .Where(column => ItemHeadings.Contains(Letters(headings[column])));
        return leading > 0 ? [.. Enumerable.Range(0, leading)] : [.. named.Take(1)];
    }

    private static CostField? FieldOf(string heading)
    {
        var letters = Letters(heading);
        return Headings
            .Where(field => field.Value.Contains(letters))
            .Select(field => (CostField?)field.Key)
            .FirstOrDefault();
    }

    /// <summary>"Unit price (EUR)" becomes "Unitprice".</summary>
    private static string Letters(string heading) => string.Concat(heading.Split('(', '[')[0].Where(char.IsLetter));
}
