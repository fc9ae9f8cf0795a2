using System.Numerics.Tensors;
using static Dro.Words;

namespace Dro;

/// <summary>Every reweighting of the data within a divergence of them. Every row has a mass above 0.</summary>
internal sealed record DivergenceSet(IDivergence Divergence, WeightedRows Data, double Radius) : IAmbiguitySet
{
    public string Method => Divergence.Method;

    public Matrix Typical => Data.Points;

    public double Resolution => Data.Resolution;

    public Assurance Assurance =>
        Assurance.Unpromised.Assuming(
            "Only outcomes that were observed can occur.",
            Say($"The true distribution is within a {Divergence.Noun} of {Radius} of the data.")
        );

    public static Fin<IAmbiguitySet> Of(IDivergence divergence, WeightedRows data, double radius) =>
        Errors.UnlessNonNegative("radius", radius) is { } error
            ? error
            : new DivergenceSet(divergence, data.Held(), radius);

    public Fin<WorstCase> Evaluate(Loss loss, Values<double> decision)
    {
        var costs = Costs(loss, decision);
        var dearest = TensorPrimitives.Max<double>(costs);
        var spread = dearest - TensorPrimitives.Min<double>(costs);
        if (!double.IsFinite(spread))
        {
            return Errors.LossNotFinite();
        }

        if (spread == 0 || Radius == 0)
        {
            return WorstCase.Of(loss, decision, Typical, Data.Masses);
        }

        // Shifting or scaling the costs changes no worst case, and this form is free of their unit.
        var savings = Array.ConvertAll(costs, cost => (dearest - cost) / spread);
        return WorstCase.Of(loss, decision, Typical, Divergence.Dearest(Data.Masses, savings, Radius));
    }

    private double[] Costs(Loss loss, Values<double> decision)
    {
        var pricer = new Pricer(loss).MoveTo(decision.Span);
        var costs = new double[Typical.Rows];
        for (var row = 0; row < costs.Length; row++)
        {
            costs[row] = pricer.Value(Typical.Row(row));
        }

        return costs;
    }
}
