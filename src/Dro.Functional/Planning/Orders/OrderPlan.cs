namespace Dro;

/// <summary>An order, the bound on its expected cost under a plan's set, and its mean cost on the history.</summary>
public sealed record PricedOrder(double Order, double Bound, double HistoryCost);

/// <summary>Where a plan's order came from.</summary>
public enum OrderRule
{
    /// <summary>It has the least bound.</summary>
    Robust,

    /// <summary>It was tuned for average cost.</summary>
    Tuned,

    /// <summary>The user gave it.</summary>
    Given,
}

/// <summary>An order, with what is needed to judge it.</summary>
/// <param name="Demand">The history.</param>
/// <param name="Loss">The newsvendor loss.</param>
/// <param name="Set">The set that gives every bound here. They all hold together.</param>
/// <param name="Rule">Where the chosen order came from.</param>
/// <param name="Chosen">The order to place.</param>
/// <param name="Robust">The order with the least bound.</param>
/// <param name="SampleAverage">The order that would have been best on the history.</param>
/// <param name="WorstCase">The chosen order's worst case.</param>
/// <param name="Gap">No order's bound is lower than the chosen one's by more than this.</param>
/// <param name="Scores">The tuning table, if anything was tuned.</param>
public sealed record OrderPlan(
    Sample Demand, Loss Loss, IAmbiguitySet Set, OrderRule Rule, PricedOrder Chosen, PricedOrder Robust, PricedOrder SampleAverage,
    WorstCase WorstCase, double Gap, Values<Score> Scores)
{
    /// <summary>The sense in which the bounds hold.</summary>
    public Assurance Assurance => WorstCase.Assurance;
}

/// <summary>Plans one item's order from its demand.</summary>
public static class Newsvendor
{
    /// <summary>The order and its bound, beside the sample average's.</summary>
    public static Fin<OrderPlan> PlanOrder(this Sample demand, OrderSettings settings)
    {
        if (settings.Checked().Failed(out var loss, out var error)
            || SetFor(demand, settings, loss).Failed(out var built, out error)
            || settings.Solver.Solve(built.Set, loss, settings.Seed).Failed(out var robust, out error))
        {
            return error;
        }

        var (set, usual) = (built.Set, OrderRules.SampleAverage(demand, settings));
        Fin<(PricedOrder Order, WorstCase Worst)> Price(double order) => (order == robust.Decision[0] ? robust.WorstCase : set.WorstCase(loss, order))
            .Map(worst => (new PricedOrder(order, worst.Cost, Scoring.By(loss).Outcomes([order], Panel.Of(demand).Rows).Average()), worst));

        // The sample average's order can be as good within the solver's tolerance, and is then the plainer choice.
        return from usually in Price(usual)
               from least in usually.Worst.Cost <= robust.Cost + (1e-12 * Math.Abs(robust.Cost)) ? usually : Price(robust.Decision[0])
               from pick in settings.Tune ? OrderRules.Tuned(demand, settings, loss) : (Order: settings.Order ?? least.Order.Order, built.Scores)
               from chosen in pick.Order == least.Order.Order ? least : Price(pick.Order)
               select new OrderPlan(
                   demand, loss, set, settings.Tune ? OrderRule.Tuned : settings.Order is null ? OrderRule.Robust : OrderRule.Given,
                   chosen.Order, least.Order, usually.Order,
                   chosen.Worst with { Assurance = chosen.Worst.Assurance.Warning(Warnings(demand)) },
                   Math.Max(0, chosen.Worst.Cost - robust.Cost + robust.Gap), pick.Scores);
    }

    /// <summary>The chosen order and its bound, without the comparisons that a plan adds.</summary>
    internal static Fin<(double Order, double Bound)> Decide(Sample demand, OrderSettings settings) =>
        from loss in settings.Checked()
        from built in SetFor(demand, settings, loss)
        from decided in settings.Tune || settings.Order is not null || settings.Method == Method.SampleAverage
            ? from order in settings.Tune ? OrderRules.Tuned(demand, settings, loss).Map(pick => pick.Order) : settings.Order ?? OrderRules.SampleAverage(demand, settings)
              from worst in built.Set.WorstCase(loss, order)
              select (order, worst.Cost)
            : settings.Solver.Solve(built.Set, loss, settings.Seed).Map(solution => (solution.Decision[0], solution.Cost))
        select decided;

    private static IEnumerable<string> Warnings(Sample demand) => Strays.Warnings(demand.Values, "")
        .Concat(demand.Sorted[0] < 0 ? ["Some demand is negative. Check that returns or corrections belong in the history."] : []);

    private static Fin<(IAmbiguitySet Set, Values<Score> Scores)> SetFor(Sample demand, OrderSettings settings, Loss loss)
    {
        var (support, confidence, seed) = (settings.Support, settings.Confidence, settings.Seed);
        if (settings.Method == Method.Wasserstein && settings.Radius is null)
        {
            return TunedBall(demand, settings, loss);
        }

        var set = settings.Method switch
        {
            Method.ShapeSet => demand.ShapeSet(support, settings.Shape, confidence, settings.MaxDensity, seed: seed).Map<IAmbiguitySet>(found => found),
            Method.ShapeBand => demand.ShapeBand(support, settings.Shape ?? Shape.Unimodal, settings.MaxDensity.GetValueOrDefault(), confidence, settings.GroupSize, seed: seed).Bind(Duals.AsSet),
            Method.KernelBand => demand.KernelEstimate(settings.Kernel ?? Kernel.Gaussian, settings.Bandwidth, support, seed)
                .Bind(estimate => estimate.Band(settings.Margin ?? Margin.Bootstrap(confidence))).Bind(Duals.AsSet),
            Method.KolmogorovSmirnov => demand.KolmogorovSmirnov(support, confidence).Map<IAmbiguitySet>(found => found),
            Method.Wasserstein => demand.Wasserstein(settings.Radius.GetValueOrDefault(), support),
            _ => support is { } range && Spread.Check(range, demand.Range, "") is { } outside ? outside : Fin<IAmbiguitySet>.Succ(demand.SampleAverage()),
        };
        return set.Map(found => (found, Values.Of<Score>()));
    }

    private static Fin<(IAmbiguitySet, Values<Score>)> TunedBall(Sample demand, OrderSettings settings, Loss loss)
    {
        var usual = OrderRules.Deviation(demand) / Math.Sqrt(demand.Count);
        return from tuned in OrderRules.Validated(
                   demand, settings, loss, Values.Of(1, 0.1, 0.3, 3).Select(factor => new Choice("radius", factor * usual)).ToValues(),
                   (part, radius) => part.Wasserstein(radius.Value, settings.Support).Bind(ball => ball.Decide(loss)))
               from ball in demand.Wasserstein(tuned.Best.Value, settings.Support)
               select (ball, tuned.Scores);
    }
}
