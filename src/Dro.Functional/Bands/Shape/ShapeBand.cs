using static Dro.Words;

namespace Dro;

/// <summary>
/// The shape-restricted band of Hengartner and Stark (the paper's Algorithm 1). At each point it is the least and the greatest
/// height of any unimodal density under the cap that puts a mass in [c⁻, c⁺] between each two neighbouring knots.
/// </summary>
public sealed record ShapeBand : IBand
{
    private const int MostParts = 8, MostRounds = 20, MostCells = 100_000;

    internal ShapeBand(Spread data, Values<double> knots, Interval gapMass, Values<ShapeFit> fits, Assurance assurance) =>
        (Support, Resolution, Knots, GapMass, Fits, Assurance) = (data.Support, data.Resolution, knots, gapMass, fits, assurance);

    /// <summary>Where the density lives: the stated support, and half a step more each way for rounded data.</summary>
    public Interval Support { get; }

    /// <summary>The order statistics that bound the gaps.</summary>
    public Values<double> Knots { get; }

    /// <summary>[c⁻, c⁺].</summary>
    public Interval GapMass { get; }

    /// <inheritdoc/>
    public string Method => "shape-band";

    /// <inheritdoc/>
    public Values<Interval> Box => [Support];

    /// <inheritdoc/>
    public Assurance Assurance { get; }

    double IBand.Resolution => Resolution;

    private double Resolution { get; }

    /// <summary>One or two for each stretch between knots that may hold the mode.</summary>
    private Values<ShapeFit> Fits { get; }

    /// <inheritdoc/>
    public Interval At(params ReadOnlySpan<double> outcome) => Box.Holds(outcome) ? Limits(outcome[0]) : default;

    /// <summary>A step band that contains this one, with at most <paramref name="tolerance"/> more mass between its limits. Refining stops once it has 100,000 cells.</summary>
    public Fin<StepBand> Steps(double tolerance = 2e-3)
    {
        if (tolerance is not (>= 1e-5 and <= 1))
        {
            return Errors.Invalid("tolerance", $"The tolerance is {tolerance}.", "Give a mass from 1e-5 to 1.");
        }

        // Cutting a monotone cell into n equal parts divides its slack by n, so parts in proportion to √slack are the fewest.
        // A few rounds of that follow a steep band better than one.
        double[] breaks = [.. Fits.SelectMany(fit => fit.Breaks).Distinct().Order()];
        for (var round = 0; ; round++)
        {
            var limits = Array.ConvertAll(breaks, Limits);
            double[] roots = [.. Enumerable.Range(0, breaks.Length - 1).Select(i =>
                Math.Sqrt((breaks[i + 1] - breaks[i]) * (Math.Abs(limits[i + 1].Low - limits[i].Low) + Math.Abs(limits[i + 1].High - limits[i].High))))];
            if (roots.Sum(root => root * root) <= tolerance || round == MostRounds || breaks.Length > MostCells)
            {
                return StepBand.Of(breaks.Freeze(), limits.Zip(limits.Skip(1), Hull).ToValues()).Map(steps => steps.For(this));
            }

            var partsPerRoot = roots.Sum() / tolerance;
            breaks = Cut(breaks, i => (int)Math.Clamp(Math.Ceiling(roots[i] * partsPerRoot), 1, MostParts));
        }
    }

    Fin<StepBand> IBand.Steps() => Steps();

    private static Interval Hull(Interval one, Interval other) => (Math.Min(one.Low, other.Low), Math.Max(one.High, other.High));

    private static double[] Cut(double[] breaks, Func<int, int> parts)
    {
        List<double> finer = [breaks[0]];
        for (var i = 0; i + 1 < breaks.Length; i++)
        {
            for (var (part, count) = (1, parts(i)); part <= count; part++)
            {
                if (new Interval(breaks[i], breaks[i + 1]).At((double)part / count) is var next && next > finer[^1])
                {
                    finer.Add(next);
                }
            }
        }

        return [.. finer];
    }

    private Interval Limits(double outcome)
    {
        var limits = Fits[0].At(outcome);
        for (var i = 1; i < Fits.Count; i++)
        {
            limits = Hull(limits, Fits[i].At(outcome));
        }

        return limits;
    }
}

/// <summary>Builds a <see cref="Dro.ShapeBand"/> from a sample.</summary>
public static class ShapeBands
{
    /// <summary>The band for a density with one peak at a known mode.</summary>
    public static Fin<ShapeBand> ShapeBand(this Sample sample, Interval? support, double mode, double maxDensity, double confidence = 0.95) =>
        sample.ShapeBand(support, Shape.ModeAt(mode), maxDensity, confidence);

    /// <summary>The band for any shape but <see cref="Shape.Any"/>.</summary>
    /// <param name="sample">At least three observations.</param>
    /// <param name="support">The range of every possible outcome. If null, one is assumed from the data.</param>
    /// <param name="shape">What is known of the mode.</param>
    /// <param name="maxDensity">A height that the density never exceeds.</param>
    /// <param name="confidence">The chance that the band holds the true density.</param>
    /// <param name="groupSize">The number of ranks between knots. The default is <see cref="GapBounds.GroupSize"/>.</param>
    /// <param name="gapMass">Your own [c⁻, c⁺]. The band then has a guarantee only if it contains the computed one.</param>
    /// <param name="seed">Seeds the noise that spreads rounded data.</param>
    public static Fin<ShapeBand> ShapeBand(
        this Sample sample, Interval? support, Shape shape, double maxDensity, double confidence = 0.95, int? groupSize = null, Interval? gapMass = null, long seed = 0)
    {
        var size = groupSize ?? GapBounds.GroupSize(sample.Count);
        if (Spread.Of(sample, support, confidence, seed).Failed(out var data, out var error)
            || (error = shape.Check(data, maxDensity) ?? Check(shape, gapMass)) is not null
            || GapBounds.Of(sample.Count, size, confidence).Failed(out var computed, out error))
        {
            return error;
        }

        var (knots, mass) = (GapBounds.Ranks(sample.Count, size).Select(rank => data.Sorted[rank - 1]).ToValues(), gapMass ?? computed);
        var assurance = data.Assurance.Assuming(shape.Assumptions(maxDensity));
        if (!(mass.Contains(computed.Low) && mass.Contains(computed.High)))
        {
            assurance = assurance.AtMost(Guarantee.None, Say($"The given gap masses {mass} do not contain {computed}, which this confidence needs."));
        }

        var modes = shape.Modes(data.Support);
        double[] ends = [.. knots.Where(modes.Contains).Append(modes.Low).Append(modes.High).Distinct().Order()];
        var attempts = from peak in modes.Width == 0 ? [modes] : ends.Zip(ends.Skip(1), (low, high) => new Interval(low, high))
                       from lowerSide in peak.Width == 0 ? [peak.Low] : new[] { peak.Low, peak.High }
                       select ShapeFit.Of(data.Support, knots, mass, peak, lowerSide, maxDensity);
        return from fits in attempts.AllOrFirstError()
               from band in fits.Somes().ToValues() is { Count: > 0 } feasible
                   ? new ShapeBand(data, knots, mass, feasible, assurance)
                   : Fin<ShapeBand>.Fail(shape.Rejected(maxDensity, confidence, Disagreement(knots, mass, modes, maxDensity)))
               select band;
    }

    private static DroError? Check(Shape shape, Interval? gapMass) =>
        shape == Shape.Any ? Errors.Invalid("shape", $"The shape-restricted band needs a shape.", "Give one, or use the shape set, which works with none.")
        : gapMass is { } mass && !(mass.Low >= 0 && mass.Width >= 0 && mass.High <= 1) ? Errors.Invalid("", $"The gap masses are {mass}.", "Give 0 ≤ c⁻ ≤ c⁺ ≤ 1.")
        : null;

    private static string Disagreement(Values<double> knots, Interval mass, Interval modes, double cap)
    {
        Interval[] gaps = [.. knots.Zip(knots.Skip(1), (low, high) => new Interval(low, high))];
        var crowded = gaps.MinBy(gap => gap.Width);
        bool IsNearer(Interval near, Interval far) => (far.High <= near.Low && near.High <= modes.Low) || (modes.High <= near.Low && near.High <= far.Low);

        return mass.Low > cap * crowded.Width
            ? Say($"at least {Math.Round(100 * mass.Low, 1)}% of the mass lies in {crowded}, which is more than the cap allows")
            : (from near in gaps
               from far in gaps
               where IsNearer(near, far) && mass.Low * near.Width > mass.High * far.Width
               select Say($"they are denser in {far} than in {near}, which is nearer the peak")).FirstOrDefault()
               ?? Say($"they are densest in {crowded}, and no such density gives every gap between the knots {knots.Select(knot => Say($"{knot}")).ToValues()} its share");
    }
}
