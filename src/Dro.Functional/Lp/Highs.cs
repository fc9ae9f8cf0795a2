namespace Dro;

/// <summary>Solves linear programs with HiGHS.</summary>
public static class Highs
{
    /// <summary>The optimum, or an error that says whether the program is malformed, infeasible or unbounded.</summary>
    public static Fin<LinearSolution> Solve(this LinearProgram program)
    {
        var size = program.Costs.Count;
        var malformed = size == 0 || program.Bounds.Count != size
            ? Errors.Mismatch($"The program has {size} costs and {program.Bounds.Count} bounds, and needs one of each for every variable.")
            : !program.Costs.All(double.IsFinite) || program.Bounds.Any(bound => double.IsNaN(bound.Low) || double.IsNaN(bound.High))
                ? new DroError(ErrorKind.NotFinite, "A cost is not finite, or a bound is NaN.", "Give finite costs, and infinity for a missing bound.")
                : program.Constraints.Select(row => row.Check(size)).FirstError();
        if (malformed is not null)
        {
            return malformed;
        }

        using var model = HighsModel.Of(program with { Constraints = program.Constraints.Select(row => row.Merged()).ToValues() });
        return model.Run() is { } failure ? failure : new LinearSolution(model.Value, Values.Of(model.Point), Values.Of(model.RowDuals));
    }
}
