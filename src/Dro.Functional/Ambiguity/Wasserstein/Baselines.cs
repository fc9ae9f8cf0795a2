using static Dro.Words;

namespace Dro;

/// <summary>
/// The sets to compare with, apart from <see cref="ShapeSets.KolmogorovSmirnov"/>. Neither has a guarantee.
/// </summary>
public static class Baselines
{
    /// <summary>The data themselves, each as likely as its weight.</summary>
    public static IAmbiguitySet SampleAverage(this Panel panel) =>
        new WassersteinSet(SetNames.SampleAverage, WeightedRows.Of(panel).Held());

    /// <summary>The data themselves, each as likely as its weight.</summary>
    public static IAmbiguitySet SampleAverage(this Sample sample) =>
        new WassersteinSet(SetNames.SampleAverage, WeightedRows.Of(sample).Held());

    /// <summary>
    /// Every distribution that the data reach by moving, on average, at most <paramref name="radius"/> in the 1-norm
    /// (Mohajerin Esfahani and Kuhn), inside the box if one is given. Any end of the box may be infinite. The loss must
    /// be piecewise affine, or a sum of such losses.
    /// </summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Panel panel, double radius, Values<Interval> box = default) =>
        Ball(WeightedRows.Of(panel), radius, box);

    /// <summary>The same for one variable.</summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Sample sample, double radius, Interval? support = null) =>
        Ball(WeightedRows.Of(sample), radius, support is { } range ? [range] : []);

    private static Fin<IAmbiguitySet> Ball(WeightedRows data, double radius, Values<Interval> box)
    {
        var error = Errors.UnlessNonNegative("radius", radius)
            ?? (box.Count > 0 ? Spread.Check(box, data.Points, mayBeOpen: true) : null);
        if (error is not null)
        {
            return error;
        }

        var assumption = Say($"The true distribution is within a Wasserstein distance of {radius} of the data.");
        var hasAnEdge = box.Any(range => double.IsFinite(range.Low) || double.IsFinite(range.High));
        return new WassersteinSet(SetNames.Wasserstein, data.Held(), radius, hasAnEdge ? box : [])
        {
            Assurance = Assurance.Unpromised.Assuming(assumption),
        };
    }
}
