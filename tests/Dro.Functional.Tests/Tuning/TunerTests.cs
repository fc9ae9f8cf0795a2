namespace Dro.Tests;

public class TunerTests
{
    private static readonly Sample Days = Sample.Of(Enumerable.Range(1, 20).Select(day => (double)day)).OrThrow();

    [Fact]
    public void The_smallest_held_out_cost_wins_and_a_failing_candidate_is_counted()
    {
        var tuned = Days.Tune<double>(Newsvendor19, [10, -1, 19, 40], (_, order) =>
                order < 0 ? new DroError(ErrorKind.EmptySet, "Empty.", "Widen it.") : Values.Of(order)
            )
            .OrThrow();

        Assert.Equal((19, 1), (tuned.Best, tuned.Skipped));
        Assert.Equal([54.5, 0, 9.5, 29.5], tuned.Scores.Select(score => score.Cost.IfFail(0)));
        Assert.Equal([false, false, true, false], tuned.Scores.Select(score => score.IsChosen));
        Fails(
            ErrorKind.EmptySet,
            Days.Tune<int>(Newsvendor19, [1], (_, _) => new DroError(ErrorKind.EmptySet, "Empty.", "Widen it."))
        );
    }

    [Theory]
    [InlineData(0, 19)]
    [InlineData(2, 18)]
    public void The_default_yields_only_to_the_evidence_asked_for(double evidence, double expected) =>
        Assert.Equal(
            expected,
            Days.Tune<double>(Newsvendor19, [18, 19], (_, order) => Values.Of(order), evidence: evidence).OrThrow().Best
        );

    [Fact]
    public void No_split_scores_a_row_that_it_fitted()
    {
        var (holdout, folds, ordered) = (
            Validation.Holdout(seed: 1).Splits(20).OrThrow(),
            Validation.KFold(3, 1).Splits(20).OrThrow(),
            Validation.TimeOrdered(2).Splits(20).OrThrow()
        );

        Assert.All(holdout.Concat(folds), split =>
            Assert.Equal(Enumerable.Range(0, 20), split.Fit.Concat(split.Score).Order())
        );
        Assert.Equal(6, Assert.Single(holdout).Score.Length);
        Assert.Equal(Enumerable.Range(0, 20), folds.SelectMany(split => split.Score).Order());
        Assert.Equal(
            [(9, 10, 14), (14, 15, 19)],
            ordered.Select(split => (split.Fit.Max(), split.Score.Min(), split.Score.Max()))
        );
        Fails(ErrorKind.TooFewObservations, Validation.KFold().Splits(4));
    }
}
