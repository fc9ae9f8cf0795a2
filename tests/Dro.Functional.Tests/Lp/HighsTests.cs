namespace Dro.Tests;

public class HighsTests
{
    private static readonly Interval Positive = (0, double.PositiveInfinity);

    // Hillier and Lieberman's Wyndor Glass problem.
    private static readonly LinearProgram Wyndor = new(
        [3, 5],
        [Positive, Positive],
        [
            Constraint.Weighted([1, 0], (0, 4)),
            Constraint.Weighted([0, 2], (0, 12)),
            Constraint.Weighted([3, 2], (0, 18)),
        ],
        Maximize: true
    );

    [Fact]
    public void A_textbook_program_has_its_known_optimum_and_shadow_prices()
    {
        var solution = Wyndor.Solve().OrThrow();

        Assert.Equal(36, solution.Value, 1e-9);
        Assert.Equal([2, 6], solution.Point.Select(value => Math.Round(value, 9)));
        Assert.Equal([0, 1.5, 1], solution.Duals.Select(value => Math.Round(value, 9) + 0.0));
    }

    [Fact]
    public void A_variable_named_twice_in_a_row_counts_twice() =>
        Assert.Equal(
            2,
            new LinearProgram([1], [Positive], [new([new(0, 1), new(0, 2)], (6, 9))]).Solve().OrThrow().Value,
            1e-9
        );

    [Fact]
    public void Programs_with_no_optimum_say_why()
    {
        Fails(
            ErrorKind.Infeasible,
            (Wyndor with { Constraints = [.. Wyndor.Constraints, Constraint.Sum([0, 1], (20, 30))] }).Solve()
        );
        Fails(ErrorKind.Unbounded, (Wyndor with { Constraints = [Constraint.Sum([0], (0, 4))] }).Solve());
        Fails(ErrorKind.NotFinite, (Wyndor with { Costs = [double.NaN, 1] }).Solve());
        Fails(ErrorKind.SizeMismatch, (Wyndor with { Constraints = [Constraint.Sum([2], (0, 1))] }).Solve());
    }

    [Fact]
    public void Only_the_optimal_status_is_a_success() =>
        Assert.Equal([7], Enumerable.Range(-1, 30).Where(code => ((HighsStatus)code).AsError() is null));

    [Fact]
    public void Threads_do_not_disturb_one_another()
    {
        var values = Enumerable
            .Range(1, 64)
            .AsParallel()
            .AsOrdered()
            .Select(k => (Wyndor with { Costs = [3.0 * k, 5.0 * k] }).Solve().OrThrow().Value);

        Assert.Equal(Enumerable.Range(1, 64).Select(k => 36.0 * k), values.Select(value => Math.Round(value, 6)));
    }
}
