namespace Dro;

/// <summary>The loss that is a sum of others (docs/method.md#sums).</summary>
public sealed partial record Loss
{
    /// <summary>The terms of a sum. Any other loss is its own one term.</summary>
    internal Values<Summand> Summands => Functions is SumFunctions sum ? sum.Terms : [new(this, 0, 0)];

    /// <summary>
    /// f = Σ fⱼ(xⱼ, ξⱼ), where each term has decisions and outcomes of its own, laid end to end in the order given.
    /// Each keeps its own limits, and <c>sum.Feasible.With(…)</c> adds ones that they share.
    /// </summary>
    /// <example><code>sum.Feasible.With(Constraint.Weighted(prices, (0, 200))).Bind(sum.Over)</code></example>
    public static Fin<Loss> Sum(params IEnumerable<Loss> terms)
    {
        var all = terms.ToValues();
        var error = Errors.UnlessBetween("terms", all.Count, 1, FeasibleSet.MostVariables);
        if (error is not null)
        {
            return error;
        }

        if (all.Count == 1)
        {
            return all[0];
        }

        var sum =
            from feasible in FeasibleSet.Product(all.Select(term => term.Feasible).ToValues())
            select new Loss(feasible, all.Sum(term => term.Outcomes))
            {
                Functions = new SumFunctions(EndToEnd(all).ToValues()),
                Start = all.Any(term => term.Start.Count > 0) ? all.SelectMany(StartOrZero).ToValues() : [],
            };
        return sum;
    }

    private static IEnumerable<double> StartOrZero(Loss term) =>
        term.Start.Count > 0 ? term.Start : new double[term.Decisions];

    /// <summary>A term that is itself a sum gives its own terms.</summary>
    private static IEnumerable<Summand> EndToEnd(Values<Loss> terms)
    {
        var decisions = 0;
        var outcomes = 0;
        foreach (var term in terms.SelectMany(term => term.Summands))
        {
            yield return new(term.Loss, decisions, outcomes);
            decisions += term.Loss.Decisions;
            outcomes += term.Loss.Outcomes;
        }
    }
}
