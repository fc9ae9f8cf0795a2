namespace Dro;

/// <summary>A portfolio's figures on equally likely periods, in the unit of the returns.</summary>
/// <param name="MeanReturn">The mean of w · ξ.</param>
/// <param name="ValueAtRisk">The loss −w · ξ of rank ⌈tail · N⌉, counting from the worst.</param>
/// <param name="CVaR">The mean of the worst tail · N losses, the last of them counted in part.</param>
/// <param name="Cost">−MeanReturn + risk aversion × CVaR.</param>
public sealed record Risk(double MeanReturn, double ValueAtRisk, double CVaR, double Cost)
{
    internal static Risk Of(double[] losses, PortfolioSettings settings)
    {
        var threshold = losses.OrderDescending().ElementAt(Math.Max(0, (int)Math.Ceiling((settings.Tail * losses.Length) - 1e-9) - 1));
        var (mean, tailMean) = (losses.Average(), threshold + (losses.Average(loss => Math.Max(0, loss - threshold)) / settings.Tail));
        return new(-mean, threshold, tailMean, mean + (settings.RiskAversion * tailMean));
    }

    /// <summary>The loss of the first variables of a decision, which are the weights, on each row.</summary>
    internal static double[] Losses(Values<double> decision, Matrix rows) =>
        [.. Enumerable.Range(0, rows.Rows).Select(i => -System.Numerics.Tensors.TensorPrimitives.Dot(decision.Span[..rows.Columns], rows.Row(i)))];

    /// <summary>Scores weights alone: the value at risk is taken from all the held-out losses together, so the costs average to their mean–CVaR.</summary>
    internal static Scoring Pooled(PortfolioSettings settings) => new(Losses, losses => Of(losses, settings).ValueAtRisk is var threshold
        ? Array.ConvertAll(losses, loss => loss + (settings.RiskAversion * (threshold + (Math.Max(0, loss - threshold) / settings.Tail))))
        : []);
}
