using static Dro.Words;

namespace Dro;

/// <summary>Joint observations of several named variables, such as the returns of assets: a row for each period, oldest first.</summary>
public sealed record Panel
{
    internal Panel(Matrix rows, Values<string> names) => (Rows, Names) = (rows, names);

    /// <summary>The observations.</summary>
    public Matrix Rows { get; }

    /// <summary>A distinct name for each variable.</summary>
    public Values<string> Names { get; }

    /// <summary>The number of observations.</summary>
    public int Count => Rows.Rows;

    /// <summary>The number of variables.</summary>
    public int Dimension => Rows.Columns;

    /// <summary>Checks the rows: at least two, equally long and finite. The names default to x1, x2, ….</summary>
    public static Fin<Panel> Of(IEnumerable<IEnumerable<double>> rows, IEnumerable<string>? names = null)
    {
        var (cells, width, count) = (new List<double>(), 0, 0);
        foreach (var row in rows)
        {
            cells.AddRange(row);
            width = count++ == 0 ? cells.Count : width;
            if (cells.Count != width * count)
            {
                return Errors.Mismatch($"Row {count} has {cells.Count - (width * (count - 1))} values, but the first has {width}.");
            }
        }

        return Checked([.. cells], width, names);
    }

    /// <summary>The same, from one list of observations for each variable.</summary>
    public static Fin<Panel> OfColumns(IReadOnlyList<Values<double>> columns, IEnumerable<string>? names = null)
    {
        var (width, count) = (columns.Count, columns.Count == 0 ? 0 : columns[0].Count);
        var cells = new double[width * count];
        for (var j = 0; j < width; j++)
        {
            var column = columns[j].Span;
            if (column.Length != count)
            {
                return Errors.Mismatch($"Column {j + 1} has {column.Length} values, but the first has {count}.");
            }

            for (var i = 0; i < count; i++)
            {
                cells[(i * width) + j] = column[i];
            }
        }

        return Checked(cells, width, names);
    }

    /// <summary>A sample as a panel of one variable.</summary>
    public static Panel Of(Sample sample) => new(new(sample.Values.Items, 1), ["x1"]);

    /// <summary>The <paramref name="count"/> rows from <paramref name="start"/> on.</summary>
    public Fin<Panel> Slice(int start, int count) => start < 0 || count < 2 || count > Count - start
        ? Errors.Invalid("", $"A panel of {Count} rows has no {count} rows from row {start} on.", "Ask for at least two rows that exist.")
        : count == Count ? this
        : Pick([.. Enumerable.Range(start, count)]);

    /// <inheritdoc/>
    public override string ToString() => Say($"{Count} observations of {Names}");

    internal Panel Pick(ReadOnlySpan<int> rows) => new(Rows.Pick(rows), Names);

    private static Fin<Panel> Checked(double[] cells, int width, IEnumerable<string>? given)
    {
        var names = (given ?? Enumerable.Range(1, width).Select(j => Say($"x{j}"))).ToValues();
        var error = width == 0 ? Errors.TooFew(0, 2, "any method")
            : names.Count != width ? Errors.Mismatch($"There are {names.Count} names for {width} variables.")
            : names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice
                ? Errors.Invalid("", $"Two variables are named '{twice.Key}'.", "Give each its own name.")
            : Observations.Check(cells, width, j => $" of '{names[j]}'");
        return error is null ? new Panel(new(cells, width), names) : error;
    }
}
