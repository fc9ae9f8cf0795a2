namespace Dro.Charts;

public static partial class Plot
{
    // Each point is a search of its own, and a report draws many such curves.
    private const int BoundPoints = 21;

    /// <summary>The worst-case cost v(x) of a decision that is one number, under each set, with the true expected cost if it is known.</summary>
    public static Fin<Figure> Bound(IEnumerable<IAmbiguitySet> sets, Loss loss, Interval decisions, Func<double, double>? truth = null, string label = "decision") =>
        !(decisions.Width > 0 && double.IsFinite(decisions.Width))
            ? new DroError(ErrorKind.InvalidSetting, $"The decisions to draw are {decisions}.", "Give two finite numbers, the smaller first.")
            : sets.Select(set => BoundCurve(set.Method, set, loss, Series.Even(decisions, BoundPoints))).AllOrFirstError().Map(curves => Lines(
                "Worst-case cost of each decision", label, "expected cost",
                [.. curves, .. truth is null ? Values.Of<Curve>() : [Curve.Of("true cost", decisions, truth) with { IsReference = true }]]));

    /// <summary>The bound on each order near a plan's own, beside what that order would have cost on the history.</summary>
    public static Fin<Figure> Bound(OrderPlan plan)
    {
        var (demand, orders) = (plan.Demand, Values.Of(plan.Chosen.Order, plan.Robust.Order, plan.SampleAverage.Order));
        var margin = 0.3 * Values.Of(demand.Range.Width, orders.Max() - orders.Min(), demand.Resolution, demand.Range.Width > 0 ? 0 : Math.Max(1, orders.Max())).Max();
        var places = Series.Even((Math.Max(0, orders.Min() - margin), orders.Max() + margin), BoundPoints)
            .Select(order => demand.Resolution > 0 ? demand.Resolution * Math.Round(order / demand.Resolution) : order).Concat(orders).Distinct().Order().ToValues();
        Mark Point(string name, Ink ink, PricedOrder order) => new(name, Stroke.Points, ink, [order.Order], [order.Bound]);

        return from bound in BoundCurve("cost bound", plan.Set, plan.Loss, places)
               from history in BoundCurve("cost on history", demand.SampleAverage(), plan.Loss, places)
               select new Figure("Cost bound of each order", new Pane(
                   new("order"),
                   new("average cost a period") { FromZero = true },
                   [
                       Drawn(bound, Ink.Blue) with { Stroke = Stroke.Line },
                       Drawn(history, Ink.Grey) with { Stroke = Stroke.Dashed },
                       Point("chosen order", Ink.Red, plan.Chosen),
                       Point("sample average's order", Ink.Green, plan.SampleAverage),
                   ]));
    }

    /// <summary>
    /// How far SGD's averaged iterates are above the exact optimum v*, beside the rate (1 + ln(k + 1)) / (√(k + 2) − 1) that the theory gives
    /// for the mean gap. The theory's constant is unknown, so the rate is drawn with the least one that keeps it above this run.
    /// </summary>
    /// <param name="dual">The objective.</param>
    /// <param name="iterates">Its iterates, from <see cref="Sgd.SgdIterates"/>.</param>
    /// <param name="steps">How many of them to follow.</param>
    public static Fin<Figure> Convergence(Dual dual, IEnumerable<Iterate> iterates, int steps = 10_000)
    {
        if (steps < 1)
        {
            return new DroError(ErrorKind.InvalidSetting, $"The number of steps is {steps}.", "Give 1 or more.");
        }

        var wanted = Series.Even((0, Math.Log(steps)), 60).Select(log => (long)Math.Round(Math.Exp(log))).ToHashSet();
        var seen = iterates.TakeWhile(iterate => iterate.Index <= steps).Where(iterate => wanted.Contains(iterate.Index)).ToValues();
        Fin<Curve> Gaps(string name, double least, Func<Iterate, double?> level) => seen
            .Select(iterate => dual.At(iterate.AverageDecision, level(iterate)).Map(at => ((double)iterate.Index, at.Value > least ? at.Value - least : double.NaN)))
            .AllOrFirstError().Map(points => new Curve(name, points));
        static double Rate(double k) => (1 + Math.Log(k + 1)) / (Math.Sqrt(k + 2) - 1);

        // SGD does not round its order, so neither may the optimum that it is measured against. A loss rebuilt from its pieces is never rounded.
        return from loss in dual.Loss.Pieces.Count > 0 ? Loss.Piecewise(dual.Loss.Pieces.Span).Bind(free => free.Over(dual.Loss.Feasible)) : dual.Loss
               from exact in dual.Set.Minimize(loss)
               from least in dual.At(exact.Decision)
               from joint in Gaps("dual gap F(x, λ) − v*", least.Value, iterate => iterate.AverageLevel)
               from alone in Gaps("decision's gap v(x) − v*", least.Value, _ => null)
               let scale = joint.Points.Select(point => point.Y / Rate(point.X)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max()
               let rate = Curve.Of("theoretical rate, ln k / √k", joint.Points.Select(point => point.X), k => scale * Rate(k)) with { IsReference = true }
               select Lines("Convergence of SGD's averaged iterates", "step k", "gap to the optimum", [joint, alone, rate], logX: true, logY: true);
    }

    private static Fin<Curve> BoundCurve(string name, IAmbiguitySet set, Loss loss, Values<double> places) =>
        places.Select(place => set.WorstCase(loss, place).Map(worst => (place, worst.Cost))).AllOrFirstError().Map(points => new Curve(name, points));
}
