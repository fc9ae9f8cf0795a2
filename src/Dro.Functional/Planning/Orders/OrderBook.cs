namespace Dro;

/// <summary>Prices orders under one set, and finds each one's worst case only once.</summary>
internal sealed class OrderBook(Sample demand, Loss loss, IAmbiguitySet set, Solution minimax)
{
    private readonly Dictionary<double, WorstCase> known = new() { [minimax.Decision[0]] = minimax.WorstCase };

    public Fin<PricedOrder> Price(double order)
    {
        if (!known.TryGetValue(order, out var worst))
        {
            if (set.WorstCase(loss, order).Failed(out worst, out var error))
            {
                return error;
            }

            known[order] = worst;
        }

        var historyCost = Scoring.By(loss).Outcomes([order], Panel.Of(demand).Rows).Average();
        return new PricedOrder(order, worst.Cost, historyCost);
    }

    public WorstCase WorstCaseOf(PricedOrder priced) => known[priced.Order];
}
