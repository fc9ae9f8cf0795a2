using CsCheck;

namespace Dro.Tests;

public class FeasibleSetTests
{
    private static readonly Values<FeasibleSet> Sets =
    [
        FeasibleSet.Box((0, 1), (-1, 0), (2, 2), (0, double.PositiveInfinity)).OrThrow(),
        FeasibleSet.Simplex(4).OrThrow(),
        FeasibleSet.Simplex(4, -0.2, 0.4).OrThrow(),
        FeasibleSet.Simplex(4, 0.25, 0.25).OrThrow(),
        FeasibleSet
            .Simplex(4)
            .Bind(set => set.With(Constraint.Sum([0, 1], (0.1, 0.3)), Constraint.Sum([1, 2], (0.5, 1))))
            .OrThrow(),
        FeasibleSet.Simplex(4).Bind(set => set.WithTurnover([0.7, 0.3, 0, 0], 0.4)).OrThrow(),
        FeasibleSet
            .Simplex(4, -0.2)
            .Bind(set => set.With(Constraint.Sum([0, 1], (0.3, 0.3)), Constraint.Sum([2, 3], (0.2, 0.7))))
            .OrThrow(),
    ];

    /// <summary>An allowed p is the projection of y exactly when no allowed q has (y − p) · (q − p) &gt; 0.</summary>
    [Fact]
    public void A_projection_is_the_nearest_allowed_point() =>
        Gen.Select(Gen.Int[0, Sets.Count - 1], Gen.Double[-3, 3].Array[4])
            .ForSeeded(count: 300, drawn =>
            {
                var (which, point) = drawn;
                var set = Sets[which];
                var program = set.AsProgram();
                var nearest = set.Project(point).OrThrow();
                double[] away = [.. point.Zip(nearest, (y, p) => y - p)];
                var farthest = (program with { Costs = [.. away, .. program.Costs.Skip(4)], Maximize = true })
                    .Solve()
                    .OrThrow()
                    .Value;

                Assert.True(set.Contains(nearest.Span, 1e-7));
                Assert.InRange(farthest - away.Zip(nearest, (a, p) => a * p).Sum(), -1e-7, 1e-7);
            });

    [Fact]
    public void A_half_space_needs_no_bounds() =>
        Assert.Equal(
            [-199, 201],
            FeasibleSet
                .Box(HighsModel.Free, HighsModel.Free)
                .Bind(set => set.With(Constraint.Sum([0, 1], (double.NegativeInfinity, 2))))
                .Bind(set => set.Project([100, 500]))
                .OrThrow()
                .Select(value => Math.Round(value, 7))
        );

    [Fact]
    public void Turnover_counts_buying_and_selling() =>
        Assert.Equal(
            [0.5, 0.3, 0, 0.2],
            Sets[5].Project([0, 0.3, 0, 0.7]).OrThrow().Select(weight => Math.Round(weight, 5) + 0.0)
        );

    [Fact]
    public void Bounds_that_cannot_sum_to_one_are_named()
    {
        Assert.Equal("max-weight", Fails(ErrorKind.Infeasible, FeasibleSet.Simplex(5, 0, 0.1)).Setting);
        Assert.Contains(
            "sum to 1.5",
            Fails(ErrorKind.Infeasible, FeasibleSet.Simplex(5, 0.3)).Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Only_the_limits_that_conflict_are_named()
    {
        var error = Fails(
            ErrorKind.Infeasible,
            Sets[1]
                .With(
                    Constraint.Sum([0, 1], (0.7, 1), "tech"),
                    Constraint.Sum([0], (0, 0.9), "harmless"),
                    Constraint.Sum([2, 3], (0.5, 1), "bonds")
                )
        );

        Assert.Contains("tech together with bonds", error.Cause, StringComparison.Ordinal);
        Assert.DoesNotContain("harmless", error.Cause, StringComparison.Ordinal);
        Assert.Contains(
            "turnover",
            Fails(ErrorKind.Infeasible, Sets[4].WithTurnover([1, 0, 0, 0], 0.1)).Cause,
            StringComparison.Ordinal
        );
    }
}
