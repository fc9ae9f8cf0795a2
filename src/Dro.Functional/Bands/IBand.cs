namespace Dro;

/// <summary>A lower and an upper limit, l ≤ p ≤ u, on a density that lives in a box.</summary>
public interface IBand
{
    /// <summary>The method's name, as the command line spells it.</summary>
    string Method { get; }

    /// <summary>The range of each variable. The band is 0 outside it.</summary>
    Values<Interval> Box { get; }

    /// <summary>The sense in which the band holds the true density.</summary>
    Assurance Assurance { get; }

    /// <summary>The step that orders come in, or 0.</summary>
    internal double Resolution => 0;

    /// <summary>[l(ξ), u(ξ)].</summary>
    /// <exception cref="ArgumentException">The outcome does not have one number for each variable.</exception>
    Interval At(params ReadOnlySpan<double> outcome);

    /// <summary>A band of one variable, made constant on cells.</summary>
    internal Fin<StepBand> Steps();

    /// <summary>A band of several variables, as weighted points. Draw 0 is for solving, and the others are fresh.</summary>
    internal Fin<Nodes> Draw(int draw, Values<Tilt> tilts) => throw new InvalidOperationException("A band of one variable is integrated by its steps.");
}

/// <summary>Makes a band from your own functions.</summary>
public static class Band
{
    /// <summary>The band between two functions of one variable, which are read at the midpoints of 4,096 cells.</summary>
    public static Fin<IBand> Of(Func<double, double> lower, Func<double, double> upper, Interval support) =>
        Of(outcome => lower(outcome[0]), outcome => upper(outcome[0]), [support]);

    /// <summary>The band between two functions on a box, integrated over uniform draws. That works in a few dimensions only.</summary>
    public static Fin<IBand> Of(
        Func<ReadOnlySpan<double>, double> lower, Func<ReadOnlySpan<double>, double> upper, Values<Interval> box, int nodes = 32_768, long seed = 0) =>
        (Sampling.Check(nodes, box.Count) ?? box.Select(range => Spread.Check(range, range, "")).FirstError()) is { } error
            ? error
            : new FunctionBand(lower, upper, box, nodes, seed);

    internal static bool Holds(this Values<Interval> box, ReadOnlySpan<double> outcome)
    {
        var inside = outcome.Length == box.Count ? true : throw new ArgumentException("The outcome needs one number for each variable of the band.", nameof(outcome));
        for (var j = 0; j < outcome.Length; j++)
        {
            inside &= box[j].Contains(outcome[j]);
        }

        return inside;
    }

    /// <summary>With no density in the band the dual falls without limit, so this runs before any solver.</summary>
    internal static DroError? CheckMasses(double lower, double upper, double slack) => lower <= 1 + slack && upper >= 1 - slack
        ? null
        : new(
            ErrorKind.EmptySet,
            Words.Say($"No density fits in the band: its lower limit has mass {lower} and its upper limit {upper}."),
            "Widen the band until 1 lies between the two.");

    internal static DroError? CheckLimits(Interval limits) => limits.Low >= 0 && limits.Width >= 0 && double.IsFinite(limits.High)
        ? null
        : Errors.Invalid("", $"Somewhere the band is {limits}.", "Give finite limits with 0 ≤ lower ≤ upper everywhere in the box.");
}
