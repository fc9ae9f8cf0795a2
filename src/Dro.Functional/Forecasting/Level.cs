using System.Numerics.Tensors;

namespace Dro;

/// <summary>
/// Step 3 of docs/method.md#orders-for-the-coming-periods: what a period with a factor of 1 sells. It is fixed, or else
/// is exponentially smoothed demand over exponentially smoothed factors.
/// </summary>
/// <param name="Before">
/// The level before each observation, and then after the last. A fixed one leaves each out in turn.
/// </param>
/// <param name="Moves">Whether it is the smoothed one.</param>
internal sealed record Level(double[] Before, bool Moves)
{
    /// <summary>The weight of the latest observation. Choosing it from the data did worse on short histories.</summary>
    private const double Smoothing = 0.1;

    /// <summary>A moving level starts from the mean of this many observations.</summary>
    private const int Opening = 14;

    /// <summary>It has seen the first observations, so this many are left out when levels are compared.</summary>
    private const int Unscored = 7;

    private const double LeastFactor = 1e-9;

    // A moving level must save this many periods' worth of squared errors. With no margin it wins by chance in one
    // steady history in ten.
    private const double Margin = 2;
    private const double MarginIfMostlyZero = 8;

    /// <summary>The fixed level, unless the moving one has clearly smaller squared errors.</summary>
    public static Level Fit(double[] demand, ReadOnlySpan<double> factors)
    {
        var steady = Fixed(demand, factors);
        var moving = Moving(demand, factors);
        var margin = Intermittence.IsMostlyZero(demand) ? MarginIfMostlyZero : Margin;
        var isBetter =
            moving.SquaredErrors(demand, factors)
            < (1 - (margin / demand.Length)) * steady.SquaredErrors(demand, factors);
        return isBetter ? moving : steady;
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
        return new(levels, Moves: false);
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

        return new(levels, Moves: true);
    }

    private double SquaredErrors(double[] demand, ReadOnlySpan<double> factors)
    {
        var sum = 0.0;
        for (var i = Unscored; i < demand.Length; i++)
        {
            var error = demand[i] - (Before[i] * factors[i]);
            sum += error * error;
        }

        return sum;
    }
}
