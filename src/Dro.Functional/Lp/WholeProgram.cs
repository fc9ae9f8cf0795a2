using static Dro.Words;

namespace Dro;

/// <summary>
/// Solves a linear program with whole variables. HiGHS's branch and bound picks their values. The program is then
/// solved again with those rounded and fixed, which proves the point feasible in the caller's units.
/// </summary>
internal static class WholeProgram
{
    private const double RelativeGap = 1e-9;

    /// <summary>A bound beyond the value by this share of its terms shows that HiGHS misread the program.</summary>
    private const double ContradictionShare = 1e-6;

    public static DroError NoWholePoint { get; } =
        new(
            ErrorKind.Infeasible,
            "Only points with fractions meet every constraint.",
            "Loosen a constraint, or let more variables take fractions."
        );

    public static Fin<LinearSolution> Solve(LinearProgram given)
    {
        var program = given with { Bounds = WholeBounds(given) };
        if (program.Relaxed().Solve().Failed(out var relaxed, out var error))
        {
            return error.Kind == ErrorKind.Unbounded ? UnboundedIfFeasible(program, error) : error;
        }

        var isWhole = program.Integers.All(j => double.IsInteger(relaxed.Point[j]));
        return isWhole ? relaxed : Search(program, relaxed.Value);
    }

    /// <summary>
    /// With rational numbers, an unbounded relaxation leaves the program unbounded if it has any whole point.
    /// </summary>
    private static Fin<LinearSolution> UnboundedIfFeasible(LinearProgram program, DroError unbounded)
    {
        var costless = program with { Costs = new double[program.Costs.Count] };
        return Solve(costless).Bind<LinearSolution>(_ => unbounded);
    }

    private static Values<Interval> WholeBounds(LinearProgram program)
    {
        Interval[] bounds = [.. program.Bounds];
        foreach (var j in program.Integers)
        {
            bounds[j] = (Math.Ceiling(bounds[j].Low), Math.Floor(bounds[j].High));
        }

        return bounds.Freeze();
    }

    private static Fin<LinearSolution> Search(LinearProgram program, double relaxedValue)
    {
        Fin<LinearSolution> answer = NoWholePoint;
        foreach (var scaling in Scaling.ToTryWhole(program))
        {
            answer = SearchIn(scaling, program, relaxedValue);
            if (!answer.Failed(out _, out var error) || error.Kind == ErrorKind.NotConverged)
            {
                break;
            }
        }

        return answer;
    }

    private static Fin<LinearSolution> SearchIn(Scaling scaling, LinearProgram program, double relaxedValue)
    {
        using var model = HighsModel.Of(scaling.Apply(program));
        if (model.Branch(program.MaxNodes, absoluteGap: 0, RelativeGap).Failed(out var end, out var error))
        {
            return error.Kind == ErrorKind.Infeasible ? NoWholePoint : error;
        }

        if (!end.HasPoint)
        {
            return OutOfNodes(program, "before it found a whole point");
        }

        if (FixedAt(program, model.Point).Solve().Failed(out var found, out _))
        {
            return Unproved();
        }

        var sign = program.Maximize ? -1 : 1;
        var bound = Math.ScaleB(end.Bound, -scaling.Objective);
        var gap = Math.Min(sign * (found.Value - bound), sign * (found.Value - relaxedValue));
        if (!end.IsComplete)
        {
            return OutOfNodes(program, Say($"with a gap of {gap}"));
        }

        var size = program.Costs.Zip(found.Point, (cost, x) => Math.Abs(cost * x)).Sum();
        var allowed = ContradictionShare * Math.Max(size, Math.Abs(relaxedValue));
        return gap < -allowed ? Unproved() : found with { Gap = Math.Max(0, gap) };
    }

    private static LinearProgram FixedAt(LinearProgram program, ReadOnlySpan<double> point)
    {
        Interval[] bounds = [.. program.Bounds];
        foreach (var j in program.Integers)
        {
            // Adding 0 turns −0 into 0.
            var whole = bounds[j].Clamp(Math.Round(point[j])) + 0.0;
            bounds[j] = (whole, whole);
        }

        return program.Relaxed() with
        {
            Bounds = bounds,
        };
    }

    private static DroError OutOfNodes(LinearProgram program, string state) =>
        new(
            ErrorKind.NotConverged,
            Say($"The search for whole numbers stopped at its limit of {program.MaxNodes} nodes {state}."),
            "Raise MaxNodes, or tighten the bounds of the whole variables."
        );

    private static DroError Unproved() =>
        new(
            ErrorKind.SolverFailed,
            "HiGHS's answer does not hold once its whole variables are rounded.",
            "Use smaller coefficients on the whole variables, such as a tighter big M."
        );
}
