namespace Dro;

/// <summary>The kernel band with no free mass, in closed form.</summary>
public static class SmoothedEstimates
{
    /// <summary>
    /// The variance-preserving Gaussian estimate (<see cref="Bandwidth.VariancePreserving"/>) as a set of one
    /// distribution, on unbounded support. The loss must have two pieces, as mean–CVaR has. It has no guarantee.
    /// </summary>
    public static Fin<IAmbiguitySet> Smoothed(this Panel panel, double smoothing)
    {
        var error = Errors.UnlessShare("smoothing", smoothing) ?? Weighting.UnlessEqual(panel.Weights, "smoothing");
        return error is null ? new SmoothedSet(panel.Rows, smoothing) : error;
    }
}

internal sealed record SmoothedSet(Matrix Typical, double Smoothing) : IOracleSet
{
    public string Method => SetNames.KernelBand;

    public Assurance Assurance => Assurance.Unpromised.Assuming(Independence.Assumption);

    public Fin<IOracle> Open(Loss loss) =>
        loss.Pieces.Count == 2
            ? new SmoothedOracle(Typical, Smoothing, loss)
            : new DroError(
                ErrorKind.UnsupportedLoss,
                "The closed form needs a loss of two affine pieces.",
                "Use a kernel estimate's band, with a free mass of 0."
            );
}
