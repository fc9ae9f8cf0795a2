using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dro;

/// <summary>Ways to pick an order for its average cost, and the choice among them (docs/method.md#tuning).</summary>
internal static class OrderRules
{
    private const int Folds = 5;

    /// <summary>The standard errors by which a rule must beat the default.</summary>
    private const double Evidence = 3;

    private const double FewestTailEvents = 2;
    private const double WidthFactor = 1.15;

    /// <summary>A normal law's interquartile range, in standard deviations.</summary>
    private const double NormalQuartiles = 1.349;

    private const double RankTolerance = 1e-9;
    private const double QuantileTolerance = 1e-9;

    public static double Deviation(Sample demand) =>
        demand.Range.Width > 0 ? ArrayStatistics.StandardDeviation(demand.Sorted.Items) : 0;

    /// <summary>The smallest observation that meets the service level on the history.</summary>
    public static double SampleAverage(Sample demand, OrderSettings settings)
    {
        var rank = (int)Math.Ceiling((demand.Count * settings.ServiceLevel) - RankTolerance);
        return Math.Max(0, demand.Sorted[Math.Clamp(rank, 1, demand.Count) - 1]);
    }

    /// <summary>The order of the rule that does best on held-out demand.</summary>
    public static Fin<Tuned<double>> Tuned(Sample demand, OrderSettings settings, Loss loss)
    {
        var support = settings.Support ?? Spread.Assumed(demand);
        Values<Rule> rules =
        [
            new("smoothed", part => Smoothed(part, support, settings, widthFactor: 1)),
            new("smoothed, half as wide", part => Smoothed(part, support, settings, widthFactor: 0.5)),
            new("smoothed, twice as wide", part => Smoothed(part, support, settings, widthFactor: 2)),
            new("sample average", part => SampleAverage(part, settings)),
            new("minimax, no shape", part => Minimax(part, support, loss)),
        ];
        var winner =
            from tuned in Validated(demand, settings, loss, rules, (part, rule) => rule.Decision(part))
            from order in tuned.Best.Order(demand)
            select new Tuned<double>(order, tuned.Scores);
        return winner;
    }

    /// <summary>Folds of the sorted sample, shuffled, so that the order of the rows cannot matter.</summary>
    public static Fin<Tuned<T>> Validated<T>(
        Sample demand,
        OrderSettings settings,
        Loss loss,
        Values<T> candidates,
        Func<Sample, T, Fin<Values<double>>> decide
    )
    {
        if (demand.Count < Choice.FewestToTune)
        {
            return new Tuned<T>(candidates[0], []);
        }

        // With too few observations to expect the rare and dear side of the loss, a reckless order wins on every one
        // of them. The default then stands whatever the scores.
        var tailEvents = demand.Count * Math.Min(settings.ServiceLevel, 1 - settings.ServiceLevel);
        var evidence = tailEvents < FewestTailEvents ? double.MaxValue : Evidence;
        var folds = Validation.KFold(Folds, settings.Seed);
        return Sample
            .Of(demand.Sorted, demand.Resolution)
            .Bind(sorted => sorted.Tune(loss, candidates, decide, folds, evidence));
    }

    private static Fin<double> Minimax(Sample demand, Interval support, Loss loss) =>
        from set in demand.KolmogorovSmirnov(support, confidence: 0.5)
        from decision in set.Decide(loss)
        select decision[0];

    /// <summary>
    /// The service level's quantile of a Gaussian kernel estimate. Skewed demand piles up at the bottom of the support
    /// and has outliers, so kernels are reflected at the bottom and their width follows the quartiles.
    /// </summary>
    private static double Smoothed(Sample demand, Interval stated, OrderSettings settings, double widthFactor)
    {
        var quartiles = SortedArrayStatistics.InterquartileRange(demand.Sorted.Items);
        var scale = Math.Min(Deviation(demand), quartiles / NormalQuartiles);
        var width = WidthFactor * widthFactor * scale * Math.Pow(demand.Count, -0.2);

        // A value that holds half of the data is not smeared.
        var usual = SampleAverage(demand, settings);
        if (!(width > 0) || 2 * demand.Sorted.Count(seen => seen == usual) >= demand.Count)
        {
            return usual;
        }

        var step = demand.Resolution;
        var support = stated.Widen(step / 2);
        double MassUpTo(double order)
        {
            var sum = 0.0;
            foreach (var seen in demand.Sorted.Span)
            {
                var reflected = (2 * support.Low) - seen;
                sum += Normal.CDF(seen, width, order) + Normal.CDF(reflected, width, order);
            }

            return sum;
        }

        var wanted = double.Lerp(
            MassUpTo(support.Low),
            MassUpTo(support.High),
            JustUnder(settings.ServiceLevel, demand.Count)
        );
        var quantile = Roots.Narrow(order => MassUpTo(order) - wanted, support, QuantileTolerance * width).High;
        return Math.Max(0, Rounding.Nearest(quantile, step));
    }

    /// <summary>
    /// Where the cdf is flat at the service level, as before an outlier, aiming a hair below it picks the near end.
    /// </summary>
    private static double JustUnder(double level, int count)
    {
        var hundredthOfOneObservation = 0.01 / count;
        var twentiethOfTheTail = (1 - level) / 20;
        return level * (1 - Math.Min(hundredthOfOneObservation, twentiethOfTheTail));
    }

    private sealed record Rule(string Name, Func<Sample, Fin<double>> Order)
    {
        public Fin<Values<double>> Decision(Sample demand) => Order(demand).Map(order => Values.Of(order));

        public override string ToString() => Name;
    }
}
