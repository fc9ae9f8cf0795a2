using System.Text.Json.Nodes;

namespace Dro.Charts.Tests;

/// <summary>Reads a figure back from the JSON that Plotly gets.</summary>
internal static class Drawn
{
    public static JsonNode Layout(this Figure figure) => JsonNode.Parse(figure.ToJson())!["layout"]!;

    public static JsonNode[] Traces(this Figure figure, string name) =>
        [
            .. JsonNode.Parse(figure.ToJson())!["data"]!
                .AsArray()
                .OfType<JsonNode>()
                .Where(trace => (string?)trace["name"] == name),
        ];

    public static double[] Numbers(this JsonNode? array) =>
        [.. array!.AsArray().Select(number => (double?)number ?? double.NaN)];

    public static string[] RowNames(this Figure figure, string axis = "yaxis") =>
        [.. figure.Layout()[axis]!["ticktext"]!.AsArray().Select(name => (string)name!)];

    public static (double X, double Y)[] Points(this JsonNode trace) =>
        [.. trace["x"].Numbers().Zip(trace["y"].Numbers())];

    public static (double X, double Y)[] Points(this Figure figure, string name) =>
        [.. figure.Traces(name).SelectMany(Points)];

    /// <summary>The area under steps, each of which holds until the next point.</summary>
    public static double Area(this (double X, double Y)[] steps) =>
        steps.Zip(steps.Skip(1), (from, to) => from.Y * (to.X - from.X)).Sum();

    /// <summary>Charts keep about five digits.</summary>
    public static void Near(double expected, double actual, double share = 2e-4) =>
        Assert.Equal(expected, actual, (share * Math.Abs(expected)) + 1e-9);
}
