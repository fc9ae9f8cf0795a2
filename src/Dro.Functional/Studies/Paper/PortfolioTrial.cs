namespace Dro;

/// <summary>One sample of the portfolio study, under the paper's kernel band, Wasserstein, the sample average and Dro's default.</summary>
internal static class PortfolioTrial
{
    public const string Baseline = "wasserstein";

    private const int Nodes = 2048;

    private static readonly Values<double> Grid = [0.02, 0.04, 0.06, 0.08, 0.1], Radii = [0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3];

    public static Values<Outcome> Run(int size, long seed)
    {
        var (returns, settings) = (Market.Draw(size, seed).OrThrow(), new PortfolioSettings { Seed = seed });
        var loss = settings.Checked(returns.Dimension).OrThrow();

        Fin<KernelEstimate> Estimate(Panel part, double factor) => part.KernelEstimate(
            Kernel.Boxcar, Bandwidth.Of(factor * Math.Pow(Math.Log(part.Count) / part.Count, 1.0 / (2 + part.Dimension))), sampling: new(Nodes, RandomStream.Split(seed, 2)));
        Func<(double Factor, double Delta), Fin<Values<double>>> BandWeights(Panel part)
        {
            var estimate = PaperMethod.Remembering((double factor) => Estimate(part, factor));
            Fin<KernelBand> BandAt(double factor, double delta) => estimate(factor).Bind(found => found.Band(Margin.Of(delta)));
            var weights = PaperMethod.Remembering(((double Factor, double Delta) key) => BandAt(key.Factor, key.Delta).Bind(Duals.AsSet).Bind(set => set.Decide(loss)));

            // Where even the widest δ frees no mass to speak of, every δ has the same answer, which is found once.
            var isIdle = PaperMethod.Remembering((double factor) => BandAt(factor, Grid[^1]).Map(band => band.FreeMass < 1e-8).IfFail(false));
            return candidate => weights(isIdle(candidate.Factor) ? (candidate.Factor, Grid[^1]) : candidate);
        }

        Outcome Ours(string name, PortfolioSettings own) => PaperMethod.Scored(name, returns.PlanPortfolio(own).Map(plan => (Market.Cost(plan.Weights), plan.WorstCase.Cost)));

        return
        [
            PaperMethod.Run(
                Method.KernelBand.Name(), returns, loss, (from factor in Grid from delta in Grid select (Factor: factor, Delta: delta)).ToValues(), seed, BandWeights,
                best => Estimate(returns, best.Factor).Bind(estimate => estimate.Band(Margin.Of(best.Delta))).Bind(band => band.Minimize(loss)),
                Market.Cost),
            PaperMethod.Run(
                Baseline, returns, loss, Radii, seed,
                part => radius => part.Wasserstein(radius).Bind(ball => ball.Decide(loss)),
                radius => returns.Wasserstein(radius).Bind(ball => ball.Minimize(loss)),
                Market.Cost),
            Ours(Method.SampleAverage.Name(), settings.Plainly(Method.SampleAverage)),
            Ours("default", settings),
        ];
    }
}
