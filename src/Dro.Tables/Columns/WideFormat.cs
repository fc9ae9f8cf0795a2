using static Dro.Tables.Wording;

namespace Dro.Tables;

/// <summary>Reads a table with a column for each item.</summary>
internal static class WideFormat
{
    public static Content Read(Column[] columns, Role[] roles, TimeColumn? time, List<string> notes)
    {
        var (order, doubt) = RowOrder.Of(time, columns[0].Length, notes);
        var scratch = new double[order.Length];
        var series = new List<Series>();
        foreach (var column in columns)
        {
            var role = roles[column.Index];
            if (role != Role.Empty || !column.IsUnnamed)
            {
                var one = column.HoldsNumbers || role == Role.Empty ? Series.Read(column.Name, column, order, scratch) : new(column.Name, [], FirstFault(column));
                series.Add(one with { IsListed = role == Role.Observations });
            }
        }

        if (Array.Find(columns, column => roles[column.Index] == Role.Observations) is { Length: > 3 } first && Roles.IsRun(first))
        {
            notes.Add($"Column {Quote(first.Name)} counts in steps of one, but was kept as data. If it numbers the rows, pick the others with --column.");
        }

        var labels = Array.Find(columns, column => roles[column.Index] is not (Role.Observations or Role.Empty) && column.Index == 0);
        return new(series.ToValues(), Periods.Of(order, time, labels, columns[0]), doubt);
    }

    private static DroError? FirstFault(Column column) => column.Fault(column.Find(at => column.Kind(at) is CellKind.Text or CellKind.Date));
}
