namespace Dro;

/// <summary>A band that a user brings.</summary>
internal sealed record FunctionBand(
    Func<ReadOnlySpan<double>, double> Lower, Func<ReadOnlySpan<double>, double> Upper, Values<Interval> Box, int Count, long Seed) : IBand
{
    private const int Cells = 4096;

    // Quadrature error may put a band whose limit is itself a density just on the wrong side of mass 1.
    private const double GridSlack = 1e-3, DrawSlack = 0.02;

    public string Method => "band";

    public Assurance Assurance => Assurance.Unpromised.Assuming("The true density lies in the band that was given.");

    public Interval At(params ReadOnlySpan<double> outcome) => Box.Holds(outcome) ? (Lower(outcome), Upper(outcome)) : default(Interval);

    Fin<StepBand> IBand.Steps()
    {
        var breaks = Box[0].Breaks(Cells);
        return from found in Checked([.. Enumerable.Range(0, Cells).Select(i => At((breaks[i] + breaks[i + 1]) / 2))])
               from limits in Normalized(found, Box[0].Width / Cells, GridSlack)
               from steps in StepBand.Of(breaks, limits)
               select steps.For(this);
    }

    Fin<Nodes> IBand.Draw(int draw, Values<Tilt> tilts)
    {
        var points = Tilt.Flat(Box.Count).Draw(Box, Count, RandomStream.Split(Seed, draw));
        var volume = Box.Aggregate(1.0 / Count, (product, range) => product * range.Width);
        return from found in Checked([.. Enumerable.Range(0, Count).Select(i => At(points.Row(i)))])
               from limits in Nodes.CheckFed([.. found.Select(limit => limit.High)]) is { } starved ? starved : Normalized(found, volume, DrawSlack)
               select new Nodes(
                   points,
                   limits.Select(limit => limit.Low * volume).ToValues(),
                   limits.Select(limit => limit.Width * volume).ToValues(),
                   Math.Max(0, 1 - (limits.Sum(limit => limit.Low) * volume)));
    }

    private static Fin<Interval[]> Checked(Interval[] limits) => limits.Select(Band.CheckLimits).FirstError() is { } error ? error : limits;

    private static Fin<Interval[]> Normalized(Interval[] limits, double volume, double slack)
    {
        var (lower, upper) = (limits.Sum(limit => limit.Low) * volume, limits.Sum(limit => limit.High) * volume);
        return Band.CheckMasses(lower, upper, slack) is { } error
            ? error
            : Array.ConvertAll(limits, limit => new Interval(limit.Low / Math.Max(1, lower), limit.High / Math.Min(1, upper)));
    }
}
