namespace Dro;

/// <summary>Finds whether a feasible set is empty, and which of its limits are to blame.</summary>
internal static class LimitConflicts
{
    /// <summary>Null if some decision meets every limit.</summary>
    public static DroError? Check(FeasibleSet set)
    {
        var program = set.AsProgram();
        if (!program.Solve().Failed(out _, out var failure) || failure.Kind != ErrorKind.Infeasible)
        {
            return failure;
        }

        var names = Culprits(program);
        if (Enumerable.Range(0, set.Dimension).Any(variable => set.StepOf(variable) > 0))
        {
            names.Add("the need for whole numbers");
        }

        var culprits = string.Join(" together with ", names);
        var given = set.Summed > 0 ? "each variable's bounds and a sum of 1" : "each variable's bounds";
        return new(
            ErrorKind.Infeasible,
            $"No decision meets {culprits}, given {given}.",
            "Loosen or remove one of these limits."
        );
    }

    /// <summary>Lifts each named row in turn, and puts it back only if the conflict needs it.</summary>
    private static List<string> Culprits(LinearProgram program)
    {
        List<string> names = [];
        Constraint[] rows = [.. program.Constraints];
        foreach (var (index, row) in program.Constraints.Index().Where(numbered => numbered.Item.Name != ""))
        {
            rows[index] = row with { Range = HighsModel.Free };
            if ((program with { Constraints = rows }).Solve().IsSucc)
            {
                rows[index] = row;
                names.Add(row.Name);
            }
        }

        return names;
    }
}
