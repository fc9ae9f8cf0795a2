using MathNet.Numerics.Distributions;

namespace Dro.Tests;

/// <summary>Simulated coverage, and proof that the same checks fail for the band as the paper prints it.</summary>
public class CoverageTests
{
    private const double Confidence = 0.8;
    private const int Size = 100;
    private const int Group = 36;

    [Theory]
    [InlineData("normal", 18)]
    [InlineData("beta", 18)]
    [InlineData("exponential", 18)]
    [InlineData("exponential", Group)]
    public void The_band_covers_the_true_density_as_often_as_stated(string name, int group) =>
        Assert.InRange(BandCover(Law(name), group, 200, (band, point) => band.At(point)), Confidence, 1);

    [Fact]
    public void Reading_one_cell_for_both_limits_does_not()
    {
        static Interval AsPrinted(ShapeBand band, double point) =>
            PlainBand.At(point, band.Knots, band.GapMass, mode: 100, cap: 0.025, oneCell: true).Present();

        Assert.InRange(BandCover(DemandLaw.Normal, group: 18, samples: 20, AsPrinted), 0, Confidence / 2);
    }

    [Theory]
    [InlineData(Size, Group)]
    [InlineData(Size, 10)]
    [InlineData(23, 5)]
    public void The_gaps_masses_lie_within_their_limits_as_often_as_stated_and_each_side_spends_its_half(
        int size,
        int group
    ) =>
        Assert.InRange(
            GapCover(size, group, GapBounds.Of(size, group, Confidence).OrThrow()),
            Confidence,
            (1 + Confidence) / 2
        );

    [Fact]
    public void The_printed_gamma_ratios_do_not()
    {
        var random = new Random(1);
        var full = Size / Group;
        var draws = Enumerable
            .Range(0, 20_000)
            .Select(_ =>
            {
                double[] groups = [.. Enumerable.Range(0, full).Select(_ => Gamma.Sample(random, Group, 1))];
                var total = groups.Sum() + Gamma.Sample(random, 2, 1);
                return groups
                    .Append(Gamma.Sample(random, Size - (Group * full), 1))
                    .Select(gap => gap / total)
                    .ToArray();
            })
            .ToArray();
        Interval printed = (
            draws.Select(gaps => gaps.Min()).Order().ElementAt(2000),
            draws.Select(gaps => gaps.Max()).Order().ElementAt(18_000)
        );

        Assert.InRange(GapCover(Size, Group, printed), 0, Confidence - 0.1);
    }

    [Theory]
    [InlineData(5, 0.8)]
    [InlineData(40, 0.95)]
    [InlineData(765, 0.8)]
    [InlineData(200_000, 0.9)]
    public void The_cdf_limits_hold_together_exactly_as_often_as_stated(int size, double confidence)
    {
        var bounds = CdfBounds.Of(size, confidence).OrThrow();
        var random = new Random(size);
        var held = Enumerable
            .Range(0, 20_000)
            .Count(_ =>
                OrderStatistics(size, [.. bounds.Ranks], random)
                    .Zip(bounds.Limits)
                    .All(pair => pair.Item2.Contains(pair.Item1))
            );

        Assert.Equal(confidence, held / 20_000.0, 0.009);
    }

    [Theory]
    [InlineData(10, 0.95, 0.40925)]
    [InlineData(20, 0.8, 0.23156)]
    [InlineData(40, 0.99, 0.25205)]
    public void The_Kolmogorov_Smirnov_distance_is_that_of_Millers_table(
        int size,
        double confidence,
        double published
    ) => Assert.Equal(published, CdfBounds.KolmogorovSmirnov(size, confidence).OrThrow().Limits[0].High, 1e-4);

    private static double BandCover(DemandLaw law, int group, int samples, Func<ShapeBand, double, Interval> limits)
    {
        var points = Enumerable.Range(0, 125).Select(i => 1.0 + (2 * i));
        bool Covers(ShapeBand band) =>
            points.All(point => limits(band, point).Widen(1e-12).Contains(law.Density(point)));
        Fin<ShapeBand> BandFrom(int seed) =>
            law.Draw(Size, seed)
                .Bind(demand => demand.ShapeBand(law.Support, Shape.ModeAt(law.Mode), 0.025, Confidence, group));

        return Enumerable.Range(0, samples).Average(seed => BandFrom(seed).Exists(Covers) ? 1.0 : 0);
    }

    private static double GapCover(int size, int group, Interval limits)
    {
        var random = new Random(2);
        return Enumerable
            .Range(0, 20_000)
            .Select(_ => OrderStatistics(size, GapBounds.Ranks(size, group), random))
            .Average(knots => knots.Zip(knots.Skip(1)).All(gap => limits.Contains(gap.Item2 - gap.Item1)) ? 1.0 : 0);
    }

    /// <summary>Uniform order statistics are normalised sums of exponentials.</summary>
    private static double[] OrderStatistics(int size, int[] ranks, Random random)
    {
        var total = 0.0;
        double[] sums =
        [
            .. ranks
                .Append(size + 1)
                .Zip(ranks.Prepend(0), (rank, before) => total += Gamma.Sample(random, rank - before, 1)),
        ];
        return Array.ConvertAll(sums[..^1], sum => sum / total);
    }
}
