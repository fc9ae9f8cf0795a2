using System.Runtime.InteropServices;

namespace Dro;

/// <summary>The worst case over a step band, in closed form between the band's breaks and the loss's.</summary>
internal sealed class StepOracle(StepBand band, Loss loss) : IBandOracle
{
    private readonly Pricer pricer = new(loss);
    private readonly Interval support = band.Box[0];
    private readonly List<(Slab Floor, bool Rises)> segments = [];
    private readonly List<Vacancy> vacancies = [];
    private readonly List<Slab> slabs = [];
    private bool convex = true;

    public double Tolerance => loss.Functions is null ? 1e-7 : 1e-4;

    public double FreeMass => band.FreeMass;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope) => Integrate(x, null, slope).Bind(found => found.Bracket.IfFinite());

    public Fin<DualValue> Dual(ReadOnlySpan<double> x, double? level)
    {
        var slope = new double[x.Length];
        return from found in Integrate(x, level, slope)
               from bracket in found.Bracket.IfFinite()
               select new DualValue(found.Bracket.Upper, found.Level, slope.Freeze(), FreeMass - found.Filled);
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, () => Distribution.Of(slabs)).Map(worst => convex
        ? worst
        : worst with { Assurance = assurance.AtMost(Guarantee.None, "The loss is not convex in the outcome, so its integrals are estimates and not bounds.") });

    public (double Floor, double Room) Draw(ref RandomStream random, Span<double> outcome)
    {
        outcome[0] = support.At(random.Uniform());
        var limits = band.Limits[Roots.CellOf(band.Breaks.Span, outcome[0])];
        return (limits.Low * support.Width, limits.Width * support.Width);
    }

    private Fin<(Bracket Bracket, double Level, double Filled)> Integrate(ReadOnlySpan<double> x, double? level, Span<double> slope)
    {
        if (Slice.Of(pricer.MoveTo(x), support).Failed(out var slice, out var error))
        {
            return error;
        }

        var upper = Segment(slice);
        var filling = level is { } given ? new Filling((given, given), 0) : Filling.Of(CollectionsMarshal.AsSpan(vacancies), FreeMass);
        var filled = 0.0;
        slabs.Clear();
        for (var i = 0; i < segments.Count; i++)
        {
            var ((floor, rises), vacancy) = (segments[i], vacancies[i]);
            var share = filling.Share(vacancy);
            var (mass, length) = (share * vacancy.Room, share * (floor.To - floor.From));
            (upper, filled) = (upper + vacancy.Excess(filling.Level.High), filled + mass);
            if (share is 0 or 1 || vacancy.Least == vacancy.Most)
            {
                slabs.Add(floor with { Mass = floor.Mass + mass });
            }
            else
            {
                slabs.Add(floor);
                slabs.Add(rises ? new(floor.To - length, floor.To, mass) : new(floor.From, floor.From + length, mass));
            }
        }

        var (lower, size) = slice.Price(pricer, slabs, slope);
        return (new Bracket(lower, upper + (FreeMass * filling.Level.High), size), filling.Level.High, filled);
    }

    /// <summary>Cuts the support where either the band or the loss breaks, and gives ∫l f.</summary>
    private double Segment(Slice slice)
    {
        convex = slice.IsConvex;
        segments.Clear();
        vacancies.Clear();
        var (from, left, integral) = (support.Low, slice.Heights[0], 0.0);
        for (int cell = 0, kink = 1; from < support.High;)
        {
            var (to, limits) = (Math.Min(band.Breaks[cell + 1], slice.Breaks[kink]), band.Limits[cell]);
            var (right, floor) = (slice.At(to), limits.Low * (to - from));
            segments.Add((new(from, to, floor), right > left));
            vacancies.Add(new(Math.Min(left, right), Math.Max(left, right), limits.Width * (to - from)));
            (cell, kink) = (to == band.Breaks[cell + 1] ? cell + 1 : cell, to == slice.Breaks[kink] ? kink + 1 : kink);
            (integral, from, left) = (integral + (floor * (left + right) / 2), to, right);
        }

        return integral;
    }
}
