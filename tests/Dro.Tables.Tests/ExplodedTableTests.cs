using System.Globalization;
using CsCheck;
using static Dro.Tables.Tests.Reading;

namespace Dro.Tables.Tests;

/// <summary>A tidy table is written again in other layouts, each of which must give its samples back.</summary>
public class ExplodedTableTests
{
    private const int Cases = 150;

    private static readonly Gen<Tidy> Tables =
        from shops in Gen.Int[1, 2]
        from products in Gen.Int[1, 4]
        from days in Gen.Int[3, 30]
        from start in Gen.Int[0, 800]
        from sales in Gen.Int[0, 9].Array[days].Array[shops * products]
        from seed in Gen.Int
        select Tidy.Of(sales, products, new DateOnly(2023, 1, 1).AddDays(start), seed);

    [Fact]
    public void A_shuffled_till_log_adds_up_to_the_table()
    {
        foreach (var tidy in Seeded(Tables, Cases))
        {
            var random = new Random(tidy.Seed);
            var lines = tidy.Cells().SelectMany(cell => Sales(cell, random)).ToArray();
            random.Shuffle(lines);
            var options = new ReadOptions
            {
                Keys = ["shop", "sku"],
                Per = PeriodLength.Day,
                Missing = Missing.Zero,
            };

            var table = Parsed($"qty,sku,sold at,shop\n{string.Concat(lines)}", options);

            AssertSame(tidy, table);
        }
    }

    [Theory]
    [InlineData("{0:yyyy-MM-dd}")]
    [InlineData("Week {1}")]
    [InlineData("d_{1}")]
    [InlineData("W{2}")]
    public void Rows_of_items_turn_into_the_table(string period)
    {
        foreach (var tidy in Seeded(Tables, Cases))
        {
            var labels = tidy.Days.Select(
                (day, i) => string.Format(CultureInfo.InvariantCulture, period, day, i + 1, i)
            );
            var rows = tidy.Items.Select(item => $"{item.Shop},{item.Sku},{string.Join(',', item.Sales)}\n").ToArray();
            new Random(tidy.Seed).Shuffle(rows);

            var table = Parsed(
                $"shop,sku,{string.Join(',', labels)}\n{string.Concat(rows)}",
                new() { Keys = ["shop", "sku"] }
            );

            AssertSame(tidy, table);
        }
    }

    // A day's sales as single lines, with now and then one unit more that is returned.
    private static IEnumerable<string> Sales(Cell cell, Random random)
    {
        var returned = cell.Sold > 0 && random.Next(5) == 0 ? 1 : 0;
        var left = cell.Sold + returned;
        while (left > 0)
        {
            var quantity = random.Next(1, left + 1);
            left -= quantity;
            yield return Line(quantity);
        }

        if (returned > 0)
        {
            yield return Line(-returned);
        }

        string Line(int quantity)
        {
            var time = cell.Day.ToDateTime(new TimeOnly(8, 0)).AddSeconds(random.Next(36_000));
            return FormattableString.Invariant($"{quantity},{cell.Item.Sku},{time:s},{cell.Item.Shop}\n");
        }
    }

    private static void AssertSame(Tidy tidy, Table table)
    {
        var expected = tidy.Items.Select(item =>
            Shown($"{item.Shop} / {item.Sku}", item.Sales.Select(sold => (double)sold))
        );
        Assert.Equal(expected.Order(), table.InTimeOrder().OrThrow().Shown().Split("; ").Order());
    }

    private sealed record Product(string Shop, int Sku, int[] Sales);

    private sealed record Cell(Product Item, DateOnly Day, int Sold);

    private sealed record Tidy(Product[] Items, DateOnly[] Days, int Seed)
    {
        // A log cannot show the zeros before an item's first sale, nor tell a shop that sold nothing from a shut one.
        public static Tidy Of(int[][] sales, int products, DateOnly start, int seed)
        {
            var items = sales.Select(
                (sold, i) => new Product($"shop {i / products}", 101 + (i % products), Visible(sold, i))
            );
            return new([.. items], [.. sales[0].Select((_, day) => start.AddDays(day))], seed);

            int[] Visible(int[] sold, int item) =>
                [.. sold.Select((units, day) => day == 0 || item % products == 0 ? units + 1 : units)];
        }

        public IEnumerable<Cell> Cells() =>
            Items.SelectMany(item => Days.Select((day, i) => new Cell(item, day, item.Sales[i])));
    }
}
