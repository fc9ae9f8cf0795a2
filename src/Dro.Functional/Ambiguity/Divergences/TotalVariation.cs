namespace Dro;

/// <summary>½ Σ |p − q|. The dearest masses move the radius from the cheapest points to the dearest one.</summary>
internal sealed record TotalVariation : IDivergence
{
    public string Method => SetNames.TotalVariation;

    public string Noun => "total variation";

    /// <summary>It is exact for two points that are equally likely.</summary>
    public double RadiusToShift(double deviations) => deviations / 2;

    public double[] Dearest(Values<double> masses, double[] savings, double radius)
    {
        var dearestFirst = Ranking.Rising(savings);
        var dearest = dearestFirst[0];
        double[] worst = [.. masses.Span];
        var left = radius;
        for (var rank = dearestFirst.Length - 1; rank > 0 && left > 0; rank--)
        {
            var row = dearestFirst[rank];
            var moved = Math.Min(left, worst[row]);
            worst[row] -= moved;
            worst[dearest] += moved;
            left -= moved;
        }

        return worst;
    }
}
