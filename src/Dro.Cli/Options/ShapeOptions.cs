using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options that say what is known of the demand's shape.</summary>
internal sealed class ShapeOptions
{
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

    private enum Form
    {
        Unimodal,
        Increasing,
        Decreasing,
        Any,
    }

    public Symbol[] Symbols => [form, mode, modeBetween];

    public DroError? Check(ParseResult call) => call.AtMostOne(mode, modeBetween) ?? ModeWithoutPeak(call);

    public Shape? Read(ParseResult call) => ShapeFromMode(call) ?? ShapeFromForm(call);

    private DroError? ModeWithoutPeak(ParseResult call)
    {
        var isOtherShape = call.GetValue(form) is not (null or Form.Unimodal);
        return isOtherShape && ShapeFromMode(call) is not null
            ? Misuse("A mode was given with a shape that is not unimodal.", "Leave out the mode or --shape.")
            : null;
    }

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
