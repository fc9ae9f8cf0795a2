namespace Dro;

/// <summary>The set of distributions that a plan guards against.</summary>
public enum Method
{
    /// <summary><see cref="Dro.ShapeSet"/>, for one variable.</summary>
    ShapeSet,

    /// <summary><see cref="Dro.ShapeBand"/>, for one variable.</summary>
    ShapeBand,

    /// <summary><see cref="Dro.KernelBand"/>.</summary>
    KernelBand,

    /// <summary><see cref="ShapeSets.KolmogorovSmirnov"/>, for one variable.</summary>
    KolmogorovSmirnov,

    /// <summary>A Wasserstein ball.</summary>
    Wasserstein,

    /// <summary>The data themselves.</summary>
    SampleAverage,

    /// <summary>The data, reweighted within a Kullback–Leibler divergence.</summary>
    KullbackLeibler,

    /// <summary>The data, reweighted within a χ² divergence.</summary>
    ChiSquare,

    /// <summary>The data, reweighted within a total variation.</summary>
    TotalVariation,

    /// <summary>Every distribution with the data's mean and variance, for one variable.</summary>
    Moments,
}

/// <summary>How a plan is solved.</summary>
public enum Solver
{
    /// <summary>To a proved gap.</summary>
    Exact,

    /// <summary>By the paper's stochastic gradient descent, which needs a band.</summary>
    Sgd,
}

/// <summary>The built-in methods.</summary>
public static class Methods
{
    /// <summary>The methods that plan an order, with the default first.</summary>
    public static Values<Method> ForOrders => Catalogue.Orders.Methods;

    /// <summary>The methods that plan a portfolio, with the default first.</summary>
    public static Values<Method> ForPortfolios => Catalogue.Portfolios.Methods;

    /// <summary>The name that results and the command line use.</summary>
    public static string Name(this Method method) => Catalogue.NameOf(method);

    internal static Fin<Solution> Solve(this Solver solver, IAmbiguitySet set, Loss loss, long seed) =>
        solver == Solver.Sgd && set is BandSet band ? new Dual(band, loss).MinimizeBySgd(seed) : set.Minimize(loss);
}
