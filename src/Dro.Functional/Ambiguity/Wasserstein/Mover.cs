using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Moves one term's share of each row to where it gains most, at a price for each unit of distance: to the box's edge,
/// along every axis on which its best piece is steeper than the price. A 1-norm is a sum over the axes, so the terms of
/// a sum move apart from each other (docs/method.md#sums).
/// </summary>
internal sealed class Mover(Summand term, WeightedRows data, Values<Interval> wholeBox)
{
    private const double RelativeRounding = 1e-14;

    private readonly Pricer pricer = new(term.Loss);
    private readonly Interval[] box = wholeBox.Items[term.Outcomes];
    private readonly double[] destination = new double[term.Loss.Outcomes];

    public Summand Term => term;

    /// <summary>At this price nothing moves.</summary>
    public double SteepestSlope => Math.Abs(Steepest.Of(pricer).Slope);

    /// <summary>Each piece's steepest rise toward an open end of the box. Its slope is 0 if there is none.</summary>
    public IEnumerable<Steepest> Escapes => Enumerable.Range(0, term.Loss.Pieces.Count).Select(EscapeOn);

    public void MoveTo(ReadOnlySpan<double> decision) => pricer.MoveTo(decision[term.Decisions]);

    /// <summary>
    /// The mean cost where the rows go at this price, as a cut whose slope in it is minus their distance.
    /// </summary>
    public PartCut CutAt(int part, double price)
    {
        var cost = default(SizedSum);
        var distance = 0.0;
        var masses = data.Masses.Span;
        for (var row = 0; row < masses.Length; row++)
        {
            var trip = Send(row, price, destination);
            pricer.AddKnown(destination, masses[row], trip.Piece);
            cost.Add(masses[row] * trip.Cost);
            distance += masses[row] * trip.Distance;
        }

        var slope = new double[term.Loss.Decisions];
        pricer.Drain(slope);
        return new(part, term.FirstDecision, slope, cost.Value, cost.Size, -distance);
    }

    /// <summary>What a mean distance along a way out of the box gains, and its slope in the decision.</summary>
    public PartCut CutOf(Steepest way, int part, double distance)
    {
        var slope = new double[term.Loss.Decisions];
        Array.Clear(destination);
        destination[way.Axis] = distance * Math.Sign(way.Slope);
        term.Loss.Pieces[way.Piece].AddGradient(mass: 0, destination, slope);
        var gain = distance * Math.Abs(way.Slope);
        return new(part, term.FirstDecision, slope, gain, gain);
    }

    /// <summary>Writes the row's best destination.</summary>
    public Trip Send(int row, double price, Span<double> place)
    {
        var origin = data.Points.Row(row)[term.Outcomes];
        var last = term.Loss.Pieces.Count - 1;
        var best = Follow(origin, 0, price, place);
        for (var piece = 1; piece <= last; piece++)
        {
            var trip = Follow(origin, piece, price, place);
            best = trip.Gain(price) > best.Gain(price) ? trip : best;
        }

        return best.Piece == last ? best : Follow(origin, best.Piece, price, place);
    }

    public bool IsOnPiece(ReadOnlySpan<double> outcome, int piece)
    {
        var intercept = pricer.Intercept(piece);
        var rise = TensorPrimitives.Dot(pricer.Slope(piece), outcome);
        var rounding = RelativeRounding * (Math.Abs(intercept) + Math.Abs(rise));
        return intercept + rise >= pricer.Value(outcome) - rounding;
    }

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

    private double DearerEdge(int axis, double slope) => slope > 0 ? box[axis].High : box[axis].Low;

    private Trip Follow(ReadOnlySpan<double> origin, int piece, double price, Span<double> place)
    {
        var slope = pricer.Slope(piece);
        var cost = pricer.Intercept(piece);
        var distance = 0.0;
        for (var axis = 0; axis < place.Length; axis++)
        {
            place[axis] = Math.Abs(slope[axis]) > price ? DearerEdge(axis, slope[axis]) : origin[axis];
            cost += slope[axis] * place[axis];
            distance += Math.Abs(place[axis] - origin[axis]);
        }

        return new(piece, cost, distance);
    }

    /// <summary>A piece, its value at a destination, and how far that is.</summary>
    public readonly record struct Trip(int Piece, double Cost, double Distance)
    {
        public double Gain(double price) => Cost - (price * Distance);
    }
}
