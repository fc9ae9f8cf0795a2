using System.Numerics.Tensors;
using static Dro.Words;

namespace Dro;

/// <summary>Where a kernel band's half-width δ comes from, which decides its guarantee.</summary>
public sealed record Margin
{
    private const int MostProbes = 1000, MostBootstrapped = 100_000;

    private readonly Source source;
    private readonly Values<double> settings;

    private Margin(Source source, params ReadOnlySpan<double> settings) => (this.source, this.settings) = (source, Values.Of(settings));

    private enum Source
    {
        Number,
        FreeMass,
        Bootstrap,
        Formula,
    }

    /// <summary>The paper's theorem holds for the plain estimate, so only its band is not renormalised.</summary>
    internal bool IsFormula => source == Source.Formula;

    /// <summary>A number, in units of density. No guarantee.</summary>
    public static Margin Of(double delta) => new(Source.Number, delta);

    /// <summary>The δ that leaves this mass, from 0 up to but not 1, free to move: ∫min(p̂, δ) = mass. It has no unit, and no guarantee.</summary>
    public static Margin FreeMass(double mass) => new(Source.FreeMass, mass);

    /// <summary>A quantile of sup |p̂* − p̂| over resamples. The guarantee is asymptotic, and for the smoothed density. Useful in up to three dimensions.</summary>
    public static Margin Bootstrap(double confidence = 0.95, int resamples = 200) => new(Source.Bootstrap, confidence, resamples);

    /// <summary>
    /// The paper's finite-sample formula, for a density under <paramref name="maxDensity"/> with |p(s) − p(t)| ≤ constant · |s − t|^exponent.
    /// It is so wide in practice that the lower limit is 0.
    /// </summary>
    public static Margin Formula(double holderConstant, double holderExponent, double maxDensity, double confidence = 0.95) =>
        new(Source.Formula, confidence, holderConstant, holderExponent, maxDensity);

    internal Fin<(double LogDelta, Assurance Assurance)> For(KernelEstimate estimate) => source switch
    {
        Source.Number => Errors.UnlessNonNegative("delta", settings[0]) is { } error ? error : (Math.Log(settings[0]), estimate.Assurance),
        Source.FreeMass => settings[0] is >= 0 and < 1
            ? (LeavingFree(estimate, settings[0]), estimate.Assurance)
            : Errors.Invalid("free-mass", $"The free mass is {settings[0]}.", "Give a number from 0 up to, but not, 1."),
        Source.Bootstrap => Bootstrapped(estimate, settings[0], (int)settings[1]),
        _ => FromFormula(estimate, settings[0], settings[1], settings[2], settings[3]),
    };

    private static double LeavingFree(KernelEstimate estimate, double mass)
    {
        if (mass == 0)
        {
            return double.NegativeInfinity;
        }

        var heights = estimate.Draws.LogHeights.Items;
        var masses = Array.ConvertAll(estimate.Draws.LogMasses, log => Math.Exp(log - estimate.LogMass));
        double Excess(double log)
        {
            var free = 0.0;
            for (var i = 0; i < masses.Length; i++)
            {
                free += heights[i] > log ? masses[i] * Math.Exp(log - heights[i]) : masses[i];
            }

            return Math.Log(free / mass);
        }

        // δ is at least the height at which the mass would cover the whole box.
        return Roots.Narrow(Excess, (Math.Log(mass) - estimate.LogBoxVolume - 20, heights.Max()), 1e-9).Low - estimate.LogMass;
    }

    private static Fin<(double, Assurance)> Bootstrapped(KernelEstimate estimate, double confidence, int resamples)
    {
        var (n, sum, nodes) = (estimate.Centres.Rows, estimate.Sum(), estimate.Draws.Points);
        if ((Errors.UnlessShare("confidence", confidence) ?? Errors.UnlessBetween("resamples", resamples, 20, 2000)) is { } error)
        {
            return error;
        }

        if (n > MostBootstrapped)
        {
            return new DroError(ErrorKind.TooLarge, Say($"The bootstrap takes up to {MostBootstrapped} observations, and there are {n}."), "Give a free mass instead.", "free-mass");
        }

        // A resample's estimate differs from p̂ by each kernel times how many more times than once it was drawn.
        var surplus = Enumerable.Range(0, resamples).Select(resample =>
        {
            var (random, counts) = (new RandomStream(RandomStream.Split(estimate.Sampling.Seed, -1 - resample)), Enumerable.Repeat(-1f, n).ToArray());
            for (var draw = 0; draw < n; draw++)
            {
                counts[random.Below(n)]++;
            }

            return counts;
        }).ToArray();
        var largest = new double[resamples];
        foreach (var probes in new[] { nodes, estimate.Centres })
        {
            for (var i = 0; i < probes.Rows; i += (probes.Rows + MostProbes - 1) / MostProbes)
            {
                var heights = Array.ConvertAll(sum.Profiles(probes.Row(i)), height => (float)height);
                for (var resample = 0; resample < resamples; resample++)
                {
                    largest[resample] = Math.Max(largest[resample], Math.Abs(TensorPrimitives.Dot(heights, surplus[resample])));
                }
            }
        }

        Array.Sort(largest);
        var logDelta = Math.Log(largest[Math.Min(resamples, (int)Math.Ceiling(confidence * (resamples + 1))) - 1] / n) + sum.LogPeak - estimate.LogMass;
        var assurance = estimate.Assurance.Assuming("The sample is large enough for the bootstrap, and the density is close to its smoothed version, which is what the band covers.")
            .Warning(estimate.Box.Count > 3 ? ["A bootstrap band is unreliable beyond three dimensions."] : []);
        return (logDelta, assurance with { Guarantee = Guarantee.Asymptotic, Confidence = confidence });
    }

    private static Fin<(double, Assurance)> FromFormula(KernelEstimate estimate, double confidence, double constant, double exponent, double cap)
    {
        var (kernel, m, n, h) = (estimate.Kernel, estimate.Box.Count, estimate.Centres.Rows, estimate.Widths[0]);
        var logRate = Math.Log(Math.Log(n / (1 - confidence)) / n);
        var error = Errors.UnlessShare("confidence", confidence) ?? Errors.UnlessPositive("holder", constant) ?? Errors.UnlessPositive("max-density", cap)
            ?? (exponent is not (> 0 and <= 1) ? Errors.Invalid("holder", $"The Hölder exponent is {exponent}.", "Give a number above 0 and at most 1.")
            : !estimate.IsPlain ? Errors.Invalid("bandwidth", $"The paper's formula needs one bandwidth for every axis, and centres that are not moved.", "Give the bandwidth as one number.")
            : Math.Log(h) <= logRate / m ? Errors.Invalid("bandwidth", $"The paper's formula needs a bandwidth above {Math.Exp(logRate / m)}, and it is {h}.", "Widen the bandwidth.")
            : null);
        if (error is not null)
        {
            return error;
        }

        // The paper's C₁ can be less than the bias that a Hölder density really has, C ∫K(u) |u|^ρ du, so the larger is used.
        var (logPeak, logBall) = (kernel.LogPeak(m), Kernels.LogBallVolume(m));
        var logBias = Math.Log(constant) + logBall + logPeak + (exponent * Math.Log(h))
            + Math.Max(kernel.LogMoment(m + exponent), Math.Log(m) + kernel.LogMoment(m + exponent - 1));
        var (logRoot, logNoise) = (Math.Log(8 * m) + ((logBall + Math.Log(cap)) / 2), (logRate - (m * Math.Log(h))) / 2);
        var logDelta = Moments.LogSumExp([logBias, logRoot + logPeak + kernel.LogMoment(m / 2.0) + logNoise, logRoot + logNoise, Math.Log(64.0 * m * m) + logPeak + logNoise]);
        var assurance = estimate.Assurance.Assuming(Say(
            $"The density never exceeds {cap}, and is Hölder continuous with constant {constant} and exponent {exponent} everywhere, the support's edge included."));
        return (logDelta, assurance with { Guarantee = Guarantee.FiniteSample, Confidence = confidence });
    }
}
