using static Dro.Words;

namespace Dro;

/// <summary>Observations of one random variable, in the order in which they were seen.</summary>
public sealed record Sample
{
    private Sample(Values<double> values, Values<double> sorted, double resolution) =>
        (Values, Sorted, Resolution) = (values, sorted, resolution);

    /// <summary>The observations, oldest first.</summary>
    public Values<double> Values { get; }

    /// <summary>The observations, smallest first.</summary>
    public Values<double> Sorted { get; }

    /// <summary>The step that the data are rounded to, such as 1 for counts or 12 for packs; 0 for continuous data.</summary>
    public double Resolution { get; }

    /// <summary>The number of observations.</summary>
    public int Count => Values.Count;

    /// <summary>From the smallest observation to the largest.</summary>
    public Interval Range => new(Sorted[0], Sorted[^1]);

    /// <summary>Checks the observations.</summary>
    /// <param name="values">At least two finite numbers.</param>
    /// <param name="resolution">The step that they are rounded to, or 0 for none. It is detected unless given.</param>
    public static Fin<Sample> Of(IEnumerable<double> values, double? resolution = null)
    {
        var all = values.ToValues();
        if ((Observations.Check(all.Span, 1, _ => "") ?? Errors.UnlessNonNegative("resolution", resolution)) is { } error)
        {
            return error;
        }

        double[] sorted = [.. all.Span];
        Array.Sort(sorted);
        if (resolution is > 0 and var step && Array.FindIndex(sorted, value => !Rounding.IsMultiple(value, step)) is >= 0 and var stray)
        {
            return Errors.Invalid("resolution", $"The observation {sorted[stray]} is not a multiple of the resolution {step}.", "Give the step that the data are rounded to, or 0 for none.");
        }

        return new Sample(all, sorted.Freeze(), resolution ?? Rounding.Detect(sorted));
    }

    /// <inheritdoc/>
    public override string ToString() => Say($"{Count} observations in {Range}");
}
