using MathNet.Numerics.Distributions;

namespace Dro.Tests;

public class GrainTests
{
    [Theory]
    [InlineData(12, 15)]
    [InlineData(12, 6)]
    [InlineData(12, 2)]
    [InlineData(7, 3)]
    [InlineData(60, 4)]
    [InlineData(3, 2)]
    public void A_fraction_is_found_however_it_was_printed(int parts, int decimals) =>
        Assert.All([2.0, 30, 400], mean =>
        {
            var sample = Drawn(80, 1, random => Math.Round((double)Poisson.Sample(random, mean) / parts, decimals));

            Assert.Equal(1.0 / parts, sample.Resolution);
            Assert.Equal(sample.Resolution, Sample.Of(sample.Values.Take(5), sample.Resolution).OrThrow().Resolution);
        });

    [Fact]
    public void A_step_that_is_no_fraction_is_found_too()
    {
        Near(Math.E, Drawn(40, 1, random => Math.E * Poisson.Sample(random, 5)).Resolution, 1e-12);
        Near(1.0 / 12, Drawn(40, 1, random => (float)(Poisson.Sample(random, 5) / 12.0)).Resolution, 1e-12);
    }

    [Fact]
    public void Plain_counts_and_decimals_keep_their_step_and_their_peak() => Assert.All([1, 0.1, 0.001], step =>
        {
            var samples = Enumerable
                .Range(0, 300)
                .Select(seed =>
                    Drawn(12 + (seed % 50), seed, random =>
                        Math.Round(Math.Round(Normal.Sample(random, 100, 3 + (seed % 20))) * step, 3)
                    )
                );

            Assert.InRange(samples.Count(sample => sample.Resolution != step || sample.Grain.Doubt is not null), 0, 3);
        });

    [Theory]
    [InlineData("no step was found", new[] { Math.PI, Math.PI, Math.E, Math.E, 0 })]
    [InlineData("a multiple of 2 apart", new[] { 0.0, 0, 0, 2, 2, 4 })]
    [InlineData("a multiple of 12 apart", new[] { 1.0, 1, 13, 13, 25 })]
    [InlineData("near multiples of 12.5", new[] { 0.0, 0, 0, 13, 13, 25, 25, 38, 50 })]
    [InlineData("tie far more often", new[] { 0.1234, 0.1234, 0.1234, 0.5678, 0.5678, 0.9871, 0.1239 })]
    public void Ties_that_no_step_explains_drop_the_single_peak_unless_it_is_asked_for(string why, double[] values)
    {
        var sample = Sample.Of(values).OrThrow();
        var unasked = sample.ShapeSet().OrThrow();

        Assert.Equal(Shape.Any, unasked.Shape);
        Assert.Contains(unasked.Assurance.Warnings, warning => warning.Contains(why, StringComparison.Ordinal));
        Assert.Equal(Shape.Unimodal, sample.ShapeSet(shape: Shape.Unimodal).OrThrow().Shape);
    }

    [Fact]
    public void A_stated_step_settles_the_doubt() =>
        Assert.Equal(
            Shape.Unimodal,
            Sample.Of([0, 0, 0, 2, 2, 4], resolution: 1).Bind(sample => sample.ShapeSet()).OrThrow().Shape
        );
}
