namespace Dro;

/// <summary>A band that a user brings. It is read on a grid in one variable, and at uniform draws in several.</summary>
internal sealed record FunctionBand(
    Func<ReadOnlySpan<double>, double> Lower,
    Func<ReadOnlySpan<double>, double> Upper,
    Values<Interval> Box,
    int NodeCount,
    long Seed
) : IBand
{
    private const int Cells = 4096;

    // Quadrature error may put a band whose limit is itself a density just on the wrong side of mass 1.
    private const double GridSlack = 1e-3;
    private const double DrawSlack = 0.02;

    public string Method => "band";

    public Assurance Assurance => Assurance.Unpromised.Assuming("The true density lies in the band that was given.");

    public Interval At(params ReadOnlySpan<double> outcome) =>
        Box.Holds(outcome) ? new Interval(Lower(outcome), Upper(outcome)) : default;

    Fin<StepBand> IBand.Steps()
    {
        var breaks = Box[0].Breaks(Cells);
        Interval[] read = [.. Interval.Between(breaks).Select(cell => At((cell.Low + cell.High) / 2))];
        if (CheckEach(read) is { } invalid)
        {
            return invalid;
        }

        if (Normalized(read, Box[0].Width / Cells, GridSlack).Failed(out var limits, out var error))
        {
            return error;
        }

        return StepBand.Of(breaks, limits).Map(steps => steps.For(this));
    }

    Fin<Nodes> IBand.Draw(int draw, Values<Tilt> tilts)
    {
        var points = Tilt.Flat(Box.Count).Draw(Box, NodeCount, RandomStream.Split(Seed, draw));
        Interval[] read = [.. Enumerable.Range(0, NodeCount).Select(i => At(points.Row(i)))];
        if ((CheckEach(read) ?? Nodes.CheckFed([.. read.Select(limit => limit.High)])) is { } invalid)
        {
            return invalid;
        }

        var nodeVolume = Box.Aggregate(1.0 / NodeCount, (product, range) => product * range.Width);
        if (Normalized(read, nodeVolume, DrawSlack).Failed(out var limits, out var error))
        {
            return error;
        }

        var floor = limits.Select(limit => limit.Low * nodeVolume).ToValues();
        var room = limits.Select(limit => limit.Width * nodeVolume).ToValues();
        var lowerMass = limits.Sum(limit => limit.Low) * nodeVolume;
        return new Nodes(points, floor, room, FreeMass: Math.Max(0, 1 - lowerMass));
    }

    private static DroError? CheckEach(Interval[] limits) => limits.Select(Band.CheckLimits).FirstError();

    /// <summary>Rescales a limit whose mass is on the wrong side of 1 by no more than the slack.</summary>
    private static Fin<Interval[]> Normalized(Interval[] limits, double volumeOfEach, double slack)
    {
        var lowerMass = limits.Sum(limit => limit.Low) * volumeOfEach;
        var upperMass = limits.Sum(limit => limit.High) * volumeOfEach;
        if (Band.CheckMasses(lowerMass, upperMass, slack) is { } error)
        {
            return error;
        }

        return Array.ConvertAll(limits, limit => new Interval(
            limit.Low / Math.Max(1, lowerMass),
            limit.High / Math.Min(1, upperMass)
        ));
    }
}
