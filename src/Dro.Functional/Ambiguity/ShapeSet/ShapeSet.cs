namespace Dro;

/// <summary>
/// Every distribution on the support that has the stated shape and keeps its cdf within exact limits at some of the observations.
/// It has a band's guarantee and is far tighter, since its worst case keeps the shape.
/// </summary>
public sealed record ShapeSet : IAmbiguitySet
{
    internal ShapeSet(string method, Spread data, CdfLimits limits, Shape shape, Values<double> modes, Assurance assurance) =>
        (Method, Resolution, Limits, Shape, Modes, Assurance) = (method, data.Resolution, limits, shape, modes, assurance);

    /// <inheritdoc/>
    public string Method { get; }

    /// <inheritdoc/>
    public Assurance Assurance { get; }

    /// <summary>The shape in force: <see cref="Shape.Any"/> if none was stated and the data rejected a single peak.</summary>
    public Shape Shape { get; }

    /// <summary>Where the distributions live: the stated support, and half a step more each way for rounded data.</summary>
    public Interval Support => Limits.Support;

    /// <summary>The observations at which the cdf is limited.</summary>
    public Values<double> Knots => Limits.Knots;

    /// <summary>The limits at each knot.</summary>
    public Values<Interval> CdfLimits => Limits.Levels;

    Matrix IAmbiguitySet.Typical => new(Knots.Items, 1);

    double IAmbiguitySet.Resolution => Resolution;

    internal double Resolution { get; init; }

    private CdfLimits Limits { get; }

    /// <summary>The modes at which a worst case can have its peak. The first is known to fit the data.</summary>
    private Values<double> Modes { get; }

    /// <summary>The least interval that holds every mode the data allow: a confidence set at the set's own level. Absent with no shape.</summary>
    public Fin<Option<Interval>> ModeRange() => Shape == Shape.Any
        ? Option<Interval>.None
        : ModeSearch.Range(Limits, Modes, Shape.Modes(Support))
            .Map(range => Support.Widen(-Resolution / 2) is var stated ? Option<Interval>.Some((stated.Clamp(range.Low), stated.Clamp(range.High))) : default);

    Fin<IOracle> IAmbiguitySet.Open(Loss loss) => Shape == Shape.Any ? new EnvelopeOracle(Limits, loss) : new UnimodalOracle(Limits, Modes, loss);
}

/// <summary>Builds a <see cref="Dro.ShapeSet"/> from a sample.</summary>
public static class ShapeSets
{
    /// <summary>The shape set, which is the default in one variable.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="support">The range of every possible outcome. If null, one is assumed from the data.</param>
    /// <param name="shape">If null, a single peak; and if the data reject that, no shape, with a warning. Rejecting a stated shape is an error.</param>
    /// <param name="confidence">The chance that the set holds the true distribution.</param>
    /// <param name="maxDensity">A height that the density never exceeds, if one is known.</param>
    /// <param name="bounds">Your own limits on the cdf, whose confidence replaces <paramref name="confidence"/>.</param>
    /// <param name="seed">Seeds the noise that spreads rounded data.</param>
    public static Fin<ShapeSet> ShapeSet(
        this Sample sample, Interval? support = null, Shape? shape = null, double confidence = 0.95, double? maxDensity = null, CdfBounds? bounds = null, long seed = 0) =>
        from levels in bounds is null ? CdfBounds.Of(sample.Count, confidence)
            : bounds.Observations == sample.Count ? Fin<CdfBounds>.Succ(bounds)
            : Errors.Mismatch($"The limits are for {bounds.Observations} observations, but the sample has {sample.Count}.")
        from data in Spread.Of(sample, support, levels.Confidence, seed)
        from set in shape is null ? FitDefault(data, levels, maxDensity) : Fit("shape-set", data, levels, shape, maxDensity)
        select set;

    /// <summary>Every distribution on the support that passes the two-sided Kolmogorov–Smirnov test (Bertsimas, Gupta and Kallus).</summary>
    public static Fin<ShapeSet> KolmogorovSmirnov(this Sample sample, Interval? support = null, double confidence = 0.95) =>
        from data in Spread.Unblurred(sample, support, confidence)
        from levels in CdfBounds.KolmogorovSmirnov(sample.Count, confidence)
        from set in Fit("ks", data, levels, Shape.Any, null)
        select set with { Resolution = sample.Resolution };

    private static Fin<ShapeSet> FitDefault(Spread data, CdfBounds levels, double? cap) =>
        !Fit("shape-set", data, levels, Shape.Unimodal, cap).Failed(out var set, out var error) ? set
        : error.Kind != ErrorKind.ShapeRejected ? error
        : Fit("shape-set", data with { Assurance = data.Assurance.Warning($"{error.Cause} So no shape is assumed, and the bound is looser.") }, levels, Shape.Any, cap);

    private static Fin<ShapeSet> Fit(string method, Spread data, CdfBounds levels, Shape shape, double? cap)
    {
        var limits = CdfLimits.Of(data, levels, cap);
        var error = shape.Check(data, cap) ?? (limits.Crowding() is { } crowding ? Shape.Any.Rejected(cap, levels.Confidence, crowding) with { Setting = "max-density" } : null);
        var assurance = data.Assurance.Assuming(shape.Assumptions(cap));
        return error is not null ? error
            : shape == Shape.Any ? new ShapeSet(method, data, limits, shape, [], assurance)
            : ModeSearch.Candidates(limits, shape.Modes(data.Support)).Bind<ShapeSet>(modes => modes.Count > 0
                ? new ShapeSet(method, data, limits, shape, modes, assurance)
                : shape.Rejected(cap, levels.Confidence, ModeSearch.Disagreement(limits, shape.Modes(data.Support))));
    }
}
