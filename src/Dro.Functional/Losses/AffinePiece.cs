using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// The product of one outcome and one decision variable, by their indices from 0, with its coefficient.
/// </summary>
public readonly record struct CrossTerm(int Outcome, int Decision, double Coefficient);

/// <summary>
/// One piece of a loss: Constant + Decision · x + Outcome · ξ + the cross terms. It is affine in x for a fixed ξ, and
/// in ξ for a fixed x.
/// </summary>
public sealed record AffinePiece(
    Values<double> Decision,
    Values<double> Outcome,
    double Constant = 0,
    Values<CrossTerm> Cross = default
)
{
    internal bool IsFinite =>
        double.IsFinite(Constant)
        && Decision.All(double.IsFinite)
        && Outcome.All(double.IsFinite)
        && Cross.All(term => double.IsFinite(term.Coefficient));

    /// <summary>The piece decision · x + outcome · ξ + constant, for one decision and one outcome.</summary>
    public static AffinePiece Of(double decision, double outcome, double constant = 0) =>
        new([decision], [outcome], constant);

    internal bool HasSize(int decisions, int outcomes) =>
        Decision.Count == decisions
        && Outcome.Count == outcomes
        && Cross.All(term => (uint)term.Decision < decisions && (uint)term.Outcome < outcomes);

    internal double At(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
    {
        var value = Constant + Dot(Decision.Span, decision) + Dot(Outcome.Span, outcome);
        foreach (var term in Cross.Span)
        {
            value += term.Coefficient * decision[term.Decision] * outcome[term.Outcome];
        }

        return value;
    }

    /// <summary>
    /// Adds the piece's gradient in x, integrated over a measure with this mass and this first moment.
    /// </summary>
    internal void AddGradient(double mass, ReadOnlySpan<double> moment, Span<double> gradient)
    {
        var own = Decision.Span;
        for (var i = 0; i < own.Length; i++)
        {
            gradient[i] += mass * own[i];
        }

        foreach (var term in Cross.Span)
        {
            gradient[term.Decision] += term.Coefficient * moment[term.Outcome];
        }
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other) =>
        one.Length == 1 ? one[0] * other[0] : TensorPrimitives.Dot(one, other);
}
