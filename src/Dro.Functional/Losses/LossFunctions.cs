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
internal sealed record LossFunctions(LossValue Value, LossSubgradient Subgradient);
