using static Dro.Words;

namespace Dro;

/// <summary>The cost f(x, ξ) of decision x when the outcome is ξ.</summary>
public delegate double LossValue(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome);

/// <summary>Writes a subgradient of f(x, ξ) in x into <paramref name="subgradient"/>, which starts as zeros.</summary>
public delegate void LossSubgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> subgradient);

/// <summary>A cost f(x, ξ) that is convex in the decision x, with the decisions that are allowed.</summary>
public sealed record Loss
{
    private Loss(FeasibleSet feasible, int outcomes) => (Feasible, Outcomes) = (feasible, outcomes);

    /// <summary>The decisions that are allowed.</summary>
    public FeasibleSet Feasible { get; private init; }

    /// <summary>The number of decision variables.</summary>
    public int Decisions => Feasible.Dimension;

    /// <summary>The number of random variables.</summary>
    public int Outcomes { get; }

    /// <summary>The pieces whose largest value is the loss. Empty for a loss given by functions.</summary>
    public Values<AffinePiece> Pieces { get; private init; }

    internal (LossValue Value, LossSubgradient Subgradient)? Functions { get; private init; }

    /// <summary>Whether the decision is a quantity of the thing observed, and so comes in the data's steps.</summary>
    internal bool IsOrder { get; private init; }

    /// <summary>f = max(shortage · (ξ − x), holding · (x − ξ)) for an order x ≥ 0. Rounded demand gets a rounded order.</summary>
    public static Fin<Loss> Newsvendor(double shortage, double holding) =>
        (CheckCost("shortage", shortage) ?? CheckCost("holding", holding)) is { } error
            ? error
            : new Loss(FeasibleSet.Within([HighsModel.NonNegative]), 1)
            {
                Pieces = [AffinePiece.Of(holding, -holding), AffinePiece.Of(-shortage, shortage)],
                IsOrder = true,
            };

    /// <summary>
    /// The mean of the portfolio's loss −w · ξ plus <paramref name="riskAversion"/> times its CVaR, the mean of its worst
    /// <paramref name="tail"/> share. The decision is the weights w, long only and summing to 1, and then the value at risk β.
    /// </summary>
    public static Fin<Loss> MeanCVaR(int assets, double tail = 0.2, double riskAversion = 10)
    {
        AffinePiece Piece(double onLoss, double onThreshold) => new(
            [.. new double[assets], onThreshold], new double[assets], 0, Enumerable.Range(0, assets).Select(j => new CrossTerm(j, j, -onLoss)).ToValues());

        return (Errors.UnlessShare("tail", tail) ?? Errors.UnlessNonNegative("risk-aversion", riskAversion)) is { } error
            ? error
            : from simplex in FeasibleSet.Simplex(assets)
              from loss in Piecewise(Piece(1, riskAversion), Piece(1 + (riskAversion / tail), riskAversion * (1 - (1 / tail))))
              from constrained in loss.Over(simplex)
              select constrained;
    }

    /// <summary>The largest of the pieces, with every decision allowed. Such losses are integrated exactly.</summary>
    public static Fin<Loss> Piecewise(params ReadOnlySpan<AffinePiece> pieces)
    {
        var all = Values.Of(pieces);
        var (decisions, outcomes) = all.Count == 0 ? (0, 0) : (all[0].Decision.Count, all[0].Outcome.Count);
        bool Fits(AffinePiece piece) => piece.Decision.Count == decisions && piece.Outcome.Count == outcomes
            && piece.Cross.All(term => (uint)term.Decision < decisions && (uint)term.Outcome < outcomes);

        return decisions == 0 || outcomes == 0 || !all.All(Fits)
            ? Errors.Mismatch($"A loss needs pieces that all have the same number of decisions and of outcomes, at least one of each.")
            : !all.SelectMany(piece => piece.Decision.Concat(piece.Outcome).Concat(piece.Cross.Select(term => term.Coefficient)).Append(piece.Constant)).All(double.IsFinite)
                ? Errors.LossNotFinite()
                : new Loss(FeasibleSet.Everywhere(decisions), outcomes) { Pieces = all };
    }

    /// <summary>A loss of one decision and one outcome, from its value and its slope in the decision. Every decision is allowed.</summary>
    /// <example><code>Loss.Of((x, xi) => (x - xi) * (x - xi), (x, xi) => 2 * (x - xi))</code></example>
    public static Fin<Loss> Of(Func<double, double, double> value, Func<double, double, double> subgradient) =>
        Of(1, 1, (x, outcome) => value(x[0], outcome[0]), (x, outcome, slope) => slope[0] = subgradient(x[0], outcome[0]));

    /// <summary>A loss of several decisions and outcomes. The functions must be pure, since threads share them. Every decision is allowed.</summary>
    public static Fin<Loss> Of(int decisions, int outcomes, LossValue value, LossSubgradient subgradient) =>
        (Errors.UnlessBetween("decisions", decisions, 1, FeasibleSet.MostVariables) ?? Errors.UnlessBetween("outcomes", outcomes, 1, FeasibleSet.MostVariables)) is { } error
            ? error
            : new Loss(FeasibleSet.Everywhere(decisions), outcomes) { Functions = (value, subgradient) };

    /// <summary>The same loss over other decisions. A set of fewer variables constrains the first ones, and leaves the rest free.</summary>
    public Fin<Loss> Over(FeasibleSet feasible) => feasible.Dimension > Decisions
        ? Errors.Mismatch($"The feasible set has {feasible.Dimension} variables, but the loss has only {Decisions}.")
        : this with { Feasible = feasible.Extended(Decisions) };

    /// <summary>f(x, ξ).</summary>
    /// <exception cref="ArgumentException">The sizes are not the loss's.</exception>
    public double Value(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome) => PricerFor(decision, outcome).Value(outcome);

    /// <summary>A subgradient of f(x, ξ) in x.</summary>
    /// <exception cref="ArgumentException">The sizes are not the loss's.</exception>
    public Values<double> Subgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
    {
        var (pricer, slope) = (PricerFor(decision, outcome), new double[Decisions]);
        pricer.Add(outcome, 1);
        pricer.Drain(slope);
        return slope.Freeze();
    }

    /// <inheritdoc/>
    public override string ToString() => Say($"A loss of {Decisions} decision and {Outcomes} random variables");

    internal DroError? Check(ReadOnlySpan<double> decision) =>
        decision.Length != Decisions ? Errors.Mismatch($"The decision has {decision.Length} numbers, but the loss needs {Decisions}.")
        : decision.ToArray().All(double.IsFinite) ? null
        : new(ErrorKind.NotFinite, "The decision holds NaN or infinity.", "Give finite numbers.");

    private Pricer PricerFor(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome) => decision.Length == Decisions && outcome.Length == Outcomes
        ? new Pricer(this).MoveTo(decision)
        : throw new ArgumentException(Say($"The loss takes {Decisions} decision and {Outcomes} outcome numbers."));

    private static DroError? CheckCost(string name, double cost) => cost is > 0 and <= 1e100
        ? null
        : new(ErrorKind.NonPositiveCost, Say($"The {name} cost is {cost}."), "Give a finite cost above 0 for each unit.", name);
}
