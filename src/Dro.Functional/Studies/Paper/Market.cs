using MathNet.Numerics.Distributions;

namespace Dro;

/// <summary>
/// The paper's synthetic market of ten assets. Asset i returns a common normal shock with standard deviation 2%, plus its own with
/// mean 3i% and standard deviation 2.5i%. Costs are mean loss + 10 × CVaR of the worst 20%.
/// </summary>
public static class Market
{
    private const int Assets = 10;
    private const double Common = 0.02, MeanStep = 0.03, DeviationStep = 0.025;

    private static readonly PortfolioSettings Problem = new();

    /// <summary>The cost for each unit of a normal portfolio's standard deviation.</summary>
    private static readonly double RiskPrice = Problem.RiskAversion * Normal.PDF(0, 1, Normal.InvCDF(0, 1, Problem.Tail)) / Problem.Tail;

    private static readonly Lazy<Solution> Best = new(() => (
        from loss in Loss.Of(Assets, 1, (weights, _) => Cost(Values.Of(weights)), (weights, _, slope) => Slope(weights, slope))
        from simplex in FeasibleSet.Simplex(Assets)
        from constrained in loss.Over(simplex)
        from certain in Sample.Of([0, 0])
        from solution in certain.SampleAverage().Minimize(constrained, tolerance: 1e-8)
        select solution).OrThrow());

    /// <summary>The least true cost of any long-only portfolio.</summary>
    public static double Optimum => Best.Value.Cost;

    /// <summary>The weights that reach it.</summary>
    public static Values<double> OptimalWeights => Best.Value.Decision;

    /// <summary>Synthetic returns.</summary>
    public static Fin<Panel> Draw(int count, long seed)
    {
        var random = new RandomStream(seed);
        double[] Row(double shock) => [.. Enumerable.Range(1, Assets).Select(i => shock + (i * (MeanStep + (DeviationStep * random.Normal()))))];

        return Errors.UnlessBetween("observations", count, 2, 10_000_000) is { } error
            ? error
            : Panel.Of(Enumerable.Range(0, count).Select(_ => Row(Common * random.Normal())), Enumerable.Range(1, Assets).Select(i => Words.Say($"asset {i}")));
    }

    /// <summary>The true cost of the first ten numbers, taken as weights, in closed form.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than ten.</exception>
    public static double Cost(Values<double> weights) =>
        (RiskPrice * Deviation(weights.Span[..Assets])) - ((1 + Problem.RiskAversion) * MeanStep * weights.Take(Assets).Select((weight, i) => weight * (i + 1)).Sum());

    private static double Deviation(ReadOnlySpan<double> weights) =>
        Math.Sqrt(Math.Pow(Common * weights.ToArray().Sum(), 2) + weights.ToArray().Select((weight, i) => Math.Pow(weight * DeviationStep * (i + 1), 2)).Sum());

    private static void Slope(ReadOnlySpan<double> weights, Span<double> slope)
    {
        var (deviation, total) = (Deviation(weights), weights.ToArray().Sum());
        for (var i = 0; i < Assets; i++)
        {
            slope[i] = (RiskPrice * ((Common * Common * total) + (Math.Pow(DeviationStep * (i + 1), 2) * weights[i])) / deviation) - ((1 + Problem.RiskAversion) * MeanStep * (i + 1));
        }
    }
}
