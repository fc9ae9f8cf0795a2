using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options of a newsvendor problem.</summary>
internal sealed class OrderOptions
{
    private readonly MethodOptions common = new(Enum.GetValues<Method>());
    private readonly Flag<double?> shortage = Number("--shortage", "C", "The cost of each unit of demand that is not met.", required: true);
    private readonly Flag<double?> holding = Number("--holding", "C", "The cost of each unit left over.", required: true);
    private readonly Flag<Form?> form = OneOf<Form>("--shape", "The demand's shape. Default: unimodal, unless the data reject that.");
    private readonly Flag<double?> mode = Number("--mode", "M", "The most likely demand, if known.");
    private readonly Flag<double[]?> modeBetween = Numbers("--mode-between", "A B", "A range that holds the most likely demand.", 2);
    private readonly Flag<int?> groupSize = Whole("--group-size", "K", "The shape band's number of observations between knots.");
    private readonly Flag<double?> resolution = Number("--resolution", "D", "The step that demand and orders come in, or 0. Default: detected.");
    private readonly Flag<double?> order = Number("--order", "X", "Bound this order of your own.");
    private readonly Flag<bool> tune = Switch("--tune", "Pick the order for average cost. Its bound still holds.");

    private enum Form
    {
        Unimodal,
        Increasing,
        Decreasing,
        Any,
    }

    public Symbol[] Symbols => [shortage, holding, order, tune, form, mode, modeBetween, resolution, groupSize, .. common.Symbols];

    public double? Resolution(ParseResult call) => call.GetValue(resolution);

    public Fin<Sample> Demand(ParseResult call, Item item) => Resolution(call) is { } step ? item.Sample.Bind(sample => Sample.Of(sample.Values, step)) : item.Sample;

    public Fin<OrderSettings> Read(ParseResult call)
    {
        var located = call.GetValue(mode) is { } at ? Shape.ModeAt(at) : call.Range(modeBetween) is { } range ? Shape.ModeBetween(range.Low, range.High) : null;
        if ((common.Conflict(call) ?? call.AtMostOne(mode, modeBetween) ?? (located is not null && call.GetValue(form) is not (null or Form.Unimodal)
            ? Misuse("A mode was given with a shape that is not unimodal.", "Leave out the mode or --shape.")
            : null)) is { } error)
        {
            return error;
        }

        var settings = new OrderSettings(call.GetValue(shortage).GetValueOrDefault(), call.GetValue(holding).GetValueOrDefault())
        {
            Method = call.GetValue(common.Method) ?? Method.ShapeSet,
            Support = call.Range(common.Support),
            Confidence = common.Level(call),
            Shape = located ?? call.GetValue(form) switch
            {
                Form.Unimodal => Shape.Unimodal,
                Form.Increasing => Shape.Increasing,
                Form.Decreasing => Shape.Decreasing,
                Form.Any => Shape.Any,
                _ => null,
            },
            MaxDensity = common.UsesFormula(call) ? null : call.GetValue(common.MaxDensity),
            GroupSize = call.GetValue(groupSize),
            Kernel = call.GetValue(common.Kernel),
            Bandwidth = call.GetValue(common.Bandwidth) is { } width ? Bandwidth.Of(width) : call.GetValue(common.Smoothing) is { } h ? Bandwidth.VariancePreserving(h) : null,
            Margin = call.GetValue(common.FreeMass) is { } mass ? Margin.FreeMass(mass) : common.Margin(call),
            Radius = call.GetValue(common.Radius),
            Solver = call.GetValue(common.Solver) ?? Solver.Exact,
            Order = call.GetValue(order),
            Tune = call.GetValue(tune),
            Seed = call.GetValue(common.Seed) ?? 0,
        };
        return settings.Checked().Map(_ => settings);
    }
}
