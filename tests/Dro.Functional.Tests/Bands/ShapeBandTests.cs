using CsCheck;

namespace Dro.Tests;

public class ShapeBandTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_reference_cases_are_met(int index)
    {
        var known = Case("shape-band", index);
        var demand = known.Demand();
        var mass = new Interval(known.Number("cMinus"), known.Number("cPlus"));
        var band = demand
            .ShapeBand((0, 250), Shape.ModeAt(known.Number("mode")), known.Number("maxDensity"), 0.8, gapMass: mass)
            .OrThrow();

        Assert.Equal(known.Number("groupSize"), GapBounds.GroupSize(demand.Count));
        Assert.Equal(known.Numbers("ranks").Select(rank => demand.Sorted[(int)rank - 1]), band.Knots);
        foreach (var (point, limits) in known.Numbers("points").Zip(known.Intervals("lower", "upper")))
        {
            Assert.Equal(limits.Low, band.At(point).Low, (1e-7 * limits.Low) + 1e-15);
            Near(limits.High, band.At(point).High, 1e-7);
        }

        Near(known.Number("value"), band.Minimize(Newsvendor19).OrThrow().Cost, 0.003);

        // The case's constants are simulated quantiles.
        var computed = GapBounds.Of(demand.Count, (int)known.Number("groupSize"), 0.8).OrThrow();
        Near(mass.Low, computed.Low, 0.01);
        Near(mass.High, computed.High, 0.01);
    }

    [Fact]
    public void The_closed_form_equals_two_plain_programs_at_any_point() =>
        Gen.Select(Gen.Int[0, 2], Gen.Int[8, 400], Gen.Int[0, 9999], Gen.Double[0.01, 249.99].Array[6])
            .ForSeeded(count: 60, drawn =>
            {
                var (which, count, seed, points) = drawn;
                var law = DemandLaw.All[which];
                var built = law.Draw(count, seed).Bind(demand => demand.ShapeBand(law.Support, law.Mode, 0.015, 0.9));
                if (built.Failed(out var band, out var error))
                {
                    Assert.Equal(ErrorKind.ShapeRejected, error.Kind);
                    return;
                }

                foreach (var point in points.Concat(band.Knots.Take(2)).Where(point => point != law.Mode))
                {
                    var expected = PlainBand.At(point, band.Knots, band.GapMass, law.Mode, 0.015).Present();
                    Assert.Equal(expected.Low, band.At(point).Low, 1e-8);
                    Assert.Equal(expected.High, band.At(point).High, 1e-8);
                }
            });

    [Fact]
    public void The_step_band_contains_the_band_and_meets_its_tolerance()
    {
        var band = DemandLaw.Normal.Draw(300, 1).Bind(demand => demand.ShapeBand((0, 250), 100, 0.02)).OrThrow();
        var steps = band.Steps(0.01).OrThrow();
        var points = Enumerable.Range(0, 2501).Select(i => i / 10.0);

        Assert.All(points, point => AssertWithin(band.At(point), steps.At(point), 1e-15));
        Assert.InRange(Integral(point => steps.At(point).Width - band.At(point).Width, 0, 250, 50_000), 0, 0.01);
    }

    [Fact]
    public void A_mode_in_an_interval_gives_a_band_around_that_of_each_mode_in_it()
    {
        var demand = DemandLaw.Normal.Draw(400, 2).OrThrow();
        var wide = demand.ShapeBand((0, 250), Shape.ModeBetween(80, 120), 0.02).OrThrow();

        foreach (var mode in new[] { 80, 93.7, 100, 111, 120 })
        {
            var known = demand.ShapeBand((0, 250), mode, 0.02).OrThrow();
            Assert.All(Enumerable.Range(0, 251), point => AssertWithin(known.At(point), wide.At(point), 1e-12));
        }

        Assert.InRange(wide.At(100).Low, 0.002, 0.02);
        Assert.InRange(wide.At(200).High, 0, 0.01);
    }

    [Fact]
    public void Monotone_shapes_put_the_mode_at_an_end()
    {
        var falling = DemandLaw.Exponential.Draw(200, 3).OrThrow();
        var down = falling.ShapeBand((0, 250), Shape.Decreasing, 0.02).OrThrow();
        var heights = Enumerable.Range(0, 251).Select(point => down.At(point).High).ToArray();

        Assert.Equal(falling.ShapeBand((0, 250), 0, 0.02).OrThrow().At(77), down.At(77));
        Assert.All(heights.Zip(heights.Skip(1)), pair => Assert.True(pair.Item2 <= pair.Item1 + 1e-12));
        Assert.Contains(
            "denser in",
            Fails(ErrorKind.ShapeRejected, falling.ShapeBand((0, 250), Shape.Increasing, 0.02)).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_wide_valley_cannot_pass_for_the_peak() =>
        Fails(
            ErrorKind.ShapeRejected,
            Drawn(3000, 1, random => (100 * random.Next(2)) + random.NextDouble())
                .ShapeBand((-10, 110), Shape.Unimodal, 1000)
        );

    [Fact]
    public void Tied_counts_are_spread_and_get_a_whole_order()
    {
        var counts = Drawn(200, 4, random => MathNet.Numerics.Distributions.Poisson.Sample(random, 3.5));
        var band = counts.ShapeBand((0, 15), 3, 0.5).OrThrow();

        Assert.Equal(new(-0.5, 15.5), band.Support);
        Assert.True(double.IsInteger(band.Minimize(Newsvendor19).OrThrow().Decision[0]));
    }

    [Fact]
    public void Narrower_constants_than_the_confidence_needs_void_the_guarantee() =>
        Assert.Equal(
            Guarantee.None,
            DemandLaw
                .Normal.Draw(40, 1)
                .Bind(demand => demand.ShapeBand((0, 250), Shape.ModeAt(100), 0.02, gapMass: (0.15, 0.35)))
                .OrThrow()
                .Assurance.Guarantee
        );

    [Fact]
    public void Each_bad_input_has_its_own_error()
    {
        var demand = DemandLaw.Normal.Draw(200, 1).OrThrow();

        Fails(ErrorKind.TooFewObservations, Sample.Of([1.5, 2.5]).Bind(few => few.ShapeBand((0, 250), 100, 0.02)));
        Fails(ErrorKind.OutsideSupport, demand.ShapeBand((0, 150), 100, 0.02));
        Fails(ErrorKind.InvalidSetting, demand.ShapeBand((250, 0), 100, 0.02));
        Fails(ErrorKind.ModeOutsideSupport, demand.ShapeBand((0, 250), 300, 0.02));
        Fails(ErrorKind.CapTooLow, demand.ShapeBand((0, 250), 100, 0.003));
        Fails(ErrorKind.InvalidSetting, demand.ShapeBand((0, 250), 100, 0.02, confidence: 95));
        Fails(ErrorKind.TooLarge, demand.ShapeBand((0, 250), Shape.Unimodal, 0.02, groupSize: 200));
        Assert.Contains(
            "cap allows",
            Fails(ErrorKind.ShapeRejected, demand.ShapeBand((0, 250), 100, 0.0041)).Cause,
            StringComparison.Ordinal
        );
    }

    private static void AssertWithin(Interval inner, Interval outer, double slack) =>
        Assert.True(outer.Low <= inner.Low + slack && inner.High <= outer.High + slack);
}
