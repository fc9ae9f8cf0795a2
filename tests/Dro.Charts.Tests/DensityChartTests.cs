using static Dro.Charts.Tests.Drawn;
using static Dro.Charts.Tests.Examples;

namespace Dro.Charts.Tests;

public class DensityChartTests
{
    [Fact]
    public void A_band_is_outlined_by_its_limits_with_the_data_and_the_truth()
    {
        var figure = Plot.Band(Examples.Band, Demand, Law.Density).OrThrow();
        var outline = figure.Points("band");

        Assert.All(outline[..(outline.Length / 2)], point => Near(Examples.Band.At(point.X).High, point.Y));
        Assert.All(outline[(outline.Length / 2)..], point => Near(Examples.Band.At(point.X).Low, point.Y));
        Assert.Equal((0, 250), (outline.Min(point => point.X), outline.Max(point => point.X)));
        var ticks = figure.Points("data").Select(point => point.X);
        Assert.Equal(Demand.Sorted, ticks, (one, other) => Math.Abs(one - other) < 0.01);
        Near(Law.Density(100), figure.Points("true density").Single(point => point.X == 100).Y);
    }

    [Fact]
    public void A_band_of_two_variables_has_the_first_across_and_the_second_up()
    {
        var band = Dro.Band.Of(at => 0.1 * at[0], at => 1 + at[1], [(0, 1), (0, 2)]).OrThrow();
        var figure = Plot.Band2D(band, Returns).OrThrow();
        var lower = figure.Traces("lower limit").Single();
        var upper = figure.Traces("upper limit").Single();

        Near(0.1 * lower["x"].Numbers()[20], lower["z"]![3].Numbers()[20]);
        Near(1 + upper["y"].Numbers()[3], upper["z"]![3].Numbers()[20]);
        Near(Returns.Rows[5, 1], figure.Points("data")[5].Y);
    }

    [Theory]
    [InlineData(Method.ShapeSet)]
    [InlineData(Method.ShapeBand)]
    [InlineData(Method.KernelBand)]
    [InlineData(Method.KolmogorovSmirnov)]
    [InlineData(Method.SampleAverage)]
    public void A_drawn_worst_case_has_mass_one_and_the_cost_that_it_attains(Method method)
    {
        var plan = Demand
            .PlanOrder(Settings with { Method = method, MaxDensity = method == Method.ShapeBand ? 0.016 : null })
            .OrThrow();
        var figure = Plot.WorstCase(plan.WorstCase, Demand).OrThrow();
        var steps = figure.Points("worst case");
        var stems = figure.Points("point mass");
        double Cost(double demand) => plan.Loss.Value([plan.Chosen.Order], [demand]);
        double MeanCost(double from, double to) =>
            Enumerable.Range(0, 50).Average(i => Cost(double.Lerp(from, to, (i + 0.5) / 50)));
        var spread = steps.Zip(steps.Skip(1), (from, to) => from.Y * (to.X - from.X) * MeanCost(from.X, to.X));

        Near(1, steps.Area() + stems.Sum(stem => stem.Y), 1e-3);
        Near(plan.WorstCase.Attained, spread.Sum() + stems.Sum(stem => stem.Y * Cost(stem.X)), 5e-3);
        Near(1, figure.Points("data").Area(), 1e-3);
    }

    [Fact]
    public void Point_masses_are_stems_on_their_own_axis_and_counts_get_whole_bins()
    {
        var counts = Sample.Of([1, 1, 1, 2]).OrThrow();
        var figure = counts
            .SampleAverage()
            .WorstCase(Examples.Loss, 1)
            .Bind(worst => Plot.WorstCase(worst, counts))
            .OrThrow();

        Assert.Equal([(1, 0.75), (2, 0.25)], figure.Points("point mass"));
        Assert.Equal("y2", (string?)figure.Traces("point mass")[0]["yaxis"]);
        Assert.Equal("y", (string?)figure.Layout()["yaxis2"]!["overlaying"]);
        Assert.Equal([(0.5, 0), (0.5, 0.75), (1.5, 0.25), (2.5, 0)], figure.Points("data"));
    }

    [Fact]
    public void Worst_cases_side_by_side_share_a_scale_and_one_legend_entry()
    {
        var other = Examples.Band.Minimize(Examples.Loss).OrThrow().WorstCase;
        var figure = Plot.WorstCases([("one", Order.WorstCase), ("other", other)]).OrThrow();
        var layout = figure.Layout();

        Assert.Equal(["one", "other"], layout["annotations"]!.AsArray().Select(title => (string?)title!["text"]));
        Assert.Equal("y", (string?)layout["yaxis2"]!["matches"]);
        Assert.True(layout["xaxis"]!["domain"].Numbers()[1] < layout["xaxis2"]!["domain"].Numbers()[0]);
        Assert.Equal(
            [("x", true), ("x2", false)],
            figure.Traces("worst case").Select(trace => ((string)trace["xaxis"]!, (bool)trace["showlegend"]!))
        );
    }

    [Fact]
    public void What_cannot_be_drawn_is_an_error()
    {
        var joint = Returns
            .KernelEstimate(sampling: new(1024))
            .Bind(estimate => estimate.Band(Margin.FreeMass(0.1)))
            .OrThrow();
        LanguageExt.Fin<Figure>[] refused =
        [
            Plot.Band(joint),
            Plot.Band2D(Examples.Band, Returns),
            Plot.WorstCase(Order.WorstCase, axis: 1),
            Plot.WorstCase(Order.WorstCase with { Distribution = default }),
            Plot.Bound([Order.Set], Examples.Loss, (5, 5)),
            Plot.Convergence(Examples.Band.Dual(Examples.Loss).OrThrow(), [], 0),
            Plot.Fans(Examples.Study, "magic"),
        ];

        Assert.All(refused, result => Assert.True(result.Failed(out _, out var error) && error.Remedy != ""));
    }
}
