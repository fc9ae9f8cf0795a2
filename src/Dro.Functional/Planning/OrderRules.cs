using MathNet.Numerics.Distributions;

namespace Dro;

/// <summary>Ways to pick an order for its average cost, and the choice among them.</summary>
internal static class OrderRules
{
    private const double Evidence = 3;

    public static double Deviation(Sample demand) => MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(demand.Sorted.Items);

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

    /// <summary>Five folds of the sorted sample, shuffled, so that the order of the rows cannot matter.</summary>
    public static Fin<Tuned<T>> Validated<T>(Sample demand, OrderSettings settings, Loss loss, Values<T> candidates, Func<Sample, T, Fin<Values<double>>> decide) =>
        demand.Count < Choice.FewestToTune
            ? new Tuned<T>(candidates[0], [])
            : Sample.Of(demand.Sorted, demand.Resolution).Bind(sorted => sorted.Tune(loss, candidates, decide, Validation.KFold(5, settings.Seed), Evidence));

    /// <summary>The service level's quantile of a Gaussian kernel estimate, renormalised on the support.</summary>
    public static double Smoothed(Sample demand, Interval stated, OrderSettings settings, double factor)
    {
        var (step, width) = (demand.Resolution, factor * Deviation(demand) * Math.Pow(4 / (3.0 * demand.Count), 0.2));
        if (!(width > 0))
        {
            return SampleAverage(demand, settings);
        }

        var support = stated.Widen(step / 2);
        double Cdf(double order)
        {
            var sum = 0.0;
            foreach (var seen in demand.Sorted.Span)
            {
                sum += Normal.CDF(seen, width, order);
            }

            return sum;
        }

        var wanted = double.Lerp(Cdf(support.Low), Cdf(support.High), settings.ServiceLevel);
        var quantile = Roots.Narrow(order => Cdf(order) - wanted, support, 1e-9 * width).High;
        return Math.Max(0, step > 0 ? Rounding.Multiple(Math.Ceiling((quantile / step) - 0.5), step) + 0.0 : quantile);
    }

    private sealed record Rule(string Name, Func<Sample, Fin<double>> Order)
    {
        public override string ToString() => Name;
    }
}
