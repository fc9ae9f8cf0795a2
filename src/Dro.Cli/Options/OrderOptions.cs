using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options of a newsvendor problem.</summary>
internal sealed class OrderOptions
{
    private readonly MethodOptions methodOptions = new(Methods.ForOrders);
    private readonly Flag<double?> shortage = Number(
        "--shortage",
        "C",
        "The cost of each unit of demand that is not met.",
        required: true
    );
    private readonly Flag<double?> holding = Number(
        "--holding",
        "C",
        "The cost of each unit left over.",
        required: true
    );
    private readonly Flag<Form?> form = OneOf<Form>(
        "--shape",
        "The demand's shape. Default: unimodal, unless the data reject that."
    );
    private readonly Flag<double?> mode = Number("--mode", "M", "The most likely demand, if known.");
    private readonly Flag<double[]?> modeBetween = Pair(
        "--mode-between",
        "A B",
        "A range that holds the most likely demand."
    );
    private readonly Flag<int?> groupSize = Whole(
        "--group-size",
        "K",
        "The shape band's number of observations between knots."
    );
    private readonly Flag<double?> resolution = Number(
        "--resolution",
        "D",
        "The step that demand and orders come in, or 0. Default: detected."
    );
    private readonly Flag<double?> order = Number("--order", "X", "Bound this order of your own.");
    private readonly Flag<bool> tune = Switch("--tune", "Pick the order for average cost. Its bound still holds.");

    private enum Form
    {
        Unimodal,
        Increasing,
        Decreasing,
        Any,
    }

    public Symbol[] Symbols =>
        [shortage, holding, order, tune, form, mode, modeBetween, resolution, groupSize, .. methodOptions.Symbols];

    public double? Resolution(ParseResult call) => call.GetValue(resolution);

    /// <summary>An item's demand, at the stated resolution if there is one.</summary>
    public Fin<Sample> Demand(ParseResult call, Item item) =>
        Resolution(call) is { } step ? item.Sample.Bind(sample => Sample.Of(sample.Values, step)) : item.Sample;

    public Fin<OrderSettings> Read(ParseResult call)
    {
        if (methodOptions.Read(call).Failed(out var choices, out var error))
        {
            return error;
        }

        var conflict = call.AtMostOne(mode, modeBetween) ?? ModeWithoutPeak(call);
        if (conflict is not null)
        {
            return conflict;
        }

        var settings = Settings(call, choices);
        return settings.Checked().Map(_ => settings);
    }

    private DroError? ModeWithoutPeak(ParseResult call)
    {
        var isOtherShape = call.GetValue(form) is not (null or Form.Unimodal);
        return isOtherShape && ShapeFromMode(call) is not null
            ? Misuse("A mode was given with a shape that is not unimodal.", "Leave out the mode or --shape.")
            : null;
    }

    private OrderSettings Settings(ParseResult call, MethodChoices choices) =>
        new(call.GetValue(shortage).GetValueOrDefault(), call.GetValue(holding).GetValueOrDefault())
        {
            Method = choices.Method,
            Support = choices.Support,
            Confidence = choices.Confidence,
            Shape = ShapeFromMode(call) ?? ShapeFromForm(call),
            MaxDensity = choices.MaxDensity,
            GroupSize = call.GetValue(groupSize),
            Kernel = choices.Kernel,
            Bandwidth = choices.Smoothing is { } share ? Bandwidth.VariancePreserving(share) : choices.Bandwidth,
            Margin = choices.FreeMass is { } mass ? Margin.FreeMass(mass) : choices.Margin,
            Radius = choices.Radius,
            Solver = choices.Solver,
            Order = call.GetValue(order),
            Tune = call.GetValue(tune),
            Seed = choices.Seed,
        };

    private Shape? ShapeFromMode(ParseResult call)
    {
        if (call.GetValue(mode) is { } peak)
        {
            return Shape.ModeAt(peak);
        }

        return call.Range(modeBetween) is { } range ? Shape.ModeBetween(range.Low, range.High) : null;
    }

    private Shape? ShapeFromForm(ParseResult call) =>
        call.GetValue(form) switch
        {
            Form.Unimodal => Shape.Unimodal,
            Form.Increasing => Shape.Increasing,
            Form.Decreasing => Shape.Decreasing,
            Form.Any => Shape.Any,
            _ => null,
        };
}
