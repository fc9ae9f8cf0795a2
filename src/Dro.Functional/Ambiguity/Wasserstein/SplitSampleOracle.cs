namespace Dro;

/// <summary>
/// The sample average of a sum or a two-stage loss, with a cut for each term. A second stage has one for each group of
/// rows, as in the multicut L-shaped method (docs/method.md#two-stages).
/// </summary>
internal sealed class SplitSampleOracle(WeightedRows data, Loss loss) : IOracle
{
    /// <summary>More groups take fewer steps, but make each solve of the master longer.</summary>
    private const int MostGroups = 100;

    private readonly Values<Summand> terms = loss.Summands;
    private readonly Pricer[] pricers = [.. loss.Summands.Select(term => new Pricer(term.Loss))];
    private readonly List<PartCut> parts = [];

    public IReadOnlyList<PartCut> Parts => parts;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        parts.Clear();
        var rows = data.Points.Rows;
        for (var term = 0; term < terms.Count; term++)
        {
            pricers[term].MoveTo(x[terms[term].Decisions]);
            var groups = terms[term].Loss.HasRecourse ? Math.Clamp(MostGroups / terms.Count, 1, rows) : 1;
            for (var group = 0; group < groups; group++)
            {
                parts.Add(Price(term, firstRow: group, stride: groups));
            }
        }

        return PartCut.Total(parts, slope).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) =>
        this.Reported(x, assurance, () => Distribution.OfPoints(data.Points, data.Masses));

    private PartCut Price(int term, int firstRow, int stride)
    {
        var cost = default(SizedSum);
        var outcomes = terms[term].Outcomes;
        for (var row = firstRow; row < data.Points.Rows; row += stride)
        {
            var mass = data.Masses[row];
            cost.Add(mass * pricers[term].Add(data.Points.Row(row)[outcomes], mass));
        }

        var slope = new double[terms[term].Loss.Decisions];
        pricers[term].Drain(slope);
        return new(parts.Count, terms[term].FirstDecision, slope, cost.Value, cost.Size);
    }
}
