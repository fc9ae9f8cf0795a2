using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Dro;

/// <summary>
/// Step 3 of docs/method.md#orders-for-the-coming-periods: what a period with a factor of 1 sells. It blends a fixed
/// level with a moving one, which is exponentially smoothed demand over exponentially smoothed factors.
/// </summary>
/// <param name="Before">
/// The level before each observation, and then after the last. A fixed one leaves each out in turn.
/// </param>
/// <param name="IsFixed">Whether the moving level has no part in it.</param>
internal sealed record Level(double[] Before, bool IsFixed)
{
    /// <summary>The weight of the latest observation. A short history is too noisy to choose it from.</summary>
    public const double Smoothing = 0.1;

    /// <summary>A moving level starts from the first observations, so these are left out of comparisons.</summary>
    public const int Unscored = 7;

    /// <summary>It starts from the mean of this many.</summary>
    private const int Opening = 14;

    private const double LeastFactor = 1e-9;

    /// <summary>Squared errors under this share of the squared demand are rounding.</summary>
    private const double RoundingShare = 1e-20;

    // A moving level must save this many periods' worth of squared errors. With no margin it wins by chance in one
    // steady history in ten.
    private const double Margin = 2;
    private const double MarginIfMostlyZero = 8;

    /// <summary>A log-likelihood ratio of this size gives the better level 73% of the blend.</summary>
    private const double Softness = 12;

    /// <summary>Whether the moving level is clearly the better.</summary>
    public bool Moves { get; init; }

    /// <summary>What a <see cref="Trend"/> adds in a period, beside each of <see cref="Before"/>. Else empty.</summary>
    public double[] Slopes { get; init; } = [];

    public double LatestSlope => Slopes.LastOrDefault();

    /// <summary>The level this many periods after the last observation.</summary>
    public double After(int periods) => Trend.Project(Before[^1], LatestSlope, periods - 1);

    /// <summary>
    /// With no factors and no clear movement the level stays fixed, so that the history can be planned as it is.
    /// </summary>
    public static Level Fit(double[] demand, ReadOnlySpan<double> factors)
    {
        var steady = Fixed(demand, factors);
        var moving = Moving(demand, factors);
        var errorRatio = moving.SquaredErrors(demand, factors) / steady.SquaredErrors(demand, factors);
        var margin = Intermittence.IsMostlyZero(demand) ? MarginIfMostlyZero : Margin;
        var moves = errorRatio < 1 - (margin / demand.Length);
        var hasFactors = factors.ContainsAnyExcept(1.0);
        if (!moves && !hasFactors)
        {
            return steady;
        }

        var share = MovingShare(errorRatio, demand.Length);
        var blend = steady.Before.Zip(moving.Before, (ofSteady, ofMoving) => double.Lerp(ofSteady, ofMoving, share));
        return new([.. blend], IsFixed: false) { Moves = moves };
    }

    public static Level Fixed(double[] demand, ReadOnlySpan<double> factors)
    {
        var totalDemand = demand.Sum();
        var totalFactor = TensorPrimitives.Sum(factors);
        var levels = new double[demand.Length + 1];
        for (var i = 0; i < demand.Length; i++)
        {
            levels[i] = Math.Max(0, totalDemand - demand[i]) / Math.Max(totalFactor - factors[i], LeastFactor);
        }

        levels[^1] = totalDemand / Math.Max(totalFactor, LeastFactor);
        return new(levels, IsFixed: true);
    }

    public double SquaredErrors(double[] demand, ReadOnlySpan<double> factors)
    {
        // Demand that both levels fit exactly leaves only rounding errors, which must not decide between them.
        var sum = (RoundingShare * TensorPrimitives.SumOfSquares<double>(demand)) + double.Epsilon;
        for (var i = Unscored; i < demand.Length; i++)
        {
            var error = demand[i] - (Before[i] * factors[i]);
            sum += error * error;
        }

        return sum;
    }

    /// <summary>1 / (1 + r^(N / softness)), where r is the moving level's squared errors over the fixed's.</summary>
    private static double MovingShare(double errorRatio, int observations)
    {
        var evidence = -observations * Math.Log(errorRatio);
        return SpecialFunctions.Logistic(evidence / Softness);
    }

    private static Level Moving(double[] demand, ReadOnlySpan<double> factors)
    {
        var opening = Math.Min(Opening, demand.Length);
        var smoothedDemand =
            demand.Take(opening).Sum() / Math.Max(TensorPrimitives.Sum(factors[..opening]), LeastFactor);
        var smoothedFactor = 1.0;
        var levels = new double[demand.Length + 1];
        levels[0] = smoothedDemand;
        for (var i = 0; i < demand.Length; i++)
        {
            smoothedDemand += Smoothing * (demand[i] - smoothedDemand);
            smoothedFactor += Smoothing * (factors[i] - smoothedFactor);
            levels[i + 1] = smoothedDemand / Math.Max(smoothedFactor, LeastFactor);
        }

        return new(levels, IsFixed: false);
    }
}
