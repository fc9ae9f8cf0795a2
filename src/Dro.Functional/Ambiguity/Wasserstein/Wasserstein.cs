namespace Dro;

/// <summary>A type-1 Wasserstein ball around the data, with 1-norm transport. Radius 0 is the sample average.</summary>
internal sealed record WassersteinSet(string Method, Matrix Typical, double Radius, Values<Interval> Box, double Resolution) : IAmbiguitySet
{
    public Assurance Assurance { get; init; } = Assurance.Unpromised;

    public Fin<IOracle> Open(Loss loss) => Radius > 0 && loss.Functions is not null
        ? new DroError(ErrorKind.UnsupportedLoss, "A Wasserstein ball needs a piecewise-affine loss.", "Write the loss with Loss.Piecewise, or use another set.")
        : new WassersteinOracle(this, loss);
}

/// <summary>The sets to compare with, apart from <see cref="ShapeSets.KolmogorovSmirnov"/>. Neither has a guarantee.</summary>
public static class Baselines
{
    /// <summary>The data themselves, each equally likely.</summary>
    public static IAmbiguitySet SampleAverage(this Panel panel) => new WassersteinSet("saa", panel.Rows, 0, [], 0);

    /// <summary>The data themselves, each equally likely.</summary>
    public static IAmbiguitySet SampleAverage(this Sample sample) => new WassersteinSet("saa", new(sample.Sorted.Items, 1), 0, [], sample.Resolution);

    /// <summary>
    /// Every distribution that the data reach by moving, on average, at most <paramref name="radius"/> in the 1-norm (Mohajerin Esfahani
    /// and Kuhn), inside the box if one is given. The loss must be piecewise affine.
    /// </summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Panel panel, double radius, Values<Interval> box = default) =>
        Ball(panel.Rows, radius, box).Map<IAmbiguitySet>(set => set);

    /// <summary>The same for one variable.</summary>
    public static Fin<IAmbiguitySet> Wasserstein(this Sample sample, double radius, Interval? support = null) =>
        Ball(new(sample.Sorted.Items, 1), radius, support is { } range ? [range] : []).Map<IAmbiguitySet>(set => set with { Resolution = sample.Resolution });

    private static Fin<WassersteinSet> Ball(Matrix rows, double radius, Values<Interval> box) =>
        (Errors.UnlessNonNegative("radius", radius) ?? (box.Count > 0 ? Spread.Check(box, rows) : null)) is { } error
            ? error
            : new WassersteinSet("wasserstein", rows, radius, box, 0)
            {
                Assurance = Assurance.Unpromised.Assuming(Words.Say($"The true distribution is within a Wasserstein distance of {radius} of the data.")),
            };
}
