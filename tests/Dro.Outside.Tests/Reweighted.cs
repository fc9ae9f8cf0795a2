namespace Dro.Outside.Tests;

/// <summary>Every reweighting of the data that gives no observation more than Factor times its fair share.</summary>
internal sealed record Reweighted(Matrix Typical, double Factor) : IAmbiguitySet
{
    public string Method => "reweighted";

    public Fin<WorstCase> Evaluate(Loss loss, Values<double> decision)
    {
        double CostOf(int row) => loss.Value(decision.Span, Typical.Row(row));

        var masses = new double[Typical.Rows];
        var left = 1.0;
        foreach (var row in Enumerable.Range(0, Typical.Rows).OrderByDescending(CostOf))
        {
            masses[row] = Math.Min(left, Factor / Typical.Rows);
            left -= masses[row];
        }

        return WorstCase.Of(loss, decision, Typical, masses);
    }
}
