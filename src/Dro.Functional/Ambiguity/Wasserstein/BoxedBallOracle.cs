namespace Dro;

/// <summary>
/// The worst case in a Wasserstein ball inside a box: v(x) = the least over λ of λ · radius + the mean over rows of
/// max (f − λ · distance). At a price λ for each unit of distance, a row moves to the box's edge along every axis on
/// which its best piece is steeper than λ. The price is set so that the rows use the radius.
/// </summary>
internal sealed class BoxedBallOracle(WassersteinSet set, Loss loss) : IOracle
{
    private const double PriceTolerance = 1e-12;

    private readonly Pricer pricer = new(loss);
    private readonly Matrix rows = set.Typical;
    private readonly double[] destination = new double[loss.Outcomes];

    // The last worst case: each row's far destination and then its near one.
    private readonly double[] points = new double[2 * set.Typical.Cells.Count];
    private readonly double[] masses = new double[2 * set.Typical.Rows];

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        var steepest = Math.Abs(Steepest.Of(pricer.MoveTo(x)).Slope);
        var price = Roots.Narrow(trial => set.Radius - MeanDistance(trial), (0, steepest), PriceTolerance * steepest);

        // The two sides of the price send the rows too far and too near. A blend of them uses exactly the radius.
        var far = MeanDistance(price.Low);
        var near = MeanDistance(price.High);
        var farShare = far > near ? Math.Clamp((set.Radius - near) / (far - near), 0, 1) : 0;

        var cost = 0.0;
        var size = 0.0;
        var nearCost = 0.0;
        double Send(int row, int point, double atPrice, double share)
        {
            Move(row, atPrice);
            destination.CopyTo(points, point * rows.Columns);
            masses[point] = share / rows.Rows;
            var value = pricer.Add(destination, masses[point]);
            cost += masses[point] * value;
            size += masses[point] * Math.Abs(value);
            return value;
        }

        for (var row = 0; row < rows.Rows; row++)
        {
            Send(row, 2 * row, price.Low, farShare);
            nearCost += Send(row, (2 * row) + 1, price.High, 1 - farShare) / rows.Rows;
        }

        pricer.Drain(slope);
        var dualBound = nearCost + (price.High * (set.Radius - near));
        return new Bracket(cost, dualBound, size).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) =>
        this.Reported(x, assurance, () => Distribution.OfPoints(new([.. points], rows.Columns), masses));

    private double MeanDistance(double price) => Enumerable.Range(0, rows.Rows).Average(row => Move(row, price));

    /// <summary>Leaves the row's best destination in the scratch point, and gives the distance to it.</summary>
    private double Move(int row, double price)
    {
        var bestGain = double.NegativeInfinity;
        var bestPiece = 0;
        for (var piece = 0; piece < loss.Pieces.Count; piece++)
        {
            var gain = Follow(row, piece, price).Gain;
            if (gain > bestGain)
            {
                bestGain = gain;
                bestPiece = piece;
            }
        }

        return Follow(row, bestPiece, price).Distance;
    }

    private Trip Follow(int row, int piece, double price)
    {
        var origin = rows.Row(row);
        var slope = pricer.Slope(piece);
        var value = pricer.Intercept(piece);
        var distance = 0.0;
        for (var axis = 0; axis < destination.Length; axis++)
        {
            var dearerEdge = slope[axis] > 0 ? set.Box[axis].High : set.Box[axis].Low;
            destination[axis] = Math.Abs(slope[axis]) > price ? dearerEdge : origin[axis];
            value += slope[axis] * destination[axis];
            distance += Math.Abs(destination[axis] - origin[axis]);
        }

        return new(value - (price * distance), distance);
    }

    /// <summary>The piece's value at a destination less the price of getting there, and how far that is.</summary>
    private readonly record struct Trip(double Gain, double Distance);
}
