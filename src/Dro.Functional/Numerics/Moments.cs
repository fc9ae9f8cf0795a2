using System.Numerics.Tensors;

namespace Dro;

/// <summary>Means and spreads of columns.</summary>
internal static class Moments
{
    /// <summary>Each column's mean. A constant column's is exact.</summary>
    public static double[] Means(Matrix rows)
    {
        var (sum, offset) = (new double[rows.Columns], new double[rows.Columns]);
        for (var i = 1; i < rows.Rows; i++)
        {
            TensorPrimitives.Subtract(rows.Row(i), rows.Row(0), offset);
            TensorPrimitives.Add(sum, offset, sum);
        }

        TensorPrimitives.MultiplyAdd(sum, 1.0 / rows.Rows, rows.Row(0), sum);
        return sum;
    }

    /// <summary>Each column's sample standard deviation.</summary>
    public static double[] Deviations(Matrix rows, ReadOnlySpan<double> means)
    {
        var (sum, offset) = (new double[rows.Columns], new double[rows.Columns]);
        for (var i = 0; i < rows.Rows; i++)
        {
            TensorPrimitives.Subtract(rows.Row(i), means, offset);
            TensorPrimitives.MultiplyAdd(offset, offset, sum, sum);
        }

        return [.. sum.Select(squares => Math.Sqrt(squares / Math.Max(1, rows.Rows - 1)))];
    }

    public static Interval[] Ranges(Matrix rows) =>
        [.. Enumerable.Range(0, rows.Columns).Select(rows.Column).Select(column => new Interval(TensorPrimitives.Min(column.Span), TensorPrimitives.Max(column.Span)))];

    /// <summary>The mean of independent values, and its standard error.</summary>
    public static (double Mean, double Error) MeanWithError(IReadOnlyCollection<double> values)
    {
        var mean = values.Average();
        return (mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / Math.Max(1, values.Count - 1) / values.Count));
    }

    public static double LogSumExp(ReadOnlySpan<double> logs)
    {
        var top = TensorPrimitives.Max(logs);
        var sum = 0.0;
        foreach (var log in logs)
        {
            sum += Math.Exp(log - top);
        }

        return double.IsInfinity(top) ? top : top + Math.Log(sum);
    }
}
