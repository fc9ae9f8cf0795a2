namespace Dro;

/// <summary>
/// The worst case in a Wasserstein ball. At a price λ for each unit of distance, a point moves to the box's edge along every axis on
/// which its best piece is steeper than λ; the price is set so that the points use the radius. With no box it is the steepest slope.
/// </summary>
internal sealed class WassersteinOracle(WassersteinSet set, Loss loss) : IOracle
{
    private readonly Pricer pricer = new(loss);
    private readonly Matrix rows = set.Typical;
    private readonly double[] moved = new double[loss.Outcomes];
    private Func<Option<Distribution>> distribution = () => default;

    public Scenarios? Scenarios => IsBoxed ? null : new(rows, Enumerable.Repeat(1.0 / rows.Rows, rows.Rows).ToValues(), set.Radius);

    private bool IsBoxed => set.Radius > 0 && set.Box.Count > 0;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        pricer.MoveTo(x);
        var (piece, axis, steepest) = (0, 0, 0.0);
        for (var k = 0; k < loss.Pieces.Count; k++)
        {
            var j = System.Numerics.Tensors.TensorPrimitives.IndexOfMaxMagnitude(pricer.Slope(k));
            (piece, axis, steepest) = Math.Abs(pricer.Slope(k)[j]) > Math.Abs(steepest) ? (k, j, pricer.Slope(k)[j]) : (piece, axis, steepest);
        }

        return (IsBoxed ? InBox(Math.Abs(steepest), slope) : Unboxed(piece, axis, steepest, slope)).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, () => distribution());

    private Bracket Unboxed(int piece, int axis, double steepest, Span<double> slope)
    {
        var (cost, size, share, mover) = (set.Radius * Math.Abs(steepest), set.Radius * Math.Abs(steepest), 1.0 / rows.Rows, -1);
        for (var i = 0; i < rows.Rows; i++)
        {
            var value = pricer.Add(rows.Row(i), share);
            (cost, size, mover) = (cost + (share * value), size + (share * Math.Abs(value)), pricer.Active == piece ? i : mover);
        }

        pricer.Drain(slope);
        Array.Clear(moved);
        moved[axis] = set.Radius * Math.Sign(steepest);
        if (set.Radius > 0)
        {
            loss.Pieces[piece].AddGradient(0, moved, slope);
        }

        // One point on the steepest piece can use the whole radius. If there is none, the worst case is only approached.
        distribution = () =>
        {
            double[] cells = [.. rows.Cells.Span];
            cells[(Math.Max(0, mover) * rows.Columns) + axis] += rows.Rows * moved[axis];
            return mover < 0 && moved[axis] != 0 ? default(Option<Distribution>) : Distribution.Of(new(cells, rows.Columns), [.. Enumerable.Repeat(share, rows.Rows)]);
        };
        return new(cost, cost, size);
    }

    private Bracket InBox(double steepest, Span<double> slope)
    {
        double MeanDistance(double price) => Enumerable.Range(0, rows.Rows).Average(i => Move(i, price));

        // The points that the two sides of the price send farthest and nearest are blended to use exactly the radius.
        var price = Roots.Narrow(price => set.Radius - MeanDistance(price), (0, steepest), 1e-12 * steepest);
        var (far, near) = (MeanDistance(price.Low), MeanDistance(price.High));
        var farShare = far > near ? Math.Clamp((set.Radius - near) / (far - near), 0, 1) : 0;
        var (cells, masses, cost, size, nearCost) = (new double[2 * rows.Cells.Count], new double[2 * rows.Rows], 0.0, 0.0, 0.0);
        for (var i = 0; i < masses.Length; i++)
        {
            var isFar = i % 2 == 0;
            Move(i / 2, isFar ? price.Low : price.High);
            moved.CopyTo(cells, i * rows.Columns);
            masses[i] = (isFar ? farShare : 1 - farShare) / rows.Rows;
            var value = pricer.Add(moved, masses[i]);
            (cost, size, nearCost) = (cost + (masses[i] * value), size + (masses[i] * Math.Abs(value)), nearCost + (isFar ? 0 : value / rows.Rows));
        }

        pricer.Drain(slope);
        distribution = () => Distribution.Of(new(cells, rows.Columns), masses);
        return new(cost, nearCost + (price.High * (set.Radius - near)), size);
    }

    /// <summary>Leaves the row's best destination in the scratch point, and gives the distance to it.</summary>
    private double Move(int row, double price)
    {
        var (best, chosen) = (double.NegativeInfinity, 0);
        for (var k = 0; k < loss.Pieces.Count; k++)
        {
            var gain = Follow(row, k, price).Gain;
            (best, chosen) = gain > best ? (gain, k) : (best, chosen);
        }

        return Follow(row, chosen, price).Distance;
    }

    private (double Gain, double Distance) Follow(int row, int piece, double price)
    {
        var (value, distance) = (pricer.Intercept(piece), 0.0);
        var point = rows.Row(row);
        var slope = pricer.Slope(piece);
        for (var j = 0; j < moved.Length; j++)
        {
            moved[j] = slope[j] > price ? set.Box[j].High : slope[j] < -price ? set.Box[j].Low : point[j];
            (value, distance) = (value + (slope[j] * moved[j]), distance + Math.Abs(moved[j] - point[j]));
        }

        return (value - (price * distance), distance);
    }
}
