namespace Dro;

/// <summary>
/// A program whose variables are the decision, the outcome and the recourse. Each call solves it from nothing, so
/// whatever makes many calls goes through <see cref="WarmLoss"/>.
/// </summary>
internal sealed record Recourse(LinearProgram Program, int Decisions) : ILossFunctions
{
    public bool IsKnownConvex => true;

    public double Value(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
    {
        using var once = new WarmRecourse(this);
        return once.Value(decision, outcome);
    }

    public void Subgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> subgradient)
    {
        using var once = new WarmRecourse(this);
        once.Subgradient(decision, outcome, subgradient);
    }
}
