using MathNet.Numerics.Distributions;

namespace Dro.Tests;

/// <summary>Each set's worst chance of an event, against a flat program over masses on a grid.</summary>
public class TailTests
{
    private const double Open = double.PositiveInfinity;

    /// <summary>The ends lie between grid points, and some beyond the data or the support.</summary>
    private static readonly Interval[] Insides =
    [
        (-Open, 3.01),
        (-Open, 9.51),
        (-Open, 10.51),
        (-Open, 13.01),
        (-Open, 19.01),
        (-Open, 21),
        (8.49, Open),
        (11.49, Open),
        (0.49, Open),
        (8.99, 11.01),
        (6.99, 14.01),
        (0.99, 12.01),
        (-1, 12.01),
        (11.99, 15.01),
    ];

    private static readonly Sample Twelve = Sample
        .Of([6, 7.5, 8.25, 9, 9.25, 9.75, 10, 10.75, 11.25, 12.5, 13.25, 15.5], resolution: 0)
        .OrThrow();

    [Theory]
    [InlineData(0, 20)]
    [InlineData(8, 20)]
    [InlineData(0, 11)]
    public void Under_a_mean_and_variance(double low, double high)
    {
        var set = MomentSets.Of(10, 4, (low, high)).OrThrow();
        foreach (var inside in Insides)
        {
            double[] grid = [.. Grid(inside, cells: 400).Where(new Interval(low, high).Contains)];
            Constraint Moment(int power, double value) =>
                Constraint.Weighted(grid.Select(outcome => Math.Pow(outcome - 10, power)), (value, value));

            var flat = Greatest(
                grid.Select(outcome => Indicator(inside, outcome)),
                [Moment(0, 1), Moment(1, 0), Moment(2, 4)]
            );

            Assert.InRange(Chance(set, inside) - flat, -1e-8, 2e-4);
        }
    }

    [Fact]
    public void On_the_line_and_a_half_line_it_is_Cantellis_and_Markovs()
    {
        var line = MomentSets.Of(10, 400).OrThrow();
        var halfLine = MomentSets.Of(10, 400, (0, Open)).OrThrow();

        Near(400.0 / (400 + 100), line.WorstChanceAbove(20).OrThrow().Value, 1e-12);
        Near(400.0 / (400 + 100), line.WorstChanceBelow(0).OrThrow().Value, 1e-12);
        Near(10.0 / 20, halfLine.WorstChanceAbove(20).OrThrow().Value, 1e-12);
        Assert.Equal(0, halfLine.WorstChanceBelow(0).OrThrow().Value);
        Assert.Equal(1, line.WorstChanceAbove(9).OrThrow().Value);
    }

    [Fact]
    public void Under_a_Wasserstein_ball()
    {
        var set = Twelve.Wasserstein(0.4, (0, 20)).OrThrow();
        foreach (var inside in Insides)
        {
            // A variable for each observation and each place that it may move to.
            double[] grid = [.. Grid(inside, cells: 80)];
            var moves = Twelve.Values.SelectMany(_ => grid, (start, end) => (Start: start, End: end)).ToArray();
            var kept = Twelve.Values.Select(seen =>
                Constraint.Weighted(moves.Select(move => move.Start == seen ? 1.0 : 0), (1 / 12.0, 1 / 12.0))
            );
            var work = Constraint.Weighted(moves.Select(move => Math.Abs(move.End - move.Start)), (0, 0.4));

            var flat = Greatest(moves.Select(move => Indicator(inside, move.End)), [.. kept, work]);

            Assert.Equal(flat, Chance(set, inside), 1e-6);
        }
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(false, 0.2)]
    [InlineData(true, null)]
    [InlineData(true, 0.2)]
    public void Under_a_shape_set(bool hasPeak, double? cap)
    {
        var set = Twelve.ShapeSet((0, 20), hasPeak ? Shape.Unimodal : Shape.Any, confidence: 0.6, cap).OrThrow();
        foreach (var inside in Insides)
        {
            // A variable for each cell's mass. A narrow cell before and after each knot stands for a point mass.
            var beside = set.Knots.SelectMany(knot => new[] { knot - 1e-5, knot, knot + 1e-5 });
            var ends = new[] { inside.Low - 1e-5, inside.Low, inside.High, inside.High + 1e-5, 0, 1e-5, 20 - 1e-5, 20 };
            Interval[] cells =
            [
                .. Interval.Between([.. beside.Concat(ends).Where(end => end is >= 0 and <= 20).Distinct().Order()]),
            ];
            Constraint MassUpTo(double knot, Interval range) =>
                Constraint.Weighted(cells.Select(cell => cell.High <= knot ? 1.0 : 0), range);
            Constraint Rise(int cell, Interval range) =>
                new([new(cell, -cells[cell + 1].Width), new(cell + 1, cells[cell].Width)], range);
            IEnumerable<Constraint> PeakingIn(int peak) =>
                Enumerable
                    .Range(0, hasPeak ? cells.Length - 1 : 0)
                    .Select(i => Rise(i, i < peak ? (0, Open) : (-Open, 0)));

            var capped = cells.Select((cell, i) => Constraint.Sum([i], (0, cell.Width * cap ?? 1)));
            Constraint[] limits = [.. set.Knots.Zip(set.CdfLimits, MassUpTo), MassUpTo(20, (1, 1)), .. capped];
            var costs = cells.Select(cell => Indicator(inside, cell.Middle));
            var peaks = Enumerable.Range(0, hasPeak ? cells.Length : 1);

            var flat = peaks.Max(peak => Greatest(costs, [.. limits, .. PeakingIn(peak)]));

            Assert.InRange(Chance(set, inside) - flat, -1e-6, 1e-4);
        }
    }

    [Fact]
    public void Under_a_band()
    {
        var band = StepBand.Of([0, 10, 12, 20], [(0.02, 0.07), (0.1, 0.2), (0, 0.02)]).Bind(steps => steps.AsSet());

        // The upper limit binds above 11, and the lower one on the rest binds below 11.
        Near(0.2 + 0.16, band.Bind(set => set.WorstChanceAbove(11)).OrThrow().Value, 1e-12);
        Near(1 - 0.1, band.Bind(set => set.WorstChanceBelow(11)).OrThrow().Value, 1e-12);
        Near(0.35 + 0.16, band.Bind(set => set.WorstChanceOutside((5, 12))).OrThrow().Value, 1e-12);
    }

    [Fact]
    public void Under_the_sample_and_the_divergences()
    {
        // Three of the twelve lie above 11.25, which is itself not in the event.
        double Above(Fin<IAmbiguitySet> set) => set.Bind(found => found.WorstChanceAbove(11.25)).OrThrow().Value;

        Near(0.25, Above(Prelude.FinSucc(Twelve.SampleAverage())), 1e-12);
        Near(0.25 + 0.1, Above(Twelve.TotalVariation(0.1)), 1e-12);
        Near(0.25 + Math.Sqrt(0.1 * 0.25 * 0.75), Above(Twelve.ChiSquare(0.1)), 1e-12);
        Near(0.5, Above(Twelve.KullbackLeibler((0.5 * Math.Log(2)) + (0.5 * Math.Log(2.0 / 3)))), 1e-10);
    }

    [Fact]
    public void Counts_above_a_value_start_at_the_next_count()
    {
        var counts = Drawn(50, seed: 1, random => Poisson.Sample(random, 4));
        IAmbiguitySet[] sets =
        [
            counts.ShapeSet((0, 15)).OrThrow(),
            counts.KolmogorovSmirnov((0, 15)).OrThrow(),
            counts.Wasserstein(0.2, (0, 15)).OrThrow(),
            counts.MeanVariance((0, 15)).OrThrow(),
        ];
        foreach (var set in sets)
        {
            double Above(double value) => set.WorstChanceAbove(value).OrThrow().Value;

            Assert.Equal(Above(6), Above(6.9));
            Assert.True(Above(5.9) > Above(6));
            Assert.True(Above(14) > 0);
            Assert.Equal(0, Above(15));
            Assert.Equal(0, set.WorstChanceBelow(0).OrThrow().Value);
            Assert.Single(set.WorstChanceAbove(6).OrThrow().Assurance.Assumptions, "Every outcome is a multiple of 1.");
        }
    }

    [Fact]
    public void A_bad_event_or_several_variables_are_refused()
    {
        var set = Twelve.SampleAverage();

        Fails(ErrorKind.NotFinite, set.WorstChanceAbove(double.NaN));
        Fails(ErrorKind.InvalidSetting, set.WorstChanceOutside((3, 2)));
        Fails(ErrorKind.SizeMismatch, Daily(10, 2, seed: 1).SampleAverage().WorstChanceBelow(0));
    }

    private static double Chance(IAmbiguitySet set, Interval inside) => set.WorstChanceOutside(inside).OrThrow().Value;

    private static double Indicator(Interval inside, double outcome) => inside.Contains(outcome) ? 0 : 1;

    /// <summary>Even points from 0 to 20, and one just outside each end of the interval.</summary>
    private static IEnumerable<double> Grid(Interval inside, int cells) =>
        Enumerable
            .Range(0, cells + 1)
            .Select(i => 20.0 * i / cells)
            .Concat([inside.Low - 1e-7, inside.High + 1e-7])
            .Where(outcome => outcome is >= 0 and <= 20);

    /// <summary>The greatest cost of masses that meet the limits, or 0 if none do.</summary>
    private static double Greatest(IEnumerable<double> costs, Values<Constraint> limits)
    {
        var program = new LinearProgram(costs.ToValues(), costs.Select(_ => new Interval(0, 1)).ToValues(), limits);
        return (program with { Maximize = true }).Solve().Map(found => found.Value).IfFail(0);
    }
}
