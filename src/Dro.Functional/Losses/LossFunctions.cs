using System.Numerics.Tensors;

namespace Dro;

/// <summary>The cost f(x, ξ) of decision x when the outcome is ξ.</summary>
public delegate double LossValue(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome);

/// <summary>Writes a subgradient of f(x, ξ) in x into <paramref name="subgradient"/>, which starts as zeros.</summary>
public delegate void LossSubgradient(
    ReadOnlySpan<double> decision,
    ReadOnlySpan<double> outcome,
    Span<double> subgradient
);

/// <summary>A loss that is known only by calling it.</summary>
internal interface ILossFunctions
{
    /// <summary>Whether its form makes it convex in the decision, and in the outcome.</summary>
    bool IsKnownConvex { get; }

    double Value(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome);

    /// <summary>The span starts as zeros.</summary>
    void Subgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> subgradient);
}

/// <summary>A loss that is given by two functions.</summary>
internal sealed record LossFunctions(LossValue ValueAt, LossSubgradient SubgradientAt) : ILossFunctions
{
    public bool IsKnownConvex => false;

    public double Value(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome) => ValueAt(decision, outcome);

    public void Subgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> subgradient) =>
        SubgradientAt(decision, outcome, subgradient);

    /// <summary>
    /// The loss of one variable that calls another only at possible outcomes, and blends them. The weights are never
    /// negative, so it is still convex in the decision. It holds scratch space, and so serves one thread.
    /// </summary>
    public static LossFunctions Between(ILossFunctions loss, Lattice lattice)
    {
        double BlendedValue(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
        {
            var blend = lattice.Around(outcome[0]);
            var below = loss.Value(decision, [blend.Below]);
            return blend.Share == 0 ? below : double.Lerp(below, loss.Value(decision, [blend.Above]), blend.Share);
        }

        double[]? above = null;
        void BlendedSubgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> slope)
        {
            var blend = lattice.Around(outcome[0]);
            loss.Subgradient(decision, [blend.Below], slope);
            if (blend.Share > 0)
            {
                above ??= new double[slope.Length];
                Array.Clear(above);
                loss.Subgradient(decision, [blend.Above], above);
                TensorPrimitives.Lerp(slope, above, blend.Share, slope);
            }
        }

        return new(BlendedValue, BlendedSubgradient);
    }
}
