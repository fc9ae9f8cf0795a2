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
}

/// <summary>How a plan is solved.</summary>
public enum Solver
{
    /// <summary>To a proved gap.</summary>
    Exact,

    /// <summary>By the paper's stochastic gradient descent, which needs a band.</summary>
    Sgd,
}

/// <summary>What the planners share.</summary>
public static class Methods
{
    /// <summary>The name that results and the command line use.</summary>
    public static string Name(this Method method) => method switch
    {
        Method.ShapeSet => "shape-set",
        Method.ShapeBand => "shape-band",
        Method.KernelBand => "kernel-band",
        Method.KolmogorovSmirnov => "ks",
        Method.Wasserstein => "wasserstein",
        _ => "saa",
    };

    /// <summary>A setting that the method would ignore is an error: the user expects it to count.</summary>
    internal static DroError? Unused(this Method method, params ReadOnlySpan<(string Setting, bool IsGiven, Method[] Users)> settings) =>
        settings.ToArray().Where(setting => setting.IsGiven && !setting.Users.Contains(method)).Select(setting => Errors.Invalid(
            setting.Setting,
            $"The method {method.Name()} has no use for the setting {setting.Setting}.",
            $"Leave it out, or use {string.Join(" or ", setting.Users.Select(Name))}.")).FirstOrDefault();

    internal static Fin<Solution> Solve(this Solver solver, IAmbiguitySet set, Loss loss, long seed) =>
        solver == Solver.Sgd && set is BandSet band ? new Dual(band, loss).MinimizeBySgd(seed) : set.Minimize(loss);
}
