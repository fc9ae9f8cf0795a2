using System.Text.Json;
using MathNet.Numerics.Distributions;

namespace Dro.Tests;

/// <summary>Cases, synthetic data and assertions that many tests share.</summary>
internal static class Fixtures
{
    public static Loss Newsvendor19 { get; } = Loss.Newsvendor(19, 1).OrThrow();

    public static Loss MeanCVaR(int assets) => Loss.MeanCVaR(assets).OrThrow();

    public static JsonElement Case(string file, int index) =>
        JsonSerializer.Deserialize<JsonElement>(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", $"{file}.json"))
        )[index];

    public static double Number(this JsonElement found, string name) => found.GetProperty(name).GetDouble();

    public static double[] Numbers(this JsonElement found, string name) =>
        found.GetProperty(name).Deserialize<double[]>()!;

    public static Values<Interval> Intervals(this JsonElement found, string lows, string highs) =>
        found.Numbers(lows).Zip(found.Numbers(highs), (low, high) => new Interval(low, high)).ToValues();

    public static Sample Demand(this JsonElement found) => Sample.Of(found.Numbers("sample")).OrThrow();

    public static Panel Returns(this JsonElement found) =>
        Panel.Of(found.GetProperty("returns").Deserialize<double[][]>()!).OrThrow();

    public static DemandLaw Law(string name) => DemandLaw.All.Single(law => law.Name == name);

    public static Sample Drawn(int count, int seed, Func<Random, double> draw)
    {
        var random = new Random(seed);
        return Sample.Of(Enumerable.Range(0, count).Select(_ => draw(random))).OrThrow();
    }

    public static Sample Scaled(this Sample sample, double factor) =>
        Sample.Of(sample.Values.Select(value => value * factor), 0).OrThrow();

    /// <summary>Returns of a daily size, with one common factor.</summary>
    public static double[][] DailyRows(int rows, int assets, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ => Normal.Sample(random, 0, 0.008))
                .Select(shock =>
                    Enumerable
                        .Range(0, assets)
                        .Select(j => shock + Normal.Sample(random, 0.0005, 0.006 + (0.01 * j / assets)))
                        .ToArray()
                ),
        ];
    }

    public static Panel Daily(int rows, int assets, int seed) => Panel.Of(DailyRows(rows, assets, seed)).OrThrow();

    public static void Near(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));

    public static DroError Fails<T>(ErrorKind kind, Fin<T> result)
    {
        Assert.True(result.Failed(out _, out var error), "It should have failed.");
        Assert.True(kind == error.Kind, $"Expected {kind}, but got {error.Kind}: {error.Message}");
        Assert.NotEmpty(error.Remedy);
        return error;
    }

    public static T Present<T>(this Option<T> option) => Assert.IsType<T>(option.Case);

    /// <summary>The midpoint rule, which shares nothing with the library's closed forms.</summary>
    public static double Integral(Func<double, double> function, double from, double to, int cells = 4000) =>
        Enumerable.Range(0, cells).Sum(i => function(from + ((to - from) * (i + 0.5) / cells))) * (to - from) / cells;

    public static double Expected(this Distribution distribution, Func<double, double> function) =>
        distribution
            .Slabs()
            .Sum(slab =>
                slab.Mass
                * (
                    slab.To > slab.From
                        ? Integral(function, slab.From, slab.To, 2000) / (slab.To - slab.From)
                        : function(slab.From)
                )
            );

    public static double OrderCost(double order, double demand) => Math.Max(19 * (demand - order), order - demand);
}
