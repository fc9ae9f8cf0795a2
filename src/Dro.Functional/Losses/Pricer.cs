using System.Numerics.Tensors;

namespace Dro;

/// <summary>A loss at one decision, with the scratch space to price many outcomes and sum their subgradients without allocating.</summary>
internal sealed class Pricer
{
    private readonly AffinePiece[] pieces;
    private readonly double[] decision, slopes, intercepts, masses, moments, sum, scratch;
    private readonly int width;

    public Pricer(Loss loss)
    {
        (Loss, pieces, width) = (loss, loss.Pieces.Items, loss.Outcomes);
        (decision, sum, scratch) = (new double[loss.Decisions], new double[loss.Decisions], new double[loss.Decisions]);
        (slopes, moments) = (new double[pieces.Length * width], new double[pieces.Length * width]);
        (intercepts, masses) = (new double[pieces.Length], new double[pieces.Length]);
    }

    public Loss Loss { get; }

    /// <summary>The piece that gave the last value.</summary>
    public int Active { get; private set; }

    /// <summary>A piece's slope in the outcome.</summary>
    public ReadOnlySpan<double> Slope(int piece) => slopes.AsSpan(piece * width, width);

    public double Intercept(int piece) => intercepts[piece];

    public Pricer MoveTo(ReadOnlySpan<double> x)
    {
        x.CopyTo(decision);
        for (var k = 0; k < pieces.Length; k++)
        {
            var slope = slopes.AsSpan(k * width, width);
            pieces[k].Outcome.Span.CopyTo(slope);
            foreach (var term in pieces[k].Cross.Span)
            {
                slope[term.Outcome] += term.Coefficient * x[term.Decision];
            }

            intercepts[k] = pieces[k].Constant + TensorPrimitives.Dot(pieces[k].Decision.Span, x);
        }

        return this;
    }

    public double Value(double outcome) => Value(new ReadOnlySpan<double>(in outcome));

    public double Value(ReadOnlySpan<double> outcome)
    {
        if (Loss.Functions is { } functions)
        {
            return functions.Value(decision, outcome);
        }

        var (top, active) = (double.NegativeInfinity, 0);
        for (var k = 0; k < pieces.Length; k++)
        {
            var value = intercepts[k] + (width == 1 ? slopes[k] * outcome[0] : TensorPrimitives.Dot(Slope(k), outcome));
            (top, active) = value <= top ? (top, active) : (value, k);
        }

        Active = active;
        return top;
    }

    public double Add(double outcome, double mass) => Add(new ReadOnlySpan<double>(in outcome), mass);

    /// <summary>The loss at the outcome. Its subgradient, times the mass, joins the sum.</summary>
    public double Add(ReadOnlySpan<double> outcome, double mass)
    {
        var value = Value(outcome);
        AddKnown(outcome, mass, Active);
        return value;
    }

    /// <summary>Adds the subgradient at an outcome whose active piece is known.</summary>
    public void AddKnown(ReadOnlySpan<double> outcome, double mass, int piece)
    {
        if (Loss.Functions is { } functions)
        {
            scratch.AsSpan().Clear();
            functions.Subgradient(decision, outcome, scratch);
            TensorPrimitives.MultiplyAdd(scratch, mass, sum, sum);
        }
        else if (width == 1)
        {
            (masses[piece], moments[piece]) = (masses[piece] + mass, moments[piece] + (mass * outcome[0]));
        }
        else
        {
            var moment = moments.AsSpan(piece * width, width);
            masses[piece] += mass;
            TensorPrimitives.MultiplyAdd(outcome, mass, moment, moment);
        }
    }

    /// <summary>Writes the summed subgradient, and starts a new sum.</summary>
    public void Drain(Span<double> subgradient)
    {
        sum.CopyTo(subgradient);
        for (var k = 0; k < pieces.Length; k++)
        {
            pieces[k].AddGradient(masses[k], moments.AsSpan(k * width, width), subgradient);
        }

        Array.Clear(sum);
        Array.Clear(masses);
        Array.Clear(moments);
    }
}
