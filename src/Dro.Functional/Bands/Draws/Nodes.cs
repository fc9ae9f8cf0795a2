namespace Dro;

/// <summary>A band of several variables as weighted points, so that each integral is a sum.</summary>
/// <param name="Points">Where the band was read.</param>
/// <param name="Floor">The mass that each point must hold.</param>
/// <param name="Room">How much more it may hold.</param>
/// <param name="FreeMass">The mass that the floors leave.</param>
/// <param name="LogCornerShare">The logarithm of the share of the box that the free mass can fill, or 0 if draws need no tilt.</param>
internal sealed record Nodes(Matrix Points, Values<double> Floor, Values<double> Room, double FreeMass, double LogCornerShare = 0)
{
    private const double FewestEffectiveDraws = 100;

    /// <summary>Weights that rest on a handful of draws give a plausible answer that has not seen the data.</summary>
    public static DroError? CheckFed(double[] weights)
    {
        var top = weights.Max();
        var effective = top > 0 ? Math.Pow(weights.Sum(weight => weight / top), 2) / weights.Sum(weight => Math.Pow(weight / top, 2)) : 0;
        return effective >= FewestEffectiveDraws ? null : new(
            ErrorKind.Starved,
            Words.Say($"The draws miss the density: of the {weights.Length} in the box, in effect only {Math.Round(effective)} meet it."),
            "Draw from the estimate instead of uniformly, or use more nodes, a smaller box or a wider bandwidth.",
            "nodes");
    }
}

/// <summary>How a kernel band of several variables is turned into nodes.</summary>
/// <param name="Nodes">The number of draws to solve on, raised if need be to four for each observation. The final value uses eight times as many.</param>
/// <param name="Seed">Seeds every draw.</param>
/// <param name="UniformOnly">Draws uniformly on the box, as the paper does. Beyond a few dimensions such draws miss the data, and that is an error.</param>
public sealed record Sampling(int Nodes = 16_384, long Seed = 0, bool UniformOnly = false)
{
    private const double MostCells = 5e7;

    internal static DroError? Check(int nodes, int dimension) =>
        Errors.UnlessBetween("variables", dimension, 1, 1000) ?? Errors.UnlessBetween("nodes", nodes, 1024, (int)Math.Min(4e6, MostCells / dimension));
}
