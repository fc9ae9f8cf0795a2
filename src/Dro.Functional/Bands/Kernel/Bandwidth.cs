using System.Numerics.Tensors;

namespace Dro;

/// <summary>How far each observation is spread along each axis. A width in standard deviations leaves a constant variable fixed.</summary>
public sealed record Bandwidth
{
    private readonly Rule rule;
    private readonly Values<double> widths;

    private Bandwidth(Rule rule, Values<double> widths) => (this.rule, this.widths) = (rule, widths);

    private enum Rule
    {
        Same,
        PerAxis,
        OfThumb,
        VariancePreserving,
    }

    /// <summary>One width for every axis, in the data's unit.</summary>
    public static Bandwidth Of(double width) => new(Rule.Same, [width]);

    /// <summary>A width for each axis.</summary>
    public static Bandwidth PerAxis(params ReadOnlySpan<double> widths) => new(Rule.PerAxis, Values.Of(widths));

    /// <summary>The width that is best for normal data, σ (4 / ((m + 2) N))^(1 / (m + 4)) on each axis, times a factor.</summary>
    public static Bandwidth RuleOfThumb(double factor = 1) => new(Rule.OfThumb, [factor]);

    /// <summary>Noise of h·σ on each axis, with the centres drawn toward the mean by √(1 − h²), so that each variance is kept. 0 &lt; h &lt; 1.</summary>
    public static Bandwidth VariancePreserving(double smoothing) => new(Rule.VariancePreserving, [smoothing]);

    internal Fin<(Matrix Centres, double[] Widths)> Apply(Matrix rows, Kernel kernel)
    {
        var error = rule == Rule.VariancePreserving ? Errors.UnlessShare("smoothing", widths[0])
            : rule == Rule.PerAxis && widths.Count != rows.Columns ? Errors.Mismatch($"There are {widths.Count} bandwidths for {rows.Columns} variables.")
            : widths.Select(width => Errors.UnlessPositive("bandwidth", width)).FirstError();
        if (error is not null || rule is Rule.Same or Rule.PerAxis)
        {
            return error is not null ? error : (rows, rule == Rule.Same ? [.. Enumerable.Repeat(widths[0], rows.Columns)] : widths.Items);
        }

        var means = Moments.Means(rows);
        var deviations = Moments.Deviations(rows, means);
        var live = deviations.Count(deviation => deviation > 0);
        if (live == 0)
        {
            return Errors.Invalid("bandwidth", $"Every observation is the same, so no bandwidth follows from their spread.", "Give a bandwidth.");
        }

        var factor = widths[0] / kernel.Deviation(live) * (rule == Rule.OfThumb ? Math.Pow(4.0 / ((live + 2.0) * rows.Rows), 1.0 / (live + 4)) : 1);
        return (rule == Rule.OfThumb ? rows : Shrunk(rows, means, Math.Sqrt(1 - (widths[0] * widths[0]))), Array.ConvertAll(deviations, deviation => deviation * factor));
    }

    private static Matrix Shrunk(Matrix rows, double[] means, double shrink)
    {
        var cells = new double[rows.Cells.Count];
        for (var i = 0; i < rows.Rows; i++)
        {
            var centre = cells.AsSpan(i * rows.Columns, rows.Columns);
            TensorPrimitives.Subtract(rows.Row(i), means, centre);
            TensorPrimitives.MultiplyAdd(centre, shrink, means, centre);
        }

        return new(cells, rows.Columns);
    }
}
