namespace Dro;

/// <summary>A mean–CVaR portfolio problem, and how to solve it. What is left null is tuned.</summary>
public sealed record PortfolioSettings
{
    /// <summary>The share of worst periods that CVaR averages.</summary>
    public double Tail { get; init; } = 0.2;

    /// <summary>The weight of CVaR against the mean.</summary>
    public double RiskAversion { get; init; } = 10;

    /// <summary>The kernel band, which is the default, a Wasserstein ball or the sample average.</summary>
    public Method Method { get; init; } = Method.KernelBand;

    /// <summary>The variance-preserving estimate's h, between 0 and 1.</summary>
    public double? Smoothing { get; init; }

    /// <summary>The mass that the worst case may move. It is tuned for up to 20 assets, and is otherwise 0.</summary>
    public double? FreeMass { get; init; }

    /// <summary>The kernel. The default is Gaussian.</summary>
    public Kernel? Kernel { get; init; }

    /// <summary>A bandwidth, in place of <see cref="Smoothing"/>.</summary>
    public Bandwidth? Bandwidth { get; init; }

    /// <summary>Another source of δ, in place of <see cref="FreeMass"/>.</summary>
    public Margin? Margin { get; init; }

    /// <summary>The number of random draws, where the kernel band needs them.</summary>
    public int? Nodes { get; init; }

    /// <summary>The Wasserstein radius.</summary>
    public double? Radius { get; init; }

    /// <summary>The range of every asset's return. If null, a kernel band takes one just wider than the data, and a Wasserstein ball has none.</summary>
    public Interval? Support { get; init; }

    /// <summary>The allowed weights. The default is long only, summing to 1.</summary>
    public FeasibleSet? Feasible { get; init; }

    /// <summary>The solver.</summary>
    public Solver Solver { get; init; }

    /// <summary>The splits for tuning. The default is five blocks of consecutive rows.</summary>
    public Validation? Validation { get; init; }

    /// <summary>Weights of your own, to be scored.</summary>
    public Values<double> Weights { get; init; }

    /// <summary>
    /// The range of the portfolio's loss in one period. Giving it buys a finite-sample guarantee: the weights are fitted on the first
    /// half of the rows, and their cost is bounded from the second half with the shape set.
    /// </summary>
    public Interval? LossRange { get; init; }

    /// <summary>The chance that that bound holds.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Takes the data as returns even if they look like prices.</summary>
    public bool TrustReturns { get; init; }

    /// <summary>Seeds every draw.</summary>
    public long Seed { get; init; }

    internal Fin<Loss> Checked(int assets) => (Errors.UnlessShare("confidence", Confidence)
        ?? (Method is Method.KernelBand or Method.Wasserstein or Method.SampleAverage
            ? null
            : Errors.Invalid("method", $"The method {Method.Name()} works for one variable only.", "Use kernel-band, wasserstein or saa."))
        ?? (Smoothing is { } smoothing ? Errors.UnlessShare("smoothing", smoothing) : null)
        ?? (Smoothing is not null && Bandwidth is not null ? Errors.Invalid("smoothing", $"A smoothing and a bandwidth were both given.", "Give only one of the two.") : null)
        ?? (FreeMass is not null && Margin is not null ? Errors.Invalid("free-mass", $"A free mass and a δ were both given.", "Give only one of the two.") : null)
        ?? (LossRange is { } range && Spread.Check(range, range, "") is not null ? Errors.Invalid("loss-range", $"The loss range is {range}.", "Give two finite numbers, the smaller first.") : null)
        ?? (Feasible is not null && Feasible.Dimension != assets ? Errors.Mismatch($"The feasible set has {Feasible.Dimension} variables for {assets} assets.") : null)
        ?? (Weights.Count > 0 && Weights.Count != assets ? Errors.Mismatch($"There are {Weights.Count} weights for {assets} assets.") : null)
        ?? (Weights.Count > 0 && !(Math.Abs(Weights.Sum() - 1) <= 1e-3) ? Errors.Invalid("weights", $"The weights sum to {Weights.Sum()}.", "Give shares of the budget that sum to 1.") : null)
        ?? Method.Unused(
            ("smoothing", Smoothing is not null, [Method.KernelBand]),
            ("free-mass", FreeMass is not null, [Method.KernelBand]),
            ("kernel", Kernel is not null, [Method.KernelBand]),
            ("bandwidth", Bandwidth is not null, [Method.KernelBand]),
            ("delta", Margin is not null, [Method.KernelBand]),
            ("nodes", Nodes is not null, [Method.KernelBand]),
            ("solver", Solver == Solver.Sgd, [Method.KernelBand]),
            ("support", Support is not null, [Method.KernelBand, Method.Wasserstein]),
            ("radius", Radius is not null, [Method.Wasserstein]))) is { } error
        ? error
        : Loss.MeanCVaR(assets, Tail, RiskAversion).Bind(loss => Feasible is null ? loss : loss.Over(Feasible));

    /// <summary>The same problem under another method's defaults.</summary>
    internal PortfolioSettings Plainly(Method method) =>
        new() { Method = method, Tail = Tail, RiskAversion = RiskAversion, Feasible = Feasible, Validation = Validation, Seed = Seed };
}
