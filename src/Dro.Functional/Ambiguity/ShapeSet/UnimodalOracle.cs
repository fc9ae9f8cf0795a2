namespace Dro;

/// <summary>The worst case over every candidate mode. A search follows only the modes that have been worst so far, and the rest are checked at its end.</summary>
internal sealed class UnimodalOracle(CdfLimits limits, Values<double> modes, Loss loss) : IOracle
{
    private const double ModeTolerance = 2e-5, RivalTolerance = 2e-4;

    private readonly Pricer pricer = new(loss);
    private readonly ModeProgram?[] programs = new ModeProgram?[modes.Count];
    private readonly List<int> followed = [0];
    private readonly System.Collections.Generic.HashSet<int> unfit = [];
    private List<Slab> slabs = [];

    public double Tolerance => 1e-4;

    public Fin<Bracket> Evaluate(ReadOnlySpan<double> x, Span<double> slope) => Search(x, slope, everyMode: false);

    public Fin<bool> Widen(ReadOnlySpan<double> x)
    {
        var before = followed.Count;
        return Search(x, new double[x.Length], everyMode: true).Map(_ => followed.Count > before);
    }

    public Fin<WorstCase> Report(ReadOnlySpan<double> x, Assurance assurance)
    {
        var slope = new double[x.Length];
        return Search(x, slope, everyMode: true).Map(found => new WorstCase(found.Upper, found.Lower, slope.Freeze(), Distribution.Of(slabs), default, assurance));
    }

    public void Dispose() => Array.ForEach(programs, program => program?.Dispose());

    private Fin<Bracket> Search(ReadOnlySpan<double> x, Span<double> slope, bool everyMode)
    {
        if (Slice.Of(pricer.MoveTo(x), limits.Support).Failed(out var slice, out var error) || !slice.IsConvex)
        {
            return error ?? Slice.NotConvex;
        }

        var (attained, upper, worst) = (double.NegativeInfinity, double.NegativeInfinity, -1);
        foreach (var index in followed.AsEnumerable().Reverse().Union(everyMode ? Enumerable.Range(0, modes.Count) : []).Where(index => !unfit.Contains(index)))
        {
            // A mode that is not followed must be clearly worse to be worth following.
            var enough = worst < 0 ? attained : attained + (Math.Abs(attained) * (followed.Contains(index) ? ModeTolerance : RivalTolerance));
            var program = programs[index] ??= new(limits, modes[index]);
            if (program.Solve(slice, ModeTolerance, enough).Failed(out var found, out error))
            {
                return error;
            }

            upper = Math.Max(upper, found.High);
            if (found.High > enough && found.Low > attained)
            {
                (attained, worst, slabs) = (found.Low, index, [.. program.Slabs]);
            }
            else if (double.IsNegativeInfinity(found.High))
            {
                unfit.Add(index);
            }
        }

        if (worst < 0)
        {
            return HighsStatus.Unknown.AsError()!;
        }

        followed.Remove(worst);
        followed.Add(worst);
        var (lower, size) = slice.Price(pricer, slabs, slope);
        return new Bracket(lower, upper, size).IfFinite();
    }
}
