using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options that orders and portfolios share.</summary>
internal sealed class MethodOptions(params Method[] methods)
{
    public Flag<Method?> Method { get; } = OneOf("--method", $"The set of distributions. Default: {methods[0].Name()}.", Array.ConvertAll(methods, method => (method.Name(), method)));

    public Flag<double?> Confidence { get; } = Number("--confidence", "P", "The chance that a guaranteed bound holds. Default: 0.95.");

    public Flag<double[]?> Support { get; } = Numbers("--support", "A B", "The least and greatest possible value.", 2);

    public Flag<double?> MaxDensity { get; } = Number("--max-density", "U", "A height that the density never exceeds.");

    public Flag<Solver?> Solver { get; } = OneOf<Solver>("--solver", "How a band is solved. Default: exact.");

    public Flag<Kernel?> Kernel { get; } = OneOf<Kernel>("--kernel", "The kernel band's kernel. Default: gaussian.");

    public Flag<double?> Smoothing { get; } = Number("--smoothing", "H", "The variance-preserving bandwidth, between 0 and 1.");

    public Flag<double?> Bandwidth { get; } = Number("--bandwidth", "H", "A bandwidth in the data's unit.");

    public Flag<double?> FreeMass { get; } = Number("--free-mass", "R", "Set the band's half-width by the mass that it leaves free.");

    public Flag<double?> Radius { get; } = Number("--radius", "R", "The Wasserstein radius. Default: tuned.");

    public Flag<long?> Seed { get; } = Flags.Seed();

    public Symbol[] Symbols => [Method, Confidence, Support, MaxDensity, Solver, Kernel, Smoothing, Bandwidth, FreeMass, Delta, Bootstrap, Holder, Radius, Seed];

    private Flag<double?> Delta { get; } = Number("--delta", "D", "Set it as a density.");

    private Flag<bool> Bootstrap { get; } = Switch("--bootstrap", "Set it by the bootstrap.");

    private Flag<double[]?> Holder { get; } = Numbers("--holder", "C RHO", "Set it by the paper's formula; needs --max-density and --bandwidth.", 2);

    public double Level(ParseResult call) => call.GetValue(Confidence) ?? 0.95;

    public bool UsesFormula(ParseResult call) => call.GetValue(Holder) is [_, _];

    /// <summary>The source of δ, unless it is a free mass or none was named.</summary>
    public Margin? Margin(ParseResult call) =>
        call.GetValue(Delta) is { } delta ? Dro.Margin.Of(delta)
        : call.GetValue(Holder) is [var constant, var exponent] ? Dro.Margin.Formula(constant, exponent, call.GetValue(MaxDensity).GetValueOrDefault(), Level(call))
        : call.GetValue(Bootstrap) ? Dro.Margin.Bootstrap(Level(call))
        : null;

    public DroError? Conflict(ParseResult call) =>
        call.AtMostOne(FreeMass, Delta, Bootstrap, Holder) ?? call.AtMostOne(Smoothing, Bandwidth)
        ?? (UsesFormula(call) && call.GetValue(MaxDensity) is null ? Misuse("The paper's formula needs a cap on the density.", "Add --max-density.") : null);
}
