using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Dro;

/// <summary>Ways to pick an order for its average cost, and the choice among them.</summary>
internal static class OrderRules
{
    private const double Evidence = 3, FewestTailEvents = 2;

    public static double Deviation(Sample demand) => demand.Range.Width > 0 ? ArrayStatistics.StandardDeviation(demand.Sorted.Items) : 0;

    /// <summary>The smallest observation that meets the service level on the history.</summary>
    public static double SampleAverage(Sample demand, OrderSettings settings) =>
        Math.Max(0, demand.Sorted[Math.Clamp((int)Math.Ceiling((demand.Count * settings.ServiceLevel) - 1e-9) - 1, 0, demand.Count - 1)]);

    public static Fin<(double Order, Values<Score> Scores)> Tuned(Sample demand, OrderSettings settings, Loss loss)
    {
        var support = settings.Support ?? Spread.Assumed(demand);
        Values<Rule> rules =
        [
            new("smoothed", part => Smoothed(part, support, settings, 1)),
            new("smoothed, half as wide", part => Smoothed(part, support, settings, 0.5)),
            new("smoothed, twice as wide", part => Smoothed(part, support, settings, 2)),
            new("sample average", part => SampleAverage(part, settings)),
            new("minimax, no shape", part => part.KolmogorovSmirnov(support, confidence: 0.5).Bind(set => set.Decide(loss)).Map(decision => decision[0])),
        ];
        return from tuned in Validated(demand, settings, loss, rules, (part, rule) => rule.Order(part).Map(order => Values.Of(order)))
               from order in tuned.Best.Order(demand)
               select (order, tuned.Scores);
    }

    /// <summary>
    /// Five folds of the sorted sample, shuffled, so that the order of the rows cannot matter. With too few observations to expect
    /// the rare and dear side of the loss, a reckless order wins on every one of them, so the default stands whatever the scores.
    /// </summary>
    public static Fin<Tuned<T>> Validated<T>(Sample demand, OrderSettings settings, Loss loss, Values<T> candidates, Func<Sample, T, Fin<Values<double>>> decide) =>
        demand.Count < Choice.FewestToTune
            ? new Tuned<T>(candidates[0], [])
            : Sample.Of(demand.Sorted, demand.Resolution).Bind(sorted => sorted.Tune(
                loss, candidates, decide, Validation.KFold(5, settings.Seed),
                demand.Count * Math.Min(settings.ServiceLevel, 1 - settings.ServiceLevel) < FewestTailEvents ? double.MaxValue : Evidence));

    /// <summary>
    /// The service level's quantile of a Gaussian kernel estimate. Skewed demand piles up at the bottom of the support and has outliers, so
    /// kernels are reflected at the bottom and their width follows the quartiles. A value that holds half of the data is not smeared.
    /// </summary>
    private static double Smoothed(Sample demand, Interval stated, OrderSettings settings, double factor)
    {
        var scale = Math.Min(Deviation(demand), SortedArrayStatistics.InterquartileRange(demand.Sorted.Items) / 1.349);
        var (step, width, usual) = (demand.Resolution, 1.15 * factor * scale * Math.Pow(demand.Count, -0.2), SampleAverage(demand, settings));
        if (!(width > 0) || 2 * demand.Sorted.Count(seen => seen == usual) >= demand.Count)
        {
            return usual;
        }

        var support = stated.Widen(step / 2);
        double Cdf(double order)
        {
            var sum = 0.0;
            foreach (var seen in demand.Sorted.Span)
            {
                sum += Normal.CDF(seen, width, order) + Normal.CDF((2 * support.Low) - seen, width, order);
            }

            return sum;
        }

        // Where the cdf is flat at the service level, as before an outlier, aiming a hair below it picks the near end.
        var wanted = double.Lerp(Cdf(support.Low), Cdf(support.High), settings.ServiceLevel * (1 - Math.Min(0.01 / demand.Count, (1 - settings.ServiceLevel) / 20)));
        var quantile = Roots.Narrow(order => Cdf(order) - wanted, support, 1e-9 * width).High;
        return Math.Max(0, step > 0 ? Rounding.Multiple(Math.Ceiling((quantile / step) - 0.5), step) + 0.0 : quantile);
    }

    private sealed record Rule(string Name, Func<Sample, Fin<double>> Order)
    {
        public override string ToString() => Name;
    }
}
