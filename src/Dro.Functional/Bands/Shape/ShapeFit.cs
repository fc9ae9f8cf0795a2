namespace Dro;

/// <summary>
/// The shape-restricted band for one position of the peak. A point cuts its cell in two, and how high or low either part can be
/// depends only on three heights: the cell's and its neighbours'. HiGHS finds the extreme triples of each cell once, and the band
/// at any point is then a closed form.
/// </summary>
/// <param name="Breaks">The support's ends, the peak's ends and the knots.</param>
/// <param name="Peak">The mode, or a stretch that holds it and no knot. The density is free there.</param>
/// <param name="Cap">The greatest density.</param>
/// <param name="Lows">For each cell, the triples that can make a part of it low.</param>
/// <param name="Highs">For each cell, the triples that can make a part of it high.</param>
internal sealed record ShapeFit(Values<double> Breaks, Interval Peak, double Cap, Values<Values<Heights>> Lows, Values<Values<Heights>> Highs)
{
    /// <summary>None when no density fits. A stretch is on average at least as high as the cell beyond one of its ends, <paramref name="lowerSide"/>.</summary>
    public static Fin<Option<ShapeFit>> Of(Interval support, Values<double> knots, Interval gapMass, Interval peak, double lowerSide, double cap)
    {
        double[] breaks = [.. knots.Concat([support.Low, support.High, peak.Low, peak.High]).Distinct().Order()];
        using var model = Polytope(breaks, knots, gapMass, peak, lowerSide, cap * support.Width);
        if (model.Run() is { } failure)
        {
            return failure.Kind == ErrorKind.Infeasible ? Option<ShapeFit>.None : failure;
        }

        var (frontier, cells) = (new HeightFrontier(model), breaks.Length - 1);
        var (lows, highs) = (new Values<Heights>[cells], new Values<Heights>[cells]);
        foreach (var (found, sign) in new[] { (lows, -1), (highs, 1) })
        {
            for (var cell = 0; cell < cells; cell++)
            {
                var toward = breaks[cell + 1] <= peak.Low ? 1 : breaks[cell] >= peak.High ? -1 : 0;
                if (toward == 0)
                {
                    continue;
                }

                var (far, touchesPeak) = (cell - toward, breaks[toward > 0 ? cell + 1 : cell] == (toward > 0 ? peak.Low : peak.High));
                if (frontier.Of(far < cells ? far : -1, cell, touchesPeak ? -1 : cell + toward, sign).Failed(out var triples, out var error))
                {
                    return error;
                }

                found[cell] = triples.Select(t => new Heights(t.Far / support.Width, t.Own / support.Width, touchesPeak ? cap : t.Near / support.Width)).ToValues();
            }
        }

        return Option<ShapeFit>.Some(new(breaks.Freeze(), peak, cap, lows.Freeze(), highs.Freeze()));
    }

    public Interval At(double outcome)
    {
        if (!Peak.Contains(outcome))
        {
            var toward = outcome < Peak.Low ? 1 : -1;
            var lower = Lower(outcome, toward);
            return (lower, Math.Max(lower, Upper(outcome, toward)));
        }

        // The mode is as high as either side of it; any other point of the stretch is as high as the lower side.
        var (left, right) = (Lower(Peak.Low, 1), Lower(Peak.High, -1));
        return (Peak.Width == 0 ? Math.Max(left, right) : Math.Min(left, right), Cap);
    }

    /// <summary>Step densities on a support of length 1, where the solver's tolerances mean the same for any unit.</summary>
    private static HighsModel Polytope(double[] breaks, Values<double> knots, Interval gapMass, Interval peak, double lowerSide, double cap)
    {
        var cells = Enumerable.Range(0, breaks.Length - 1);
        Values<Term> Mass(double from, double to) =>
            cells.Where(i => breaks[i] >= from && breaks[i + 1] <= to).Select(i => new Term(i, (breaks[i + 1] - breaks[i]) / (breaks[^1] - breaks[0]))).ToValues();

        Values<Constraint> rows =
        [
            .. from i in cells.Skip(1)
               where !peak.Contains(breaks[i]) || (peak.Width > 0 && breaks[i] == lowerSide)
               let rise = breaks[i] <= peak.Low ? 1 : -1
               select new Constraint([new(i, rise), new(i - 1, -rise)], HighsModel.NonNegative),
            .. knots.Zip(knots.Skip(1), (from, to) => new Constraint(Mass(from, to), gapMass)),
            new(Mass(breaks[0], breaks[^1]), (1, 1)),
        ];
        return HighsModel.Of(new(new double[breaks.Length - 1], cells.Select(_ => new Interval(0, cap)).ToValues(), rows, Maximize: true)).AllowingPrimal();
    }

    /// <summary>The least height of the part away from the mode: the near part takes what it can, up to the next cell's height.</summary>
    private double Lower(double outcome, int toward) => Locate(outcome, toward, -toward) is (var cell, var share) && cell >= 0
        ? Math.Clamp(-BestOfLesser(Lows[cell].Span, new(-1, 0, 0), new(0, -1 / share, (1 - share) / share)), 0, Cap)
        : 0;

    /// <summary>The greatest height of the part toward the mode: the far part keeps only the previous cell's height.</summary>
    private double Upper(double outcome, int toward)
    {
        var (cell, share) = Locate(outcome, toward, toward);
        return Math.Min(Cap, BestOfLesser(Highs[cell].Span, new(0, 0, 1), new(-share / (1 - share), 1 / (1 - share), 0)));
    }

    /// <summary>The cell on the given side of the outcome (−1 if there is none), and the share of it that is farther from the mode.</summary>
    private (int Cell, double Share) Locate(double outcome, int toward, int side)
    {
        var cell = Roots.FirstAbove(Breaks.Span, outcome) - 1;
        cell -= side < 0 && Breaks[cell] == outcome ? 1 : 0;
        if (cell < 0 || cell + 1 == Breaks.Count)
        {
            return (-1, 0);
        }

        // Rounding can put a point that is next to a break on it; the limit there is what is wanted.
        var share = (toward > 0 ? outcome - Breaks[cell] : Breaks[cell + 1] - outcome) / (Breaks[cell + 1] - Breaks[cell]);
        return (cell, side == toward ? Math.Min(share, 1 - 1e-9) : Math.Max(share, 1e-9));
    }

    /// <summary>The maximum of min(one · t, other · t) over the triples' convex hull, which lies at a triple or between two.</summary>
    private static double BestOfLesser(ReadOnlySpan<Heights> triples, Heights one, Heights other)
    {
        var best = double.NegativeInfinity;
        foreach (var first in triples)
        {
            var (height, lead) = (one.Dot(first), one.Dot(first) - other.Dot(first));
            best = Math.Max(best, Math.Min(height, other.Dot(first)));
            foreach (var second in lead > 0 ? triples : [])
            {
                if (other.Dot(second) - one.Dot(second) is > 0 and var lag)
                {
                    best = Math.Max(best, ((height * lag) + (one.Dot(second) * lead)) / (lead + lag));
                }
            }
        }

        return best;
    }
}
