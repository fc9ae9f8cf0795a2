namespace Dro;

/// <summary>A set of distributions. Every set answers one question: for this loss and decision, how high can the expected cost be?</summary>
public interface IAmbiguitySet
{
    /// <summary>The method's name, as the command line spells it.</summary>
    string Method { get; }

    /// <summary>The sense in which the set holds the true distribution.</summary>
    Assurance Assurance { get; }

    /// <summary>Outcomes of the usual size, from which solvers take a start and their units.</summary>
    internal Matrix Typical { get; }

    /// <summary>The step that orders come in, or 0.</summary>
    internal double Resolution { get; }

    internal Fin<IOracle> Open(Loss loss);
}

/// <summary>The worst expected cost of one decision.</summary>
/// <param name="Cost">The cost to report. Unless there is a standard error, the set's true worst case is never above it.</param>
/// <param name="Attained">A cost that some member of the set reaches.</param>
/// <param name="Subgradient">The slope of that member's expected cost in the decision.</param>
/// <param name="Distribution">That member. Absent when the worst case is only approached, or is a smooth estimate itself.</param>
/// <param name="StandardError">The error of the cost, when it comes from random draws.</param>
/// <param name="Assurance">The sense in which the cost bounds the true expected cost.</param>
public sealed record WorstCase(
    double Cost, double Attained, Values<double> Subgradient, Option<Distribution> Distribution, Option<double> StandardError, Assurance Assurance);

/// <summary>Questions that every set answers.</summary>
public static class AmbiguitySets
{
    /// <summary>v(x): the worst expected cost of any decision, however it was chosen and whether or not it is feasible.</summary>
    public static Fin<WorstCase> WorstCase(this IAmbiguitySet set, Loss loss, Values<double> decision)
    {
        if (loss.Check(decision.Span) is { } error || set.OracleFor(loss).Failed(out var oracle, out error!))
        {
            return error;
        }

        using (oracle)
        {
            return oracle.Report(decision.Span, set.AssuranceFor(loss));
        }
    }

    /// <summary>v(x) for a decision that is one number, such as an order.</summary>
    public static Fin<WorstCase> WorstCase(this IAmbiguitySet set, Loss loss, double decision) => set.WorstCase(loss, [decision]);

    internal static Fin<IOracle> OracleFor(this IAmbiguitySet set, Loss loss) => loss.Outcomes == set.Typical.Columns
        ? set.Open(loss)
        : Errors.Mismatch($"The loss has {loss.Outcomes} random variables, but the data have {set.Typical.Columns}.");

    internal static Assurance AssuranceFor(this IAmbiguitySet set, Loss loss) =>
        set.Assurance.Assuming(loss.Functions is not null && set.Assurance.Guarantee != Guarantee.None ? ["The loss is convex in the outcome."] : []);
}
