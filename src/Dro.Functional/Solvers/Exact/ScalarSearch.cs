namespace Dro;

/// <summary>Minimises over one number: steps outward until the slope changes sign, then tries where the two nearest tangents cross.</summary>
internal static class ScalarSearch
{
    private const int MostDoublings = 120;

    public static Fin<Incumbent> Run(IOracle oracle, Frame frame, double tolerance, int maxIterations)
    {
        using var projector = new Projector(frame.Loss.Feasible);
        var (step, range) = (
            frame.Step,
            frame.Loss.Feasible.IsTied(0)
                ? new(projector.Lowest([1]), -projector.Lowest([-1]))
                : frame.Loss.Feasible.Bounds[0]
        );
        double Snap(double x, Func<double, double> round) =>
            step > 0 && double.IsFinite(x) ? Rounding.Multiple(round(x / step), step) + 0.0 : x;

        range = (Snap(range.Low, x => Math.Ceiling(x - 1e-9)), Snap(range.High, x => Math.Floor(x + 1e-9)));
        if (range.Width < 0)
        {
            return new DroError(
                ErrorKind.Infeasible,
                Words.Say($"No allowed order is a multiple of {step}."),
                "Widen the allowed orders, or give a resolution of 0.",
                "resolution"
            );
        }

        var (next, stride, slope) = (
            range.Clamp(Snap(frame.Start[0], Math.Round)),
            Math.Max(step, frame.Units[0]),
            new double[1]
        );
        (Tangent? left, Tangent? right, Incumbent? best) = (null, null, null);
        for (var iteration = 1; iteration <= maxIterations; iteration++)
        {
            if (oracle.Evaluate([next], slope).Failed(out var found, out var error))
            {
                return error;
            }

            var here = new Tangent(next, found.Lower, slope[0]);
            best =
                best is null || found.Upper < best.At.Upper
                    ? new([next], found, double.NegativeInfinity, iteration)
                    : best with
                    {
                        Iterations = iteration,
                    };
            (left, right) = here.Slope < 0 ? ((Tangent?)here, right) : (left, here);
            if (here.Slope == 0 || next == (here.Slope < 0 ? range.High : range.Low))
            {
                return best with { Floor = here.Value };
            }

            if (left is not { } falling || right is not { } rising)
            {
                if (iteration > MostDoublings)
                {
                    return Errors.Unbounded();
                }

                (next, stride) = (range.Clamp(Snap(next - Math.CopySign(stride, here.Slope), Math.Round)), 2 * stride);
                continue;
            }

            double Model(double x) => Math.Max(falling.At(x), rising.At(x));
            var crossing =
                falling.Place + ((rising.At(falling.Place) - falling.Value) / (falling.Slope - rising.Slope));
            var (below, above) = (Snap(crossing, Math.Floor), Snap(crossing, Math.Ceiling));
            next = Model(below) <= Model(above) ? below : above;
            best = best with { Floor = Model(next) };
            if (best.IsProved(tolerance) || next <= falling.Place || next >= rising.Place)
            {
                // Tangents that cross outside their own points contradict convexity, unless by rounding.
                var noise =
                    1e-12 * (rising.Slope - falling.Slope) * Math.Max(Math.Abs(falling.Place), Math.Abs(rising.Place));
                return Math.Abs(best.At.Lower - best.Floor) <= noise + (Math.Max(tolerance, 1e-3) * best.At.Size)
                    ? best
                    : Errors.NotConvex();
            }
        }

        return Errors.NotConverged("The exact solver", maxIterations, best!.Gap);
    }

    private readonly record struct Tangent(double Place, double Value, double Slope)
    {
        public double At(double x) => Value + (Slope * (x - Place));
    }
}
