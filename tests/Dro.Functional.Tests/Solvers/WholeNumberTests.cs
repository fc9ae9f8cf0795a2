using System.Numerics.Tensors;

namespace Dro.Tests;

public class WholeNumberTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_program_with_whole_variables_agrees_with_enumeration_in_any_units(int seed)
    {
        var random = new Random(seed);
        var unit = Math.Pow(1000, (seed % 7) - 3);
        double[] Draw(double scale) => [.. Enumerable.Range(0, 4).Select(_ => scale * (0.2 + random.NextDouble()))];
        var rows = Enumerable.Range(0, 2).Select(_ => Constraint.Weighted(Draw(1 / unit), (0, 4.5 / unit)));
        var relaxed = new LinearProgram(Draw(unit), [(0, 3), (0, 3.5), (0, 3), (0, 0.7)], [.. rows], Maximize: true);

        var found = (relaxed with { Integers = [0, 1, 2] }).Solve().OrThrow();

        var fixedPrograms = Grid(3, 4).Select(point => relaxed with { Bounds = [.. point.Select(Only), (0, 0.7)] });
        Near(fixedPrograms.Select(Highs.Solve).Succs().Max(other => other.Value), found.Value, 1e-9);
        Assert.All(found.Point.Take(3), x => Assert.True(double.IsInteger(x)));
        Assert.InRange(found.Gap, 0, 1e-6 * found.Value);
    }

    [Fact]
    public void A_program_says_when_it_has_no_whole_point_or_no_optimum()
    {
        var odd = new LinearProgram([1, 1], [(0, 9), (0, 9)], [Constraint.Weighted([2, 2], (3, 3))]);
        var open = new LinearProgram([-1], [(0.5, double.PositiveInfinity)], []);

        Fails(ErrorKind.Infeasible, (odd with { Integers = [0, 1] }).Solve());
        Fails(ErrorKind.Unbounded, (open with { Integers = [0] }).Solve());
        Fails(ErrorKind.SizeMismatch, (open with { Integers = [1] }).Solve());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Whole_decisions_agree_with_enumeration(int seed)
    {
        var random = new Random(seed);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => (4 * random.NextDouble()) - 2)];
        AffinePiece[] pieces = [.. Enumerable.Range(0, 2 + (seed % 4)).Select(_ => new AffinePiece(Draw(3), Draw(2)))];
        var set = Panel.Of(Enumerable.Range(0, 12).Select(_ => Draw(2))).Bind(data => data.Wasserstein(0.1)).OrThrow();
        var budget = Constraint.Weighted([1.3, 0.7, 1], (0.5, 5.2));
        Fin<Solution> Within(Fin<FeasibleSet> box) =>
            from bounded in box
            from limits in bounded.With(budget)
            from free in Loss.Piecewise(pieces)
            from loss in free.Over(limits)
            from best in set.Minimize(loss, tolerance: 1e-7)
            select best;

        var found = Within(FeasibleSet.Box((0, 4), (0, 4), (-1, 1)).Bind(box => box.WithWholeNumbers(0, 1))).OrThrow();

        var others = Grid(2, 5).Select(point => Within(FeasibleSet.Box([.. point.Select(Only), (-1, 1)])));
        var least = others.Succs().Min(other => other.Cost);
        Assert.Equal(least, found.Cost, 1e-5);
        Assert.True(found.Cost - found.Gap <= least + 1e-7);
        Assert.All(found.Decision.Take(2), x => Assert.True(double.IsInteger(x)));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, -0.3)]
    [InlineData(false, 0)]
    public void A_limit_on_the_assets_held_agrees_with_enumeration(bool isSmoothed, double least)
    {
        var returns = Daily(rows: 80, assets: 7, seed: 3);
        var set = isSmoothed ? returns.Smoothed(0.5).OrThrow() : returns.SampleAverage();
        Solution Within(Fin<FeasibleSet> limits) =>
            limits.Bind(MeanCVaR(7).Over).Bind(loss => set.Minimize(loss)).OrThrow();
        Interval Bounds(double isHeld) => isHeld == 1 ? (least, 2) : (0, 0);
        var few = FeasibleSet.Simplex(7, least, most: 2).Bind(simplex => simplex.WithAtMostNonZero(2));

        var found = Within(few);

        var pairs = Grid(7, 2).Where(held => held.Sum() == 2);
        Near(pairs.Min(held => Within(FeasibleSet.Simplex([.. held.Select(Bounds)])).Cost), found.Cost, 2e-5);
        Assert.True(few.OrThrow().Contains(found.Decision.Span[..7]));
        Assert.Equal(2, found.Decision.Take(7).Count(weight => weight != 0));
    }

    [Fact]
    public void Unbounded_whole_decisions_of_a_curved_loss_are_the_nearest_to_the_mean()
    {
        var data = Panel
            .Of([
                [1000.2, -7.1],
                [1001.2, -7.5],
            ])
            .OrThrow();
        var found =
            from free in Loss.Of(2, 2, (x, xi) => Math.Pow(x[0] - xi[0], 2) + Math.Pow(x[1] - xi[1], 2), Slope)
            from whole in free.Feasible.WithWholeNumbers(0, 1)
            from loss in free.Over(whole)
            from best in data.SampleAverage().Minimize(loss)
            select best;

        Assert.Equal([1001.0, -7], found.OrThrow().Decision);

        static void Slope(ReadOnlySpan<double> x, ReadOnlySpan<double> xi, Span<double> slope)
        {
            slope[0] = 2 * (x[0] - xi[0]);
            slope[1] = 2 * (x[1] - xi[1]);
        }
    }

    [Fact]
    public void A_whole_scalar_is_the_better_neighbour()
    {
        var loss = Newsvendor19.Feasible.WithWholeNumbers(0).Bind(Newsvendor19.Over).OrThrow();

        var found = Sample.Of([1.37, 2.11, 4.21]).OrThrow().SampleAverage().Minimize(loss).OrThrow();

        Assert.Equal([5.0], found.Decision);
    }

    [Fact]
    public void Whole_numbers_of_which_few_are_not_0_keep_the_means_farthest_from_0()
    {
        var data = Panel
            .Of([
                [2.1, -0.9, -3.9],
                [2.5, -1.5, -3.5],
            ])
            .OrThrow();
        static void Slope(ReadOnlySpan<double> x, ReadOnlySpan<double> xi, Span<double> slope)
        {
            for (var i = 0; i < x.Length; i++)
            {
                slope[i] = 2 * (x[i] - xi[i]);
            }
        }

        var found =
            from free in Loss.Of(3, 3, (x, xi) => Math.Pow(TensorPrimitives.Distance(x, xi), 2), Slope)
            from box in FeasibleSet.Box((-5, 5), (-5, 5), (-5, 5))
            from whole in box.WithWholeNumbers(0, 1, 2)
            from few in whole.WithAtMostNonZero(2)
            from loss in free.Over(few)
            from solution in data.SampleAverage().Minimize(loss)
            select solution.Decision;

        Assert.Equal([2, 0, -4], found.OrThrow());
    }

    [Fact]
    public void The_limit_on_work_is_an_error_that_gives_the_gap()
    {
        var set = Daily(rows: 100, assets: 12, seed: 1).Smoothed(0.5).OrThrow();
        var loss = FeasibleSet.Simplex(12).Bind(all => all.WithAtMostNonZero(2)).Bind(MeanCVaR(12).Over).OrThrow();
        var limit = new WorkLimit(Rounds: 1, Nodes: 1);

        var error = Fails(ErrorKind.NotConverged, set.MinimizeWithin(loss, limit));
        var reached = set.BestWithin(loss, new() { Work = limit }).OrThrow();

        Assert.Contains("with a gap of", error.Cause);
        Assert.True(reached.IsCutShort);
        Assert.InRange(
            set.Minimize(loss).OrThrow().Cost,
            reached.Solution.Cost - reached.Solution.Gap,
            reached.Solution.Cost + 1e-6
        );
    }

    [Fact]
    public void Limits_that_cannot_be_kept_are_refused()
    {
        var capped = FeasibleSet.Simplex(5, most: 0.3).OrThrow();
        var whole = FeasibleSet.Box((0, 9)).Bind(box => box.WithWholeNumbers(0)).OrThrow();
        var band = StepBand.Of([0, 9], [(0, 1)]).OrThrow();

        Assert.Contains("limit of 3", Fails(ErrorKind.Infeasible, capped.WithAtMostNonZero(3)).Cause);
        Assert.Contains("whole numbers", Fails(ErrorKind.Infeasible, capped.WithWholeNumbers(0, 1)).Cause);
        Fails(ErrorKind.InvalidSetting, MeanCVaR(3).Feasible.WithAtMostNonZero(2));
        Fails(ErrorKind.UnsupportedLoss, whole.Project([0.5]));
        Fails(ErrorKind.UnsupportedLoss, Newsvendor19.Over(whole).Bind(band.Dual).Bind(dual => dual.MinimizeBySgd()));
    }

    private static Interval Only(double value) => (value, value);

    /// <summary>Every point whose coordinates are among the first whole numbers from 0.</summary>
    private static IEnumerable<double[]> Grid(int dimension, int values) =>
        dimension == 0
            ?
            [
                [],
            ]
            : Grid(dimension - 1, values)
                .SelectMany(point => Enumerable.Range(0, values).Select(last => (double[])[.. point, last]));
}
