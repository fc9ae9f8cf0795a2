namespace Dro;

/// <summary>How observations are split into a part to fit on and a part to score on.</summary>
public sealed record Validation
{
    private readonly Scheme scheme;
    private readonly int folds;
    private readonly double heldOut;
    private readonly long? seed;

    private Validation(Scheme scheme, int folds, double heldOut, long? seed) => (this.scheme, this.folds, this.heldOut, this.seed) = (scheme, folds, heldOut, seed);

    private enum Scheme
    {
        Holdout,
        KFold,
        TimeOrdered,
    }

    /// <summary>One random split: the paper's 70/30 by default.</summary>
    public static Validation Holdout(double heldOut = 0.3, long seed = 0) => new(Scheme.Holdout, 2, heldOut, seed);

    /// <summary>Each block of rows is held out in turn. With a seed the rows are shuffled first.</summary>
    public static Validation KFold(int folds = 5, long? seed = null) => new(Scheme.KFold, folds, 0.5, seed);

    /// <summary>The later half of the rows is cut into blocks, and each is scored by a fit on the rows before it alone.</summary>
    public static Validation TimeOrdered(int folds = 5) => new(Scheme.TimeOrdered, folds, 0.5, null);

    internal Fin<Values<(int[] Fit, int[] Score)>> Splits(int count)
    {
        if ((Errors.UnlessBetween("folds", folds, 2, 10_000) ?? Errors.UnlessShare("held-out-share", heldOut)) is { } error)
        {
            return error;
        }

        var order = seed is { } given ? new RandomStream(given).Permutation(count) : [.. Enumerable.Range(0, count)];
        var (first, blocks) = (scheme == Scheme.KFold ? 0 : (int)Math.Round(count * (1 - heldOut)), scheme == Scheme.Holdout ? 1 : folds);
        int Edge(int block) => first + (int)((long)(count - first) * block / blocks);
        var splits = Enumerable.Range(0, blocks)
            .Select(block => (Fit: order[..Edge(block)].Concat(scheme == Scheme.KFold ? order[Edge(block + 1)..] : []).Order().ToArray(), Score: order[Edge(block)..Edge(block + 1)]))
            .ToValues();
        return splits.All(split => split.Fit.Length >= 2 && split.Score.Length >= 1)
            ? splits
            : new DroError(ErrorKind.TooFewObservations, Words.Say($"{count} observations are too few to split this way."), "Add history, or use fewer folds.");
    }
}
