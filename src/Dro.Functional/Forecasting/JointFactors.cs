using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Step 2 of docs/method.md#orders-for-the-coming-periods: the factors of the season and of every event, each fitted
/// to what the others leave.
/// </summary>
/// <param name="OfEntries">The product of them all, for each entry.</param>
/// <param name="Effects">Each grouping's effects; empty for one whose groups do not differ.</param>
internal sealed record JointFactors(double[] OfEntries, Values<Effect>[] Effects)
{
    /// <summary>With fewer periods that sold anything, there is no structure to look for.</summary>
    private const int FewestSales = 2;

    public static bool HasSales(double[] demand) => demand.Count(amount => amount > 0) >= FewestSales;

    /// <param name="groupings">The season, and then the events.</param>
    /// <param name="demand">The observations.</param>
    /// <param name="growth">What a trend explains of each observation, or nothing. It is no part of the result.</param>
    public static JointFactors Fit(Values<Grouping> groupings, double[] demand, double[] growth)
    {
        var entries = groupings[0].Groups.Length;
        var found = new Factors?[groupings.Count];
        void FitEachInTurn()
        {
            for (var i = 0; i < found.Length; i++)
            {
                // A grouping's own earlier fit is not one of the other factors.
                found[i] = null;
                var others = Product(found, entries);
                TensorPrimitives.Multiply(others.AsSpan(0, growth.Length), growth, others);
                found[i] = Factors.Fit(groupings[i], demand, others);
            }
        }

        if (HasSales(demand))
        {
            FitEachInTurn();
        }

        // The season was fitted before the events were known, so a weekday that had more promotions took their credit.
        if (found.Skip(1).Any(ofEvent => ofEvent is not null))
        {
            FitEachInTurn();
        }

        return new(Product(found, entries), [.. groupings.Zip(found, EffectsOf)]);
    }

    private static double[] Product(Factors?[] found, int entries)
    {
        var product = Enumerable.Repeat(1.0, entries).ToArray();
        foreach (var factors in found.OfType<Factors>())
        {
            TensorPrimitives.Multiply(product, factors.OfEntries, product);
        }

        return product;
    }

    private static Values<Effect> EffectsOf(Grouping grouping, Factors? factors)
    {
        var effects =
            from entry in (factors?.OfGroups ?? []).Index()
            where entry.Item is not null
            select new Effect(grouping.Source, grouping.Names[entry.Index], entry.Item.GetValueOrDefault());
        return effects.ToValues();
    }
}
