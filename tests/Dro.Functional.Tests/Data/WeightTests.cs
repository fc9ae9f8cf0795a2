namespace Dro.Tests;

public class WeightTests
{
    private static readonly Sample Plain = Drawn(30, seed: 1, random => 100 * random.NextDouble());

    [Fact]
    public void Weights_are_normalised_and_equal_ones_are_no_weights()
    {
        var sample = Sample.Of([5, 1, 3]).OrThrow();

        Assert.Equal([0.5, 0, 0.5], sample.WithWeights([1e308, 0, 1e308]).OrThrow().Weights);
        Assert.Equal(sample, sample.WithWeights([1, 2, 3]).Bind(uneven => uneven.WithWeights([7, 7, 7])).OrThrow());
        Assert.NotEqual(sample, sample.WithWeights([1, 2, 3]).OrThrow());
    }

    [Fact]
    public void Unsound_weights_are_refused()
    {
        var sample = Sample.Of([5, 1, 3]).OrThrow();

        Fails(ErrorKind.SizeMismatch, sample.WithWeights([1, 2]));
        Fails(ErrorKind.InvalidSetting, sample.WithWeights([0, 0, 0]));
        Assert.Contains("observation 2", Fails(ErrorKind.InvalidSetting, sample.WithWeights([1, -1, 3])).Cause);
        Fails(ErrorKind.InvalidSetting, Panel.Of(sample).WithWeights([1, double.NaN, 3]));
    }

    [Fact]
    public void A_slice_keeps_its_rows_weights()
    {
        var panel = Panel.Of(Sample.Of([5, 1, 3, 4]).Bind(sample => sample.WithWeights([9, 1, 3, 0])).OrThrow());

        Assert.Equal([0.25, 0.75, 0], panel.Slice(1, 3).OrThrow().Weights.Select(weight => Math.Round(weight, 12)));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.002, false)]
    [InlineData(0.002, true)]
    public void Whole_weights_act_as_repeated_rows(double radius, bool isBoxed)
    {
        var rows = DailyRows(25, 3, seed: 2);
        int[] counts = [.. rows.Select((_, i) => i % 4)];
        var weighted = Panel.Of(rows).Bind(panel => panel.WithWeights(counts.Select(count => (double)count)));
        var repeated = Panel.Of(rows.Zip(counts, Enumerable.Repeat).SelectMany(copies => copies));
        Values<Interval> box = isBoxed ? [(-0.06, 0.06), (-0.07, double.PositiveInfinity), (-0.08, 0.08)] : [];
        double Cost(Fin<Panel> data) =>
            data.Bind(panel => panel.Wasserstein(radius, box)).Bind(set => set.Minimize(MeanCVaR(3))).OrThrow().Cost;

        Near(Cost(repeated), Cost(weighted), 1e-6);
    }

    [Fact]
    public void Weights_stay_with_their_observations_when_a_sample_is_sorted()
    {
        var sample = Sample.Of([9, 1, 5]).Bind(plain => plain.WithWeights([1, 7, 2])).OrThrow();

        var worst = sample.SampleAverage().WorstCase(Newsvendor19, 5).OrThrow();

        Assert.Equal((0.1 * 19 * 4) + (0.7 * 4), worst.Cost, 1e-12);
    }

    [Fact]
    public void Whatever_would_ignore_weights_refuses_them()
    {
        var weights = Enumerable.Range(1, 30).Select(i => (double)i).ToValues();
        var sample = Plain.WithWeights(weights).OrThrow();
        var panel = Daily(30, 2, seed: 1).WithWeights(weights).OrThrow();
        var orders = new OrderSettings(19, 1) { Method = Method.SampleAverage };
        var portfolios = new PortfolioSettings { Method = Method.SampleAverage };

        Refuses(sample.ShapeSet());
        Refuses(sample.KolmogorovSmirnov());
        Refuses(sample.ShapeBand((0, 100), mode: 50, maxDensity: 0.1));
        Refuses(sample.KernelEstimate());
        Refuses(panel.KernelEstimate());
        Refuses(panel.Smoothed(0.5));
        Refuses(sample.Tune(Newsvendor19, [1.0, 2.0], (_, order) => Values.Of(order)));
        Refuses(sample.PlanOrder(orders));
        Refuses(DecisionRule.Of("plain", orders).Decide(sample));
        Refuses(panel.PlanPortfolio(portfolios));
        Refuses(sample.Backtest(orders, window: 20));
        Refuses(panel.Backtest(portfolios, window: 20));
    }

    private static void Refuses<T>(Fin<T> result) =>
        Assert.Contains("unequal weights", Fails(ErrorKind.InvalidSetting, result).Cause);
}
