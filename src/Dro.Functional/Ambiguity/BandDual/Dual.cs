namespace Dro;

/// <summary>
/// The dual objective of a band and a loss: F(x, λ) = ∫l f + ρλ + ∫(u − l)(f − λ)₊, whose minimum over λ is the worst-case cost v(x).
/// In several variables it is a sum over random nodes.
/// </summary>
public sealed record Dual
{
    internal Dual(BandSet set, Loss loss) => (Densities, Loss) = (set, loss);

    /// <summary>The loss.</summary>
    public Loss Loss { get; }

    /// <summary>All the densities in the band.</summary>
    public IAmbiguitySet Set => Densities;

    internal BandSet Densities { get; }

    /// <summary>F(x, λ) and its subgradients. With no level given, λ is the best one, so that the value is v(x).</summary>
    public Fin<DualValue> At(Values<double> decision, double? level = null) =>
        Loss.Check(decision.Span) is { } error ? error
        : level is { } given && !double.IsFinite(given) ? Errors.Invalid("", $"The level λ is {given}.", "Give a finite number.")
        : Densities.OpenBand(Loss).Bind(oracle => oracle.Dual(decision.Span, level));

    /// <summary>v(x), with the density that attains it.</summary>
    public Fin<WorstCase> WorstCase(Values<double> decision) => Set.WorstCase(Loss, decision);
}

/// <summary>Turns a band into something to optimise over.</summary>
public static class Duals
{
    /// <summary>The dual objective for this loss. It fails if no density fits in the band.</summary>
    public static Fin<Dual> Dual(this IBand band, Loss loss) =>
        from set in BandSet.Of(band)
        from oracle in set.OracleFor(loss)
        select new Dual(set, loss);

    /// <summary>All the densities in the band. It fails if there are none.</summary>
    public static Fin<IAmbiguitySet> AsSet(this IBand band) => BandSet.Of(band).Map<IAmbiguitySet>(set => set);
}

/// <summary>A band as a set. One variable is integrated on <paramref name="Steps"/>, and several on nodes.</summary>
internal sealed record BandSet(IBand Band, StepBand? Steps, Matrix Typical) : IAmbiguitySet
{
    private const int TypicalPoints = 256;

    public string Method => Band.Method;

    public Assurance Assurance => Band.Assurance;

    public double Resolution => Band.Resolution;

    public static Fin<BandSet> Of(IBand band) => band.Box.Count == 1
        ? band.Steps().Map(steps => new BandSet(band, steps, Quantiles(
            new([.. steps.Breaks.Items.Zip(steps.Breaks.Items.Skip(1), (from, to) => (from + to) / 2)], 1),
            [.. steps.Limits.Select((limits, i) => limits.High * (steps.Breaks[i + 1] - steps.Breaks[i]))])))
        : band is KernelBand kernel ? new BandSet(band, null, kernel.Estimate.Centres)
        : band.Draw(0, []).Map(nodes => new BandSet(band, null, Quantiles(nodes.Points, [.. nodes.Floor.Zip(nodes.Room, (floor, room) => floor + room)])));

    public Fin<IBandOracle> OpenBand(Loss loss) => Steps is not null ? new StepOracle(Steps, loss) : NodeOracle.Of(Band, loss).Map<IBandOracle>(oracle => oracle);

    public Fin<IOracle> Open(Loss loss) => OpenBand(loss).Map<IOracle>(oracle => oracle);

    /// <summary>Points at even steps of the cumulative weight.</summary>
    private static Matrix Quantiles(Matrix points, double[] weights)
    {
        for (var i = 1; i < weights.Length; i++)
        {
            weights[i] += weights[i - 1];
        }

        return points.Pick([.. Enumerable.Range(0, TypicalPoints).Select(i => Roots.FirstAbove(weights, weights[^1] * (i + 0.5) / TypicalPoints))]);
    }
}
