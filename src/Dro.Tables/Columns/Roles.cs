namespace Dro.Tables;

/// <summary>What a column is for.</summary>
internal enum Role
{
    Observations,
    Empty,
    Text,
    Dates,
    Years,

    /// <summary>Numbers of months, weeks or other periods.</summary>
    Periods,

    Ids,
    RowNumbers,
}

/// <summary>
/// Tells columns of numbers that label rows from those that hold observations. Demand can look like years or like 1, 2, 3,
/// and an item can be called "day", so it takes a name and values that agree, or a run too long for chance.
/// </summary>
internal static class Roles
{
    private const int RunWithoutName = 5;
    private const int RunAgainstName = 12;

    public static Role Of(Column column, bool hasHeader, bool isOnlyNumberColumn)
    {
        if (!column.HoldsNumbers)
        {
            return column.Filled == 0 ? Role.Empty : column.HoldsDates ? Role.Dates : Role.Text;
        }

        // Demand of 20,000 to 73,000 reads as serial days, so names such as "data" or "t" are not enough.
        if ((column.Hint is NameHint.Date or NameHint.Month or NameHint.Week || (column.Hint.IsTime() && !isOnlyNumberColumn && Advances(column)))
            && NumericDates.Read(column, named: true) is not null)
        {
            return Role.Dates;
        }

        var isWhole = column.CountOf(CellKind.Number) == column.Filled;
        return !isWhole && column.Hint == NameHint.None && column.Index > 0 ? Role.Observations
            : ByName(column, isOnlyNumberColumn) ?? (isOnlyNumberColumn ? null : ByLooks(column, hasHeader)) ?? Role.Observations;
    }

    /// <summary>Whether the column counts up or down by one.</summary>
    public static bool IsRun(Column column) => column.Length > 2 && column.Number(0) % 1 == 0 && column.Number(1) - column.Number(0) is (1 or -1) and var step
        && column.Find(at => column.Number(at) != column.Number(0) + (at * step)) < 0;

    private static Role? ByName(Column column, bool isOnlyNumberColumn) => column.Hint switch
    {
        NameHint.None => null,
        NameHint.Date or NameHint.Period when !isOnlyNumberColumn && column.Name.Length > 1 && Advances(column) => Role.Periods,
        _ when column.Find(at => column.Number(at) is not double.NaN and var value && (value < 0 || value % 1 != 0)) >= 0 => null,
        NameHint.Year when AreYears(column) => Role.Years,
        NameHint.Id => Role.Ids,
        _ when isOnlyNumberColumn => null,
        NameHint.Item => Vocabulary.IsCode(column.Name) ? Role.Ids : null,
        NameHint.Index => IsRun(column) || (column.Length >= RunAgainstName && column.Index == 0 && Advances(column) && column.Number(0) <= 1) ? Role.RowNumbers : null,
        NameHint.Day or NameHint.Period => Advances(column) || Cycles(column) ? Role.Periods : null,

        // "kW" is a week in German, and "FY" may be anything.
        _ => column.Name.Length > 2 || Advances(column) || Cycles(column) ? Role.Periods : null,
    };

    private static Role? ByLooks(Column column, bool hasHeader)
    {
        if (column.Length > 2 && NumericDates.Read(column, named: false) is not null)
        {
            return Role.Dates;
        }

        // pandas and R leave the name of their index empty, and keep its numbers when rows are filtered or sorted.
        var isIndex = hasHeader && column.IsUnnamed && column.Index == 0;
        var isRun = column.Length >= (isIndex ? 0 : column.IsUnnamed ? RunWithoutName : RunAgainstName) && IsRun(column);
        return isRun ? (AreYears(column) ? Role.Years : Role.RowNumbers)
            : isIndex && column.Find(at => column.Number(at) % 1 != 0) < 0 ? Role.RowNumbers
            : null;
    }

    private static bool AreYears(Column column) => column.Find(at => column.Number(at) is < 1000 or > 2200) < 0;

    // A few observations can rise by chance, so a short column must also keep its pace.
    private static bool Advances(Column column)
    {
        var steps = Enumerable.Range(1, column.Length - 1).Select(at => Math.Round(column.Number(at) - column.Number(at - 1), 6));
        if (column.Length < RunAgainstName && column.Hint != NameHint.Date && steps.Where(step => step != 0).Distinct().Count() > 1)
        {
            return false;
        }

        var direction = Math.Sign(column.Number(column.Length - 1).CompareTo(column.Number(0)));
        return direction != 0 && column.Find(at => at > 0 && !((column.Number(at) - column.Number(at - 1)) * direction >= 0)) < 0;
    }

    // As the days of a month do, or the periods of each item in a long file.
    private static bool Cycles(Column column) =>
        Array.Exists([1, -1], step => 2 * Enumerable.Range(1, column.Length - 1).Count(at => column.Number(at) - column.Number(at - 1) == step) > column.Length);
}
