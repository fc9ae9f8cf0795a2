namespace Dro;

/// <summary>How decisions are scored on rows that they did not see.</summary>
/// <param name="Outcomes">What a decision meets on each row, such as its cost or its loss.</param>
/// <param name="Costs">Turns all of one rule's outcomes together into a cost for each.</param>
/// <param name="Check">Checks that a decision can be scored.</param>
internal sealed record Scoring(
    Func<Values<double>, Matrix, IEnumerable<double>> Outcomes,
    Func<double[], double[]> Costs,
    Func<Values<double>, DroError?> Check
)
{
    /// <summary>By the loss itself.</summary>
    public static Scoring By(Loss loss) =>
        new((decision, rows) => CostsOn(loss, decision, rows), costs => costs, decision => loss.Check(decision.Span));

    /// <summary>The decision's outcomes on the rows, if it is sound and they are finite.</summary>
    public Fin<double[]> Realise(Values<double> decision, Matrix rows)
    {
        if (Check(decision) is { } error)
        {
            return error;
        }

        double[] outcomes = [.. Outcomes(decision, rows)];
        return Array.TrueForAll(outcomes, double.IsFinite) ? outcomes : Errors.LossNotFinite();
    }

    private static IEnumerable<double> CostsOn(Loss loss, Values<double> decision, Matrix rows)
    {
        var pricer = new Pricer(loss).MoveTo(decision.Span);
        return Enumerable.Range(0, rows.Rows).Select(row => pricer.Value(rows.Row(row)));
    }
}
