using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// The worst case in a Wasserstein ball inside a box: v(x) = the least over λ of λ · radius + the mean over rows of
/// max (f − λ · distance). At a price λ for each unit of distance, a row moves to the box's edge along every axis on
/// which its best piece is steeper than λ. The price is set so that the rows use the radius. Where the box is open, λ
/// is at least the steepest slope that way, and any radius that is left earns that slope.
/// </summary>
internal sealed class BoxedBallOracle(WassersteinSet set, Loss loss) : IOracle
{
    private const double PriceTolerance = 1e-12;
    private const double RelativeRounding = 1e-14;

    private readonly Pricer pricer = new(loss);
    private readonly Matrix rows = set.Typical;
    private readonly Values<double> weights = set.Data.Masses;
    private readonly double[] destination = new double[loss.Outcomes];

    // The last worst case: each row's far destination and then its near one.
    private readonly double[] points = new double[2 * set.Typical.Cells.Count];
    private readonly double[] masses = new double[2 * set.Typical.Rows];

    /// <summary>The steepest way out of the box at the last decision. Its slope is 0 if there is none.</summary>
    private Steepest escape;

    /// <summary>The part of the radius that the last worst case spent on that way out.</summary>
    private double spare;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        var steepest = Math.Abs(Steepest.Of(pricer.MoveTo(x)).Slope);
        escape = SteepestEscape();
        var leastPrice = Math.Abs(escape.Slope);
        var price = Roots.Narrow(
            trial => set.Radius - MeanDistance(trial),
            (leastPrice, steepest),
            PriceTolerance * steepest
        );

        // The two sides of the price send the rows too far and too near. A blend of them uses exactly the radius.
        var far = MeanDistance(price.Low);
        var near = MeanDistance(price.High);
        var farShare = far > near ? Math.Clamp((set.Radius - near) / (far - near), 0, 1) : 0;
        spare = leastPrice > 0 ? Math.Max(0, set.Radius - far) : 0;

        var cost = leastPrice * spare;
        var size = cost;
        var nearCost = 0.0;
        double Send(int row, int point, double atPrice, double share)
        {
            Move(row, atPrice);
            destination.CopyTo(points, point * rows.Columns);
            masses[point] = share * weights[row];
            var value = pricer.Add(destination, masses[point]);
            cost += masses[point] * value;
            size += masses[point] * Math.Abs(value);
            return value;
        }

        for (var row = 0; row < rows.Rows; row++)
        {
            Send(row, 2 * row, price.Low, farShare);
            nearCost += weights[row] * Send(row, (2 * row) + 1, price.High, 1 - farShare);
        }

        pricer.Drain(slope);
        if (spare > 0)
        {
            Array.Clear(destination);
            destination[escape.Axis] = spare * Math.Sign(escape.Slope);
            loss.Pieces[escape.Piece].AddGradient(mass: 0, destination, slope);
        }

        var dualBound = nearCost + (price.High * (set.Radius - near));
        return new Bracket(cost, dualBound, size).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, WorstLaw);

    /// <summary>
    /// One point on a piece that leaves the box most steeply can take the spare radius. With none, the worst case is
    /// only approached.
    /// </summary>
    private Option<Distribution> WorstLaw()
    {
        double[] cells = [.. points];
        if (spare == 0)
        {
            return Distribution.OfPoints(new(cells, rows.Columns), masses);
        }

        var waysOut = Enumerable.Range(0, loss.Pieces.Count).Select(EscapeOn);
        foreach (var way in waysOut.Where(way => Math.Abs(way.Slope) == Math.Abs(escape.Slope)))
        {
            for (var point = 0; point < masses.Length; point++)
            {
                var place = cells.AsSpan(point * rows.Columns, rows.Columns);
                if (masses[point] > 0 && IsOnPiece(place, way.Piece))
                {
                    place[way.Axis] += Math.Sign(way.Slope) * spare / masses[point];
                    return Distribution.OfPoints(new(cells, rows.Columns), masses);
                }
            }
        }

        return Prelude.None;
    }

    private bool IsOnPiece(ReadOnlySpan<double> outcome, int piece)
    {
        var intercept = pricer.Intercept(piece);
        var rise = TensorPrimitives.Dot(pricer.Slope(piece), outcome);
        var rounding = RelativeRounding * (Math.Abs(intercept) + Math.Abs(rise));
        return intercept + rise >= pricer.Value(outcome) - rounding;
    }

    private Steepest SteepestEscape()
    {
        var steepest = default(Steepest);
        for (var piece = 0; piece < loss.Pieces.Count; piece++)
        {
            var way = EscapeOn(piece);
            steepest = Math.Abs(way.Slope) > Math.Abs(steepest.Slope) ? way : steepest;
        }

        return steepest;
    }

    /// <summary>The piece's steepest rise toward an open end of the box.</summary>
    private Steepest EscapeOn(int piece)
    {
        var slope = pricer.Slope(piece);
        var steepest = default(Steepest);
        for (var axis = 0; axis < slope.Length; axis++)
        {
            if (double.IsInfinity(DearerEdge(axis, slope[axis])) && Math.Abs(slope[axis]) > Math.Abs(steepest.Slope))
            {
                steepest = new(piece, axis, slope[axis]);
            }
        }

        return steepest;
    }

    private double DearerEdge(int axis, double slope) => slope > 0 ? set.Box[axis].High : set.Box[axis].Low;

    private double MeanDistance(double price)
    {
        var mean = 0.0;
        for (var row = 0; row < rows.Rows; row++)
        {
            mean += weights[row] * Move(row, price);
        }

        return mean;
    }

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
            destination[axis] = Math.Abs(slope[axis]) > price ? DearerEdge(axis, slope[axis]) : origin[axis];
            value += slope[axis] * destination[axis];
            distance += Math.Abs(destination[axis] - origin[axis]);
        }

        return new(value - (price * distance), distance);
    }

    /// <summary>The piece's value at a destination less the price of getting there, and how far that is.</summary>
    private readonly record struct Trip(double Gain, double Distance);
}
