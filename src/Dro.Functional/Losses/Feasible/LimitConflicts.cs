namespace Dro;

/// <summary>Finds whether a feasible set is empty, and which of its limits are to blame.</summary>
internal static class LimitConflicts
{
    /// <summary>Null if some decision meets every limit.</summary>
    public static DroError? Check(FeasibleSet set)
    {
        var program = set.AsProgram();
        using var model = HighsModel.Of(program);
        var failure = model.Run();
        if (failure is not { Kind: ErrorKind.Infeasible })
        {
            return failure;
        }

        var culprits = string.Join(" together with ", Culprits(model, program.Constraints));
        var given = set.Summed > 0 ? "each variable's bounds and a sum of 1" : "each variable's bounds";
        return new(
            ErrorKind.Infeasible,
            $"No decision meets {culprits}, given {given}.",
            "Loosen or remove one of these limits."
        );
    }

    /// <summary>Lifts each named row in turn, and puts it back only if the conflict needs it.</summary>
    private static List<string> Culprits(HighsModel model, Values<Constraint> rows)
    {
        List<string> names = [];
        foreach (var (index, row) in rows.Index().Where(numbered => numbered.Item.Name != ""))
        {
            model.SetRange(index, HighsModel.Free);
            if (model.Run() is null)
            {
                model.SetRange(index, row.Range);
                names.Add(row.Name);
            }
        }

        return names;
    }
}
