namespace Dro.Tables;

/// <summary>The columns that the options name.</summary>
/// <param name="By">The column of items in a long file.</param>
/// <param name="Value">The column of numbers in a long file.</param>
/// <param name="Date">The column that orders the rows.</param>
internal sealed record ColumnChoices(Column? By, Column? Value, Column? Date)
{
    public static Fin<ColumnChoices> Of(Column[] columns, ReadOptions options)
    {
        var index = new NameIndex<Column>(columns, column => column.Name);
        var choices = new ColumnChoices(Find(options.By), Find(options.Value), Find(options.Date));
        var error = UnlessFoundOrNone("by", options.By, choices.By)
            ?? UnlessFound("value", options.Value, choices.Value)
            ?? UnlessFoundOrNone("date", options.Date, choices.Date)
            ?? choices.UnlessValueHasItems();
        return error is null ? choices : error;

        Column? Find(string? name) => name is null ? null : index.Find(name);

        DroError? UnlessFound(string setting, string? name, Column? found) =>
            name is not null && found is null
                ? Faults.NoColumn(setting, name, columns.Select(column => column.Name))
                : null;

        DroError? UnlessFoundOrNone(string setting, string? name, Column? found) =>
            "none".Equals(name, StringComparison.OrdinalIgnoreCase) ? null : UnlessFound(setting, name, found);
    }

    private DroError? UnlessValueHasItems() =>
        Value is not null && By is null
            ? Faults.Invalid(
                "by",
                "The option --value picks the number column of a long file.",
                "Name its column of items with --by COLUMN, or pick columns with --column."
            )
            : null;
}
