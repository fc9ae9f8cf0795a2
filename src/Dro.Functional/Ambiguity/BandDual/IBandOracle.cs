namespace Dro;

/// <summary>F(x, λ) = ∫l f + ρλ + ∫(u − l)(f − λ)₊ with a subgradient.</summary>
/// <param name="Value">F, which is never below v(x).</param>
/// <param name="Level">The λ at which it was taken.</param>
/// <param name="DecisionSlope">The subgradient in x.</param>
/// <param name="LevelSlope">The subgradient in λ.</param>
public sealed record DualValue(double Value, double Level, Values<double> DecisionSlope, double LevelSlope);

/// <summary>A band's oracle, which also gives the dual objective and unbiased draws of it.</summary>
internal interface IBandOracle : IOracle
{
    double FreeMass { get; }

    /// <summary>F at the level, or at the best level λ* if none is given.</summary>
    Fin<DualValue> Dual(ReadOnlySpan<double> x, double? level);

    /// <summary>Draws an outcome, and gives l and u − l there, each divided by the density of the draw.</summary>
    (double Floor, double Room) Draw(ref RandomStream random, Span<double> outcome);
}
