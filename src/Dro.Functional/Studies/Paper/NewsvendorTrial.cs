namespace Dro;

/// <summary>One sample of the newsvendor study, under the paper's band, Kolmogorov–Smirnov, the sample average and Dro's defaults.</summary>
internal static class NewsvendorTrial
{
    public const string Baseline = "ks", OtherReading = " (α as significance)";

    // A held-out score needs the order, which a coarse step band already fixes, and not the bound.
    private const double TuningSteps = 0.03;

    private static readonly OrderSettings Problem = new(19, 1);
    private static readonly Values<double> GroupFactors = [0.5, 0.75, 1, 1.25, 1.5];

    public static double Optimum(string law) => Named(law).Optimum(Problem.Shortage, Problem.Holding);

    public static Values<Outcome> Run(TrialId id, Values<double> levels, long seed)
    {
        var law = Named(id.Law);
        var (demand, loss, settings) = (law.Draw(id.Size, seed).OrThrow(), Problem.Checked().OrThrow(), Problem with { Support = law.Support, Seed = seed });
        double TrueCost(Values<double> order) => law.Cost(order[0], Problem.Shortage, Problem.Holding);
        Sample Part(Panel rows) => Sample.Of(rows.Rows.Cells, 0).OrThrow();

        // The paper gives no cap, so it is twice the true peak.
        Fin<ShapeBand> BandOn(Sample sample, int size, double confidence) => sample.ShapeBand(law.Support, Shape.ModeAt(law.Mode), 2 * law.Density(law.Mode), confidence, size);
        Func<(double Factor, double Confidence), Fin<Values<double>>> BandOrders(Sample part)
        {
            var order = PaperMethod.Remembering(((int Size, double Confidence) key) =>
                BandOn(part, key.Size, key.Confidence).Bind(band => band.Steps(TuningSteps)).Bind(Duals.AsSet).Bind(set => set.Decide(loss)));
            return candidate => order((GapBounds.GroupSize(part.Count, candidate.Factor), candidate.Confidence));
        }

        Outcome[] Papers(string reading, Values<double> confidences) =>
        [
            PaperMethod.Run(
                Method.ShapeBand.Name() + reading, Panel.Of(demand), loss,
                (from factor in GroupFactors from confidence in confidences select (Factor: factor, Confidence: confidence)).ToValues(), seed,
                rows => BandOrders(Part(rows)),
                best => BandOn(demand, GapBounds.GroupSize(demand.Count, best.Factor), best.Confidence).Bind(band => band.Minimize(loss)),
                TrueCost),
            PaperMethod.Run(
                Baseline + reading, Panel.Of(demand), loss, confidences, seed,
                rows => confidence => Part(rows).KolmogorovSmirnov(law.Support, confidence).Bind(set => set.Decide(loss)),
                confidence => demand.KolmogorovSmirnov(law.Support, confidence).Bind(set => set.Minimize(loss)),
                TrueCost),
        ];
        Outcome Ours(string name, OrderSettings own) => PaperMethod.Scored(name, Newsvendor.Decide(demand, own).Map(found => (TrueCost([found.Order]), found.Bound)));

        return
        [
            .. Papers("", levels),
            .. Papers(OtherReading, levels.Select(level => 1 - level).ToValues()),
            Ours(Method.SampleAverage.Name(), settings.Plainly(Method.SampleAverage)),
            Ours(Method.ShapeSet.Name(), settings),
            Ours("tuned", settings with { Tune = true }),
        ];
    }

    private static DemandLaw Named(string law) => DemandLaw.All.First(known => known.Name == law);
}
