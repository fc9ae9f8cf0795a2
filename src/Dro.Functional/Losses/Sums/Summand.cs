namespace Dro;

/// <summary>One term of a sum, and where its variables start among the sum's.</summary>
internal sealed record Summand(Loss Loss, int FirstDecision, int FirstOutcome)
{
    /// <summary>Its decisions among the sum's.</summary>
    public Range Decisions { get; } = FirstDecision..(FirstDecision + Loss.Decisions);

    /// <summary>Its outcomes among the sum's.</summary>
    public Range Outcomes { get; } = FirstOutcome..(FirstOutcome + Loss.Outcomes);

    public Summand WithRecourse(Func<Recourse, ILossFunctions> open) => this with { Loss = Loss.WithRecourse(open) };
}

/// <summary>A sum's value and subgradient, a term at a time, so that its pieces are never multiplied out.</summary>
internal sealed record SumFunctions(Values<Summand> Terms) : ILossFunctions
{
    public bool IsKnownConvex => Terms.All(term => term.Loss.IsKnownConvex);

    public double Value(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
    {
        var sum = 0.0;
        foreach (var term in Terms.Span)
        {
            var x = decision[term.Decisions];
            var own = outcome[term.Outcomes];
            sum += term.Loss.Functions is { } functions ? functions.Value(x, own) : Highest(term.Loss, x, own).Value;
        }

        return sum;
    }

    public void Subgradient(ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome, Span<double> subgradient)
    {
        foreach (var term in Terms.Span)
        {
            var x = decision[term.Decisions];
            var own = outcome[term.Outcomes];
            if (term.Loss.Functions is { } functions)
            {
                functions.Subgradient(x, own, subgradient[term.Decisions]);
            }
            else
            {
                term.Loss.Pieces[Highest(term.Loss, x, own).Piece].AddGradient(1, own, subgradient[term.Decisions]);
            }
        }
    }

    private static PieceValue Highest(Loss loss, ReadOnlySpan<double> decision, ReadOnlySpan<double> outcome)
    {
        var pieces = loss.Pieces.Span;
        var highest = new PieceValue(0, pieces[0].At(decision, outcome));
        for (var k = 1; k < pieces.Length; k++)
        {
            var value = pieces[k].At(decision, outcome);
            if (value > highest.Value || double.IsNaN(value))
            {
                highest = new(k, value);
            }
        }

        return highest;
    }

    private readonly record struct PieceValue(int Piece, double Value);
}
