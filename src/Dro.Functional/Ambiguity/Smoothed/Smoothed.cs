using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Dro;

/// <summary>The kernel band with no free mass, in closed form.</summary>
public static class SmoothedEstimates
{
    /// <summary>
    /// The variance-preserving Gaussian estimate (<see cref="Bandwidth.VariancePreserving"/>) as a set of one distribution, on unbounded
    /// support. The loss must have two pieces, as mean–CVaR has. It has no guarantee.
    /// </summary>
    public static Fin<IAmbiguitySet> Smoothed(this Panel panel, double smoothing) =>
        Errors.UnlessShare("smoothing", smoothing) is { } error ? error : new SmoothedSet(panel.Rows, smoothing);
}

internal sealed record SmoothedSet(Matrix Typical, double Smoothing) : IAmbiguitySet
{
    public string Method => "kernel-band";

    public Assurance Assurance => Assurance.Unpromised.Assuming(Independence.Assumption);

    public double Resolution => 0;

    public Fin<IOracle> Open(Loss loss) => loss.Pieces.Count == 2
        ? new SmoothedOracle(Typical, Smoothing, loss)
        : new DroError(ErrorKind.UnsupportedLoss, "The closed form needs a loss of two affine pieces.", "Use a kernel estimate's band, with a free mass of 0.");
}

/// <summary>Under each Gaussian kernel the second piece's excess over the first is normal, so its positive part has mean s (z Φ(z) + φ(z)).</summary>
internal sealed class SmoothedOracle : IOracle
{
    private readonly Matrix rows;
    private readonly Loss loss;
    private readonly Pricer pricer;
    private readonly double shrink;
    private readonly double[] means, variances, excessSlope, moment, excesses, chances;

    /// <summary>Noise far below any tolerance. It keeps the objective smooth where a decision, such as all cash, has no variance.</summary>
    private double leastNoise;
    private double noise, meanDensity;

    public SmoothedOracle(Matrix rows, double smoothing, Loss loss)
    {
        (this.rows, this.loss, pricer, shrink, means) = (rows, loss, new(loss), Math.Sqrt(1 - (smoothing * smoothing)), Moments.Means(rows));
        variances = Array.ConvertAll(Moments.Deviations(rows, means), deviation => Math.Pow(smoothing * deviation, 2));
        (excessSlope, moment, excesses, chances) = (new double[rows.Columns], new double[rows.Columns], new double[rows.Rows], new double[rows.Rows]);
    }

    public double Tolerance => 1e-6;

    /// <summary>Whether the last variable only shifts the pieces against each other, as the value at risk does, and has a best value.</summary>
    public bool HasThreshold => loss.Decisions > 1
        && loss.Pieces[0].Decision[^1] * loss.Pieces[1].Decision[^1] < 0
        && loss.Pieces.All(piece => piece.Cross.All(term => term.Decision != loss.Decisions - 1))
        && loss.Feasible.IsFree(loss.Decisions - 1);

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope)
    {
        Project(x);
        return Sum(Shifted(0).Excess, slope).IfFinite();
    }

    /// <summary>The same, after moving the threshold in x to its best value by Newton's method.</summary>
    public Fin<Bracket> Settle(Span<double> x, Span<double> slope)
    {
        Project(x);
        var (first, second) = (loss.Pieces[0].Decision[^1], loss.Pieces[1].Decision[^1]);
        var wanted = first / (first - second);
        var (low, high, shift) = (-TensorPrimitives.Max<double>(excesses) - (40 * noise), -TensorPrimitives.Min<double>(excesses) + (40 * noise), 0.0);
        var found = Shifted(shift);
        for (var step = 0; step < 200 && Math.Abs(found.Chance - wanted) > 1e-11 * wanted; step++)
        {
            (low, high) = found.Chance < wanted ? (Math.Max(low, shift), high) : (low, Math.Min(high, shift));
            var next = shift + ((wanted - found.Chance) * noise / meanDensity);
            if (next == shift || Math.BitIncrement(low) >= high)
            {
                break;
            }

            shift = low < next && next < high ? next : (low + high) / 2;
            found = Shifted(shift);
        }

        x[^1] += shift / (second - first);
        pricer.MoveTo(x);
        return Sum(found.Excess, slope).IfFinite();
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance) => this.Reported(x, assurance, () => default);

    private void Project(ReadOnlySpan<double> x)
    {
        pricer.MoveTo(x);
        TensorPrimitives.Subtract(pricer.Slope(1), pricer.Slope(0), excessSlope);
        var offset = pricer.Intercept(1) - pricer.Intercept(0) + ((1 - shrink) * TensorPrimitives.Dot<double>(means, excessSlope));
        for (var i = 0; i < excesses.Length; i++)
        {
            excesses[i] = offset + (shrink * TensorPrimitives.Dot(rows.Row(i), excessSlope));
        }

        TensorPrimitives.Multiply<double>(variances, excessSlope, moment);
        var deviation = Math.Sqrt(TensorPrimitives.Dot<double>(moment, excessSlope));
        leastNoise = leastNoise > 0 ? leastNoise : 1e-8 * Math.Max(deviation, Math.Max(1e-3 * Math.Abs(excesses[0]), 1e-100));
        noise = double.Hypot(deviation, leastNoise);
    }

    private (double Chance, double Excess) Shifted(double shift)
    {
        var (chance, density, excess) = (0.0, 0.0, 0.0);
        for (var i = 0; i < excesses.Length; i++)
        {
            var z = (excesses[i] + shift) / noise;
            var height = Math.Exp(-z * z / 2) * Constants.InvSqrt2Pi;
            chances[i] = SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2) / 2;
            (chance, density, excess) = (chance + chances[i], density + height, excess + (z * chances[i]) + height);
        }

        meanDensity = density / excesses.Length;
        return (chance / excesses.Length, noise * excess / excesses.Length);
    }

    private Bracket Sum(double excess, Span<double> slope)
    {
        // The first moment of the outcomes on which the second piece is the larger.
        var chance = TensorPrimitives.Sum<double>(chances) / chances.Length;
        TensorPrimitives.Multiply(moment, meanDensity / noise, moment);
        TensorPrimitives.MultiplyAdd(means, (1 - shrink) * chance, moment, moment);
        for (var i = 0; i < chances.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(rows.Row(i), shrink * chances[i] / chances.Length, moment, moment);
        }

        slope.Clear();
        loss.Pieces[1].AddGradient(chance, moment, slope);
        TensorPrimitives.Subtract<double>(means, moment, moment);
        loss.Pieces[0].AddGradient(1 - chance, moment, slope);
        var baseline = pricer.Intercept(0) + TensorPrimitives.Dot(pricer.Slope(0), means);
        return new(baseline + excess - (0.4 * leastNoise), baseline + excess, Math.Abs(baseline) + excess + (1e7 * leastNoise));
    }
}
