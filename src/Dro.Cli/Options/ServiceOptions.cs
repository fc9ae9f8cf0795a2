using static Dro.Cli.Flags;

namespace Dro.Cli;

/// <summary>The options of a target for service.</summary>
internal sealed class ServiceOptions
{
    private readonly Flag<double?> serviceLevel = Number(
        "--service-level",
        "P",
        "The chance that the order must cover a period's whole demand. Default: 0.95."
    );
    private readonly Flag<double?> fillRate = Number("--fill-rate", "P", "The share of all demand that it must meet.");
    private readonly Flag<double?> order = Number("--order", "X", "Bound the service of this order of your own.");
    private readonly Flag<Method?> method = SetFlags.Method(
        Methods.ForOrders,
        usual: "an observation's rank for a service level, and otherwise shape-set"
    );
    private readonly Flag<double?> confidence = SetFlags.Confidence();
    private readonly Flag<double[]?> support = SetFlags.Support();
    private readonly ShapeOptions shape = new();
    private readonly Flag<double?> maxDensity = SetFlags.MaxDensity();
    private readonly Flag<double?> radius = SetFlags.Radius();
    private readonly Flag<double?> resolution = SetFlags.Resolution();
    private readonly Flag<long?> seed = Seed();

    public Symbol[] Symbols =>
        [
            serviceLevel,
            fillRate,
            order,
            method,
            confidence,
            support,
            .. shape.Symbols,
            maxDensity,
            radius,
            resolution,
            seed,
        ];

    public double? Resolution(ParseResult call) => call.GetValue(resolution);

    public Fin<ServiceSettings> Read(ParseResult call)
    {
        if ((call.AtMostOne(serviceLevel, fillRate, order) ?? shape.Check(call)) is { } conflict)
        {
            return conflict;
        }

        var settings = new ServiceSettings
        {
            Target = Target(call),
            Order = call.GetValue(order),
            Method = call.GetValue(method),
            Confidence = call.GetValue(confidence) ?? SetFlags.UsualConfidence,
            Support = call.Range(support),
            Shape = shape.Read(call),
            MaxDensity = call.GetValue(maxDensity),
            Radius = call.GetValue(radius),
            Seed = call.GetValue(seed) ?? 0,
        };
        return settings.Checked();
    }

    private ServiceTarget? Target(ParseResult call)
    {
        if (call.GetValue(fillRate) is { } rate)
        {
            return new(ServiceMeasure.FillRate, rate);
        }

        return call.GetValue(serviceLevel) is { } level ? new(ServiceMeasure.InStock, level) : null;
    }
}
