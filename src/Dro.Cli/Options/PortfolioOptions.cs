using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options of a portfolio problem.</summary>
internal sealed class PortfolioOptions(bool withTurnover)
{
    private readonly MethodOptions common = new(Method.KernelBand, Method.Wasserstein, Method.SampleAverage);
    private readonly WeightOptions weights = new(withTurnover);
    private readonly Flag<bool> prices = Switch("--prices", "The file holds prices, and not returns.");
    private readonly Flag<bool> returns = Switch("--returns", "The file holds returns, even if they look like prices.");
    private readonly Flag<double?> tail = Number("--tail", "E", "The share of worst periods that CVaR averages. Default: 0.2.");
    private readonly Flag<double?> riskAversion = Number("--risk-aversion", "G", "The weight of CVaR against the mean. Default: 10.");
    private readonly Flag<double[]?> lossRange = Numbers("--loss-range", "A B", "The range of one period's loss. Buys a guarantee from held-out rows.", 2);
    private readonly Flag<int?> nodes = Whole("--nodes", "N", "The number of random draws, where they are needed. Default: 16384.");
    private readonly Flag<Split?> split = OneOf<Split>("--validation", "How tuning splits the rows. Default: folds.");

    private enum Split
    {
        Folds,
        Time,
        Holdout,
    }

    public Symbol[] Symbols => [prices, returns, tail, riskAversion, lossRange, .. weights.Symbols, split, nodes, .. common.Symbols];

    /// <summary>The returns, what was noted in reading them, and the settings, whose limits name the file's assets.</summary>
    public Fin<(Returns Returns, Values<string> Notes, PortfolioSettings Settings)> Read(ParseResult call, InputOptions input, Terminal terminal) =>
        Conflict(call) is { } error ? error :
        from table in input.Read(call, terminal)
        from read in table.Returns(call.GetValue(prices), input.Columns(call))
        from feasible in weights.Feasible(call, read.Panel.Names)
        from own in weights.Own(call, read.Panel.Names)
        select (read, table.Notes.Concat(read.Notes).Concat(Notes(call)).ToValues(), Settings(call) with { Feasible = feasible, Weights = own });

    private IEnumerable<string> Notes(ParseResult call) => weights.Notes(call).Concat(
        call.GetValue(common.Confidence) is not null && call.Range(lossRange) is null && common.Margin(call) is null
            ? ["--confidence has no effect here. Add --loss-range for a bound that holds with that confidence."]
            : []);

    private DroError? Conflict(ParseResult call) => common.Conflict(call) ?? call.AtMostOne(prices, returns)
        ?? (call.GetValue(common.MaxDensity) is not null && !common.UsesFormula(call) ? Misuse("A portfolio uses --max-density only in the paper's formula.", "Leave it out, or add --holder.") : null);

    private PortfolioSettings Settings(ParseResult call)
    {
        var (usual, seed) = (new PortfolioSettings(), call.GetValue(common.Seed) ?? 0);
        return new()
        {
            Tail = call.GetValue(tail) ?? usual.Tail,
            RiskAversion = call.GetValue(riskAversion) ?? usual.RiskAversion,
            Method = call.GetValue(common.Method) ?? usual.Method,
            Smoothing = call.GetValue(common.Smoothing),
            FreeMass = call.GetValue(common.FreeMass),
            Kernel = call.GetValue(common.Kernel),
            Bandwidth = call.GetValue(common.Bandwidth) is { } width ? Bandwidth.Of(width) : null,
            Margin = common.Margin(call),
            Nodes = call.GetValue(nodes),
            Radius = call.GetValue(common.Radius),
            Support = call.Range(common.Support),
            Solver = call.GetValue(common.Solver) ?? usual.Solver,
            Validation = call.GetValue(split) switch
            {
                Split.Folds => Validation.KFold(),
                Split.Time => Validation.TimeOrdered(),
                Split.Holdout => Validation.Holdout(seed: seed),
                _ => null,
            },
            LossRange = call.Range(lossRange),
            Confidence = common.Level(call),
            TrustReturns = call.GetValue(returns) || call.GetValue(prices),
            Seed = seed,
        };
    }
}
