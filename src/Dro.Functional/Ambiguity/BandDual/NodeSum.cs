namespace Dro;

/// <summary>The worst case and the dual objective over one fixed set of nodes.</summary>
internal sealed class NodeSum(Nodes nodes, Loss loss)
{
    private readonly Pricer pricer = new(loss);
    private readonly Vacancy[] vacancies = new Vacancy[nodes.Points.Rows];
    private readonly int[] pieces = new int[nodes.Points.Rows];

    public Nodes Nodes => nodes;

    /// <summary>The mass on each node after the last call.</summary>
    public double[] Masses { get; } = new double[nodes.Points.Rows];

    public (Bracket Bracket, double Level, double Filled) Integrate(ReadOnlySpan<double> x, double? level, Span<double> slope)
    {
        var (floor, room) = (nodes.Floor.Items, nodes.Room.Items);
        pricer.MoveTo(x);
        for (var i = 0; i < vacancies.Length; i++)
        {
            var cost = pricer.Value(nodes.Points.Row(i));
            (vacancies[i], pieces[i]) = (new(cost, cost, room[i]), pricer.Active);
        }

        var filling = level is { } given ? new Filling((given, given), 0) : Filling.Of(vacancies, nodes.FreeMass);
        var (lambda, dual, size, filled) = (filling.Level.High, 0.0, 0.0, 0.0);
        for (var i = 0; i < vacancies.Length; i++)
        {
            var (cost, extra) = (vacancies[i].Most, room[i] * filling.Share(vacancies[i]));
            Masses[i] = floor[i] + extra;
            (dual, size, filled) = (dual + (floor[i] * cost) + (extra * (cost - lambda)), size + (Masses[i] * Math.Abs(cost)), filled + extra);
            if (Masses[i] > 0)
            {
                pricer.AddKnown(nodes.Points.Row(i), Masses[i], pieces[i]);
            }
        }

        pricer.Drain(slope);
        dual += nodes.FreeMass * lambda;
        return (new(dual, dual, size), lambda, filled);
    }
}
