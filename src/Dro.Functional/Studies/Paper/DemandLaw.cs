using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Dro;

/// <summary>One of the paper's three synthetic laws of demand on [0, 250], with exact costs to judge a decision by.</summary>
public sealed record DemandLaw
{
    private const double Top = 250;

    private readonly IContinuousDistribution whole;
    private readonly Func<double, double> wholeQuantile;
    private readonly Interval kept;

    private DemandLaw(string name, double mode, IContinuousDistribution whole, Func<double, double> quantile) =>
        (Name, Mode, this.whole, wholeQuantile, kept) = (name, mode, whole, quantile, (whole.CumulativeDistribution(0), whole.CumulativeDistribution(Top)));

    /// <summary>Mean 100 and standard deviation 50, truncated.</summary>
    public static DemandLaw Normal { get; } = new("normal", 100, new Normal(100, 50), share => MathNet.Numerics.Distributions.Normal.InvCDF(100, 50, share));

    /// <summary>Beta(5, 2), stretched.</summary>
    public static DemandLaw Beta { get; } = new("beta", 200, new BetaScaled(5, 2, 0, Top), share => BetaScaled.InvCDF(5, 2, 0, Top, share));

    /// <summary>Mean 100, truncated.</summary>
    public static DemandLaw Exponential { get; } = new("exponential", 0, new Exponential(0.01), share => MathNet.Numerics.Distributions.Exponential.InvCDF(0.01, share));

    /// <summary>All three.</summary>
    public static Values<DemandLaw> All { get; } = [Normal, Beta, Exponential];

    /// <summary>The law's name.</summary>
    public string Name { get; }

    /// <summary>Where the density peaks.</summary>
    public double Mode { get; }

    /// <summary>[0, 250].</summary>
    public Interval Support { get; } = (0, Top);

    /// <summary>The true density.</summary>
    public double Density(double demand) => Support.Contains(demand) ? whole.Density(demand) / kept.Width : 0;

    /// <summary>The true cdf.</summary>
    public double Cdf(double demand) => (whole.CumulativeDistribution(Support.Clamp(demand)) - kept.Low) / kept.Width;

    /// <summary>The demand below which this share of the mass lies.</summary>
    public double Quantile(double share) => Support.Clamp(wholeQuantile(kept.At(Math.Clamp(share, 0, 1))));

    /// <summary>A synthetic sample. A longer one from the same seed starts with the shorter.</summary>
    public Fin<Sample> Draw(int count, long seed)
    {
        var random = new RandomStream(seed);
        return Errors.UnlessBetween("observations", count, 2, 100_000_000) is { } error ? error : Sample.Of(Enumerable.Range(0, count).Select(_ => Quantile(random.Uniform())), 0);
    }

    /// <summary>The true expected newsvendor cost of an order, by Gauss–Legendre quadrature.</summary>
    public double Cost(double order, double shortage, double holding) =>
        (holding * GaussLegendreRule.Integrate(demand => (order - demand) * Density(demand), 0, Support.Clamp(order), 32))
        + (shortage * GaussLegendreRule.Integrate(demand => (demand - order) * Density(demand), Support.Clamp(order), Top, 32));

    /// <summary>The least true expected cost of any order.</summary>
    public double Optimum(double shortage, double holding) => Cost(Quantile(shortage / (shortage + holding)), shortage, holding);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
