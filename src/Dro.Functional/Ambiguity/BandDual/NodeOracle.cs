namespace Dro;

/// <summary>
/// The worst case over a band of several variables, on random nodes. The dearest corner moves with the decision, so nodes are
/// drawn again, tilted toward each corner met so far, until fresh ones agree with those that were solved on.
/// </summary>
internal sealed class NodeOracle : IBandOracle
{
    private const int Replicates = 16, MostRedraws = 6;
    private const double NegligibleMass = 1e-7;

    private readonly IBand band;
    private readonly Loss loss;
    private readonly Nodes untilted;
    private NodeSum sum;
    private Values<Tilt> tilts;
    private int redraws;

    private NodeOracle(IBand band, Loss loss, Nodes nodes) => (this.band, this.loss, untilted, sum) = (band, loss, nodes, new(nodes, loss));

    public double Tolerance => 1e-4;

    public double FreeMass => sum.Nodes.FreeMass;

    /// <summary>When the free mass is too small to matter, the band is one weighted sample.</summary>
    public Scenarios? Scenarios => FreeMass <= NegligibleMass ? new(untilted.Points, untilted.Floor, 0) : null;

    public static Fin<NodeOracle> Of(IBand band, Loss loss) => band.Draw(0, []).Map(nodes => new NodeOracle(band, loss, nodes));

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope) =>
        AimOnce(x) is { } error ? error : sum.Integrate(x, null, slope).Bracket.IfFinite();

    public Fin<DualValue> Dual(ReadOnlySpan<double> x, double? level)
    {
        if (AimOnce(x) is { } error)
        {
            return error;
        }

        var slope = new double[x.Length];
        var found = sum.Integrate(x, level, slope);
        return found.Bracket.IfFinite().Map(bracket => new DualValue(bracket.Upper, found.Level, slope.Freeze(), FreeMass - found.Filled));
    }

    public Fin<bool> Widen(ReadOnlySpan<double> x)
    {
        if (tilts.Count == 0 || redraws++ >= MostRedraws)
        {
            return false;
        }

        var slope = new double[x.Length];
        var before = sum.Integrate(x, null, slope).Bracket;
        return Aim(x) is { } error ? error : sum.Integrate(x, null, slope).Bracket.Upper > before.Upper + (2e-3 * before.Size);
    }

    /// <summary>The mean over independent sets of fresh nodes, whose spread gives the standard error.</summary>
    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance)
    {
        var (aimed, costs, slope, meanSlope) = (Toward(x), new double[Replicates], new double[x.Length], new double[x.Length]);
        Option<Distribution> distribution = default;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            if (band.Draw(replicate + 1, aimed).Map(nodes => new NodeSum(nodes, loss)).Failed(out var fresh, out var error)
                || fresh.Integrate(x, null, slope).Bracket.IfFinite().Failed(out var bracket, out error))
            {
                return error;
            }

            costs[replicate] = bracket.Upper;
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(slope, 1.0 / Replicates, meanSlope, meanSlope);
            distribution = replicate == 0 ? Distribution.Of(fresh.Nodes.Points, fresh.Masses) : distribution;
        }

        var (cost, standardError) = Moments.MeanWithError(costs);
        return new WorstCase(cost, cost, meanSlope.Freeze(), distribution, standardError, assurance.AtMost(
            Guarantee.Asymptotic, "The band holds at this sample size, but its worst case is estimated from random draws, which can err either way."));
    }

    public (double Floor, double Room) Draw(ref RandomStream random, Span<double> outcome)
    {
        var nodes = sum.Nodes;
        var node = random.Below(nodes.Points.Rows);
        nodes.Points.Row(node).CopyTo(outcome);
        return (nodes.Floor[node] * nodes.Points.Rows, nodes.Room[node] * nodes.Points.Rows);
    }

    private DroError? AimOnce(ReadOnlySpan<double> x) => tilts.Count == 0 ? Aim(x) : null;

    private DroError? Aim(ReadOnlySpan<double> x)
    {
        if (Toward(x) is not { Count: > 0 } more)
        {
            return null;
        }

        tilts = [.. tilts, .. more];
        if (!band.Draw(0, tilts).Failed(out var nodes, out var error))
        {
            sum = new(nodes, loss);
        }

        return error;
    }

    /// <summary>A tilt for each piece of the loss that can be dearest in the box, or one found by differences for a loss with no pieces.</summary>
    private Values<Tilt> Toward(ReadOnlySpan<double> x)
    {
        if (untilted.LogCornerShare > -1 || untilted.FreeMass <= NegligibleMass)
        {
            return [];
        }

        var (pricer, box) = (new Pricer(loss).MoveTo(x), band.Box);
        if (loss.Functions is not null)
        {
            return [Tilt.Toward(SlopeAtDearestCorner(pricer, box), box, untilted.LogCornerShare)];
        }

        var pieces = Enumerable.Range(0, loss.Pieces.Count).Select(k => (
            Tilt: Tilt.Toward(pricer.Slope(k), box, untilted.LogCornerShare),
            Top: pricer.Intercept(k) + pricer.Slope(k).ToArray().Zip(box, (slope, range) => Math.Max(slope * range.Low, slope * range.High)).Sum())).ToArray();
        var dearest = pieces.Select(piece => pricer.Value(piece.Tilt.Mean(box))).Max();
        return pieces.OrderByDescending(piece => piece.Top).Where((piece, rank) => rank == 0 || piece.Top >= dearest).Take(8).Select(piece => piece.Tilt).ToValues();
    }

    /// <summary>Climbs from the centre an axis at a time, and measures each axis's slope toward the side that it chose.</summary>
    private static double[] SlopeAtDearestCorner(Pricer pricer, Values<Interval> box)
    {
        var (corner, slope) = (box.Select(range => range.Middle).ToArray(), new double[box.Count]);
        for (var step = 0; step < 2 * box.Count; step++)
        {
            var j = step % box.Count;
            double At(double value)
            {
                corner[j] = value;
                return pricer.Value(corner);
            }

            var (low, middle, high) = (At(box[j].Low), At(box[j].Middle), At(box[j].High));
            corner[j] = high >= low ? box[j].High : box[j].Low;
            var rise = (high >= low ? high - middle : middle - low) / box[j].Width;
            slope[j] = double.IsFinite(rise) ? rise : 0;
        }

        return slope;
    }
}
