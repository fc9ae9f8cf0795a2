using static Dro.Words;

namespace Dro;

/// <summary>
/// Finds the modes that fit cdf limits. Between two knots, a convex loss is always at its worst for a density that is monotone there,
/// and such a density also peaks at one of the two. So the knots, and the ends of a stated interval, are the only modes to try.
/// </summary>
internal static class ModeSearch
{
    /// <summary>Empty if no mode fits. Otherwise the first one does, and the rest may.</summary>
    public static Fin<Values<double>> Candidates(CdfLimits limits, Interval stated)
    {
        var (falls, rises) = Witnesses(limits);
        var allowed = new Interval(rises?.Low ?? double.NegativeInfinity, falls?.High ?? double.PositiveInfinity);
        double[] modes = [.. limits.Knots.Where(stated.Contains).Append(stated.Low).Append(stated.High).Where(allowed.Contains).Distinct().Order()];
        int[] centreFirst = [.. Enumerable.Range(0, modes.Length).OrderBy(i => Math.Abs(i - (modes.Length / 2)))];
        return FromFirstFit(limits, [.. centreFirst.Select(i => modes[i])]);
    }

    /// <summary>From the outermost candidates that fit, bisects toward the next knots, and gives the outer side of each bracket.</summary>
    public static Fin<Interval> Range(CdfLimits limits, Values<double> candidates, Interval stated)
    {
        Fin<double> End(int side, double limit)
        {
            // The first candidate is known to fit, so some mode is left.
            if (FromFirstFit(limits, [.. candidates.OrderByDescending(mode => side * mode)]).Failed(out var left, out var error))
            {
                return error;
            }

            var (inside, outside) = (left[0], limits.Knots.Where(knot => side * knot > side * left[0]).Append(limit).MinBy(knot => side * knot));
            for (var step = 0; step < 7 && inside != outside; step++)
            {
                var middle = (inside + outside) / 2;
                if (Fits(limits, middle).Failed(out var fits, out error))
                {
                    return error;
                }

                (inside, outside) = fits ? (middle, outside) : (inside, middle);
            }

            return outside;
        }

        return from low in End(-1, stated.Low) from high in End(1, stated.High) select new Interval(low, high);
    }

    public static string Disagreement(CdfLimits limits, Interval stated) => Witnesses(limits) switch
    {
        ({ } falls, { } rises) when falls.High <= rises.Low => Say($"they thin out within {falls} and then thicken again within {rises}"),
        ({ } falls, _) when falls.High <= stated.Low => Say($"they thin out within {falls}, where the density should be rising"),
        (_, { } rises) when rises.Low >= stated.High => Say($"they thicken within {rises}, where the density should be falling"),
        ({ } falls, { } rises) when falls.Low < rises.Low && falls.High < rises.High =>
            Say($"they are sparse in {new Interval(rises.Low, falls.High)}, and denser on both sides of that"),
        ({ } falls, { } rises) => Say($"they thin out within {falls} and thicken within {rises}, and no such peak explains both"),
        _ => Say($"no such density gives the stretches of {new Interval(limits.Knots[0], limits.Knots[^1])} the shares that the data show"),
    };

    /// <summary>The modes from the first that fits onward; empty if none does.</summary>
    private static Fin<Values<double>> FromFirstFit(CdfLimits limits, double[] modes)
    {
        for (var i = 0; i < modes.Length; i++)
        {
            if (Fits(limits, modes[i]).Failed(out var fits, out var error) || fits)
            {
                return error is not null ? error : modes[i..].Freeze();
            }
        }

        return Values.Of<double>();
    }

    private static Fin<bool> Fits(CdfLimits limits, double mode)
    {
        using var program = new ModeProgram(limits, mode);
        return program.IsFeasible();
    }

    /// <summary>
    /// The stretch that ends first in which the density must fall somewhere, because the cdf cannot be convex there, and the
    /// one that starts last in which it must rise. The mode is not right of the first, nor left of the second.
    /// </summary>
    private static (Interval? Falls, Interval? Rises) Witnesses(CdfLimits limits)
    {
        var points = limits.WithEnds();
        var mirrored = points.Reverse().Select(point => (-point.At, new Interval(1 - point.Level.High, 1 - point.Level.Low))).ToArray();
        return (FirstFall(points), FirstFall(mirrored) is { } rise ? new Interval(-rise.High, -rise.Low) : null);
    }

    private static Interval? FirstFall((double At, Interval Level)[] points)
    {
        for (var last = 2; last < points.Length; last++)
        {
            for (var first = last - 2; first >= 0; first--)
            {
                var (from, to) = (points[first], points[last]);
                for (var i = first + 1; i < last && points[i].At < to.At; i++)
                {
                    if (points[i].Level.Low > 1e-9 + from.Level.High + ((to.Level.High - from.Level.High) * (points[i].At - from.At) / (to.At - from.At)))
                    {
                        return (from.At, to.At);
                    }
                }
            }
        }

        return null;
    }
}
