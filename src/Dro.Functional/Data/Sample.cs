using static Dro.Words;

namespace Dro;

/// <summary>Observations of one random variable, in the order in which they were seen.</summary>
public sealed record Sample
{
    private Sample(Values<double> values, Values<double> sorted, double resolution)
    {
        Values = values;
        Sorted = sorted;
        Resolution = resolution;
    }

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
        var error = Observations.Check(all.Span, columns: 1, _ => "")
            ?? Errors.UnlessNonNegative("resolution", resolution);
        if (error is not null)
        {
            return error;
        }

        double[] sorted = [.. all.Span];
        Array.Sort(sorted);
        if (resolution > 0 && CheckMultiples(sorted, resolution.Value) is { } stray)
        {
            return stray;
        }

        return new Sample(all, sorted.Freeze(), resolution ?? Rounding.Detect(sorted));
    }

    /// <inheritdoc/>
    public override string ToString() => Say($"{Count} observations in {Range}");

    private static DroError? CheckMultiples(double[] values, double step)
    {
        var stray = Array.FindIndex(values, value => !Rounding.IsMultiple(value, step));
        return stray < 0
            ? null
            : Errors.Invalid(
                "resolution",
                $"The observation {values[stray]} is not a multiple of the resolution {step}.",
                "Give the step that the data are rounded to, or 0 for none."
            );
    }
}
