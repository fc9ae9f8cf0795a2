namespace Dro.Tests;

public class SgdTests
{
    [Theory]
    [InlineData("normal")]
    [InlineData("beta")]
    [InlineData("exponential")]
    public void Default_steps_end_within_half_a_percent_of_the_exact_value(string law)
    {
        var dual = DualFor(Law(law), 1);

        Near(dual.Set.Minimize(dual.Loss).OrThrow().Cost, dual.MinimizeBySgd().OrThrow().Cost, 0.005);
    }

    [Theory]
    [InlineData(30, 0.1)]
    [InlineData(240, 0.02)]
    [InlineData(960, 0.06)]
    public void With_the_papers_ten_assets_it_ends_within_one_percent(int size, double factor)
    {
        var dual = (
            from returns in Market.Draw(size, 1)
            from estimate in returns.KernelEstimate(
                Kernel.Boxcar,
                Bandwidth.Of(factor * Math.Pow(Math.Log(size) / size, 1.0 / 12)),
                sampling: new(4096)
            )
            from band in estimate.Band(Margin.Of(0.06))
            from found in band.Dual(MeanCVaR(10))
            select found
        ).OrThrow();

        Near(dual.Set.Minimize(dual.Loss).OrThrow().Cost, dual.MinimizeBySgd().OrThrow().Cost, 0.01);
    }

    [Fact]
    public void One_seed_gives_one_sequence_however_often_it_is_read()
    {
        var iterates = DualFor(DemandLaw.Normal, 1).SgdIterates(seed: 7);
        var first = iterates.Take(50).ToArray();

        Assert.Equal(first, iterates.Take(50));
        Assert.Equal(first, DualFor(DemandLaw.Normal, 1).SgdIterates(seed: 7).Take(50));
        Assert.NotEqual(first[^1], DualFor(DemandLaw.Normal, 1).SgdIterates(seed: 8).ElementAt(49));
    }

    [Fact]
    public void The_average_weighs_each_iterate_by_its_step()
    {
        var iterates = DualFor(DemandLaw.Beta, 1).SgdIterates().Take(100).ToArray();
        double Mean(Func<Iterate, double> part) =>
            iterates.Sum(iterate => part(iterate) / Math.Sqrt(iterate.Index + 1))
            / iterates.Sum(iterate => 1 / Math.Sqrt(iterate.Index + 1));

        Near(Mean(iterate => iterate.Decision[0]), iterates[^1].AverageDecision[0], 1e-12);
        Near(Mean(iterate => iterate.Level), iterates[^1].AverageLevel, 1e-12);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void Changing_the_unit_only_rescales_the_answer(double unit)
    {
        var (plain, scaled) = (DualFor(DemandLaw.Normal, 1), DualFor(DemandLaw.Normal, unit));
        var demand = DemandLaw.Normal.Draw(80, 1).OrThrow();

        Near(
            unit * plain.Set.Minimize(Newsvendor19).OrThrow().Cost,
            scaled.Set.Minimize(Newsvendor19).OrThrow().Cost,
            1e-6
        );
        Near(
            unit * plain.SgdIterates().ElementAt(2000).AverageDecision[0],
            scaled.SgdIterates().ElementAt(2000).AverageDecision[0],
            1e-6
        );
        Near(
            unit * demand.ShapeSet().Bind(set => set.Minimize(Newsvendor19)).OrThrow().Cost,
            demand.Scaled(unit).ShapeSet().Bind(set => set.Minimize(Newsvendor19)).OrThrow().Cost,
            1e-6
        );
        Near(
            plain.SgdIterates().ElementAt(2000).AverageDecision[0],
            Loss.Newsvendor(19 * unit, unit)
                .Map(dear => new Dual(plain.Densities, dear))
                .OrThrow()
                .SgdIterates()
                .ElementAt(2000)
                .AverageDecision[0],
            1e-6
        );
    }

    [Fact]
    public void Too_few_steps_are_an_error_and_not_an_answer() =>
        Fails(ErrorKind.NotConverged, DualFor(DemandLaw.Normal, 1).MinimizeBySgd(iterations: 3));

    [Fact]
    public void A_step_allocates_only_its_iterate()
    {
        using var iterates = DualFor(DemandLaw.Normal, 1).SgdIterates().Skip(10).GetEnumerator();
        iterates.MoveNext();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var step = 0; step < 1000; step++)
        {
            iterates.MoveNext();
        }

        // Two arrays of one number each.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000 * 2 * 32);
    }

    private static Dual DualFor(DemandLaw law, double unit) =>
        law.Draw(80, 1)
            .Bind(demand => demand.Scaled(unit).ShapeBand((0, 250 * unit), law.Mode * unit, 0.02 / unit, 0.8))
            .Bind(band => band.Dual(Newsvendor19))
            .OrThrow();
}
