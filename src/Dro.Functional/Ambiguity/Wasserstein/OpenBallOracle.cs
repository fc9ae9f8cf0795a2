using System.Numerics.Tensors;

namespace Dro;

/// <summary>The steepest slope of any piece of a loss along any axis of the outcome, with its sign.</summary>
internal readonly record struct Steepest(int Piece, int Axis, double Slope)
{
    public static Steepest Of(Pricer pricer)
    {
        var steepest = default(Steepest);
        for (var piece = 0; piece < pricer.Loss.Pieces.Count; piece++)
        {
            var slopes = pricer.Slope(piece);
            var axis = TensorPrimitives.IndexOfMaxMagnitude(slopes);
            if (Math.Abs(slopes[axis]) > Math.Abs(steepest.Slope))
            {
                steepest = new(piece, axis, slopes[axis]);
            }
        }

        return steepest;
    }
}

/// <summary>
/// The worst case in a Wasserstein ball with no box: v(x) = the sample average + radius · the steepest slope.
/// </summary>
internal sealed class OpenBallOracle(WassersteinSet set, Loss loss) : IOracle
{
    private readonly Pricer pricer = new(loss);
    private readonly Matrix rows = set.Typical;
    private readonly Values<double> masses = set.Data.Masses;

    /// <summary>How the worst case moves the mean.</summary>
    private readonly double[] shift = new double[loss.Outcomes];

    /// <summary>A row on the steepest piece, which can make the whole move alone.</summary>
    private int? mover;

    public Scenarios? Scenarios => new(rows, masses, set.Radius);

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        var steepest = Steepest.Of(pricer.MoveTo(x));
        var penalty = set.Radius * Math.Abs(steepest.Slope);
        var cost = penalty;
        var size = penalty;
        mover = null;
        for (var i = 0; i < rows.Rows; i++)
        {
            var share = masses[i];
            var value = pricer.Add(rows.Row(i), share);
            cost += share * value;
            size += share * Math.Abs(value);
            if (pricer.Active == steepest.Piece)
            {
                mover = i;
            }
        }

        pricer.Drain(slope);
        Array.Clear(shift);
        if (set.Radius > 0 && double.IsFinite(steepest.Slope))
        {
            shift[steepest.Axis] = set.Radius * Math.Sign(steepest.Slope);
            loss.Pieces[steepest.Piece].AddGradient(mass: 0, shift, slope);
        }

        return new Bracket(cost, cost, size).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, WorstLaw);

    /// <summary>With no row on the steepest piece, the worst case is only approached.</summary>
    private Option<Distribution> WorstLaw()
    {
        if (shift.All(move => move == 0))
        {
            return Distribution.OfPoints(rows, masses);
        }

        if (mover is not { } row)
        {
            return Prelude.None;
        }

        double[] cells = [.. rows.Cells.Span];
        for (var axis = 0; axis < shift.Length; axis++)
        {
            cells[(row * rows.Columns) + axis] += shift[axis] / masses[row];
        }

        return Distribution.OfPoints(new(cells, rows.Columns), masses);
    }
}
