namespace Dro;

/// <summary>
/// A type-1 Wasserstein ball around the data, with 1-norm transport. Radius 0 is the sample average. Every row has a
/// mass above 0. A box may have infinite ends, and is empty if all would be. See docs/method.md#wasserstein-balls.
/// </summary>
internal sealed record WassersteinSet(
    string Method,
    WeightedRows Data,
    double Radius = 0,
    Values<Interval> Box = default
) : IOracleSet
{
    public Assurance Assurance { get; init; } = Assurance.Unpromised;

    public Matrix Typical => Data.Points;

    public double Resolution => Data.Resolution;

    public Fin<IOracle> Open(Loss loss)
    {
        if (Radius > 0 && loss.Summands.Any(term => term.Loss.Functions is not null))
        {
            return new DroError(
                ErrorKind.UnsupportedLoss,
                "A Wasserstein ball needs a piecewise-affine loss, or a sum of them.",
                "Write the loss with Loss.Piecewise, or use another set."
            );
        }

        var hasParts = loss.Summands.Count > 1 || loss.HasRecourse;
        if (Radius == 0)
        {
            return hasParts ? new SplitSampleOracle(Data, loss) : new OpenBallOracle(this, loss);
        }

        return hasParts || Box.Count > 0 ? new TransportOracle(this, loss) : new OpenBallOracle(this, loss);
    }
}
