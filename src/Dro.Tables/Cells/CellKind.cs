namespace Dro.Tables;

/// <summary>What a cell holds, judged by its own text alone.</summary>
internal enum CellKind
{
    Empty,

    /// <summary>A word or sign for "no value", such as NA.</summary>
    Missing,

    /// <summary>The same number under either decimal mark, such as 12.</summary>
    Number,

    /// <summary>A number only with a decimal point, such as 1.5.</summary>
    PointNumber,

    /// <summary>A number only with a decimal comma, such as 1,5.</summary>
    CommaNumber,

    /// <summary>A different number under each mark, such as 1,234.</summary>
    EitherNumber,

    Date,

    Text,
}

/// <summary>Sorts cells into kinds.</summary>
internal static class CellKinds
{
    private static readonly WordSet MissingWords = new(
        "na|n/a|n.a.|n.a|#n/a|#n/a n/a|#na|<na>|nan|-nan|nat|null|(null)|\\n|none|nil|missing|(blank)|#nv|#n/d|#n/b|#н/д|k.a.|-|--|---|–|—|−|.|..|...|?");

    public static bool IsNumber(this CellKind kind) => kind is >= CellKind.Number and <= CellKind.EitherNumber;

    public static bool IsValue(this CellKind kind) => kind is >= CellKind.Number and <= CellKind.Date;

    public static bool IsAbsent(this CellKind kind) => kind <= CellKind.Missing;

    public static CellKind Of(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return CellKind.Empty;
        }

        var point = NumberText.Parse(text, DecimalMark.Point);
        var comma = text.ContainsAny('.', ',') ? NumberText.Parse(text, DecimalMark.Comma) : point;
        return (double.IsNaN(point), double.IsNaN(comma)) switch
        {
            (false, false) => point == comma ? CellKind.Number : CellKind.EitherNumber,
            (false, true) => CellKind.PointNumber,
            (true, false) => CellKind.CommaNumber,
            _ when MissingWords.Contains(NumberText.WithoutCurrency(text)) => CellKind.Missing,
            _ => DateText.Parse(text).IsDate ? CellKind.Date : CellKind.Text,
        };
    }
}
