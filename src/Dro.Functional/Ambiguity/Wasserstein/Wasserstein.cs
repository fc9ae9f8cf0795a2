using static Dro.Words;

namespace Dro;

/// <summary>A type-1 Wasserstein ball around the data, with 1-norm transport. Radius 0 is the sample average.</summary>
internal sealed record WassersteinSet(string Method, Matrix Typical, double Radius = 0, Values<Interval> Box = default)
    : IOracleSet
{
    public Assurance Assurance { get; init; } = Assurance.Unpromised;

    public double Resolution { get; init; }

    public Fin<IOracle> Open(Loss loss)
    {
        if (Radius > 0 && loss.Functions is not null)
        {
            return new DroError(
                ErrorKind.UnsupportedLoss,
                "A Wasserstein ball needs a piecewise-affine loss.",
                "Write the loss with Loss.Piecewise, or use another set."
            );
        }

        return Radius > 0 && Box.Count > 0 ? new BoxedBallOracle(this, loss) : new OpenBallOracle(this, loss);
    }
}

/// <summary>
/// The sets to compare with, apart from <see cref="ShapeSets.KolmogorovSmirnov"/>. Neither has a guarantee.
/// </summary>
public static class Baselines
{
    /// <summary>The data themselves, each equally likely.</summary>
    public static IAmbiguitySet SampleAverage(this Panel panel) =>
        new WassersteinSet(SetNames.SampleAverage, panel.Rows);

    /// <summary>The data themselves, each equally likely.</summary>
    public static IAmbiguitySet SampleAverage(this Sample sample) =>
        new WassersteinSet(SetNames.SampleAverage, SortedRows(sample)) { Resolution = sample.Resolution };

    /// <summary>
    /// Every distribution that the data reach by moving, on average, at most <paramref name="radius"/> in the 1-norm
    /// (Mohajerin Esfahani and Kuhn), inside the box if one is given. The loss must be piecewise affine.
    /// </summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Panel panel, double radius, Values<Interval> box = default) =>
        Ball(panel.Rows, radius, box, resolution: 0);

    /// <summary>The same for one variable.</summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Sample sample, double radius, Interval? support = null) =>
        Ball(SortedRows(sample), radius, support is { } range ? [range] : [], sample.Resolution);

    private static Matrix SortedRows(Sample sample) => new(sample.Sorted.Items, 1);

    private static Fin<IAmbiguitySet> Ball(Matrix rows, double radius, Values<Interval> box, double resolution)
    {
        var error = Errors.UnlessNonNegative("radius", radius) ?? (box.Count > 0 ? Spread.Check(box, rows) : null);
        if (error is not null)
        {
            return error;
        }

        var assumption = Say($"The true distribution is within a Wasserstein distance of {radius} of the data.");
        return new WassersteinSet(SetNames.Wasserstein, rows, radius, box)
        {
            Assurance = Assurance.Unpromised.Assuming(assumption),
            Resolution = resolution,
        };
    }
}
