namespace Dro.Tables;

/// <summary>What a column's name says about it.</summary>
internal enum NameHint
{
    None,
    Date,
    Year,
    Quarter,
    Month,
    Week,
    Day,

    /// <summary>Some other count of time, such as "period".</summary>
    Period,

    /// <summary>A place in a day or week, which never orders a table.</summary>
    Cycle,

    Id,

    /// <summary>A name for row numbers that real data may bear too, such as "index".</summary>
    Index,

    /// <summary>A name for the column that tells items apart, such as "sku".</summary>
    Item,
}

/// <summary>The words by which people label columns and rows.</summary>
internal static class Vocabulary
{
    private static readonly (NameHint Hint, WordSet Words)[] Hints =
    [
        (NameHint.Date, new("date|dates|datetime|timestamp|datum|fecha|dato|дата|日付|日期|yyyymmdd|yyyymm|yearmonth|datekey|caldt|week ending|week starting|week commencing")),
        (NameHint.Year, new("year|years|yr|fy|jahr|année|annee|año|ano|anno|jaar|år|rok|год|年")),
        (NameHint.Quarter, new("quarter|qtr|quartal|trimestre")),
        (NameHint.Month, new("month|monat|mois|mes|mês|mese|maand|месяц|月")),
        (NameHint.Week, new("week|wk|woche|kw|semaine|semana|settimana|неделя")),
        (NameHint.Day, new("day|tag|jour|día|dia|giorno|dag|день")),
        (NameHint.Period, new("period|periode|période|periodo|time|t|ds|dt|data|step")),
        (NameHint.Cycle, new("hour|minute|weekday|dow|dayofweek|day of week|wochentag")),
        (NameHint.Id, new("id|uid|rowid|rownames")),
        (NameHint.Index, new("index|idx|row|obs|observation|no|nr|n|i|x|#|№|num|number|seq|line")),
        (NameHint.Item, new("item|sku|product|article|artikel|material|part|ticker|symbol|asset|permno|isin|store|shop|branch|location|variable|series|name|code|ean|upc")),
    ];

    private static readonly WordSet Numbering = new("no|nr|num|number|code|name|index|start|end");

    private static readonly WordSet Codes = new("sku|permno|code|ean|upc");

    private static readonly WordSet Quantities = new("demand|sales|quantity|qty|orders|volume|amount|value|price|close|return|returns|menge|absatz|nachfrage|demanda|ventas|ventes");

    private static readonly WordSet Totals = new(
        "total|totals|subtotal|sub-total|grand total|sum|summe|gesamt|gesamtsumme|gesamtergebnis|insgesamt|zwischensumme|totale|totaal|totalt|totaux|somme|suma|soma|summa|razem|итого|всего|合計|合计|总计|σ|∑");

    private static readonly WordSet Statistics = new(
        "all|overall|average|avg|mean|median|min|minimum|max|maximum|count|std|stdev|std dev|standard deviation|variance|mittelwert|durchschnitt|moyenne|promedio|media");

    private static readonly WordSet Units = new(
        "unit|units|pcs|pc|pieces|each|ea|stk|stück|kg|g|t|lb|lbs|tons|tonnes|l|ml|litres|liters|m|m2|m3|m³|kwh|mwh|cases|boxes|pallets|%|percent|yyyy-mm-dd");

    public static NameHint Hint(string name)
    {
        var words = name.Split([' ', '_', '.', '-'], StringSplitOptions.RemoveEmptyEntries);
        var hint = Exact(string.Join(' ', words));
        return hint != NameHint.None ? hint : words switch
        {
            [var first, var last] when (Numbering.Contains(last) || Exact(last) == NameHint.Id) && Exact(first) is not NameHint.None and var kind => kind,
            [_, .., var last] when Exact(last) is (NameHint.Date or NameHint.Id) and var kind => kind,
            [var first, var last] when first.ToUpperInvariant() is "FISCAL" or "CALENDAR" or "ISO" => Exact(last),
            [[.., >= 'a' and <= 'z', 'I', 'D' or 'd']] => NameHint.Id,
            [[.., >= 'a' and <= 'z', 'D', 'a', 't', 'e']] => NameHint.Date,
            _ => NameHint.None,
        };
    }

    public static bool IsTime(this NameHint hint) => hint is >= NameHint.Date and <= NameHint.Period;

    /// <summary>Whether a name for items promises codes, as "sku" and "store id" do. A column "store" may hold that store's sales.</summary>
    public static bool IsCode(string name) => Codes.Contains(name) || !name.All(char.IsLetter);

    public static bool IsQuantity(string name) => Quantities.Contains(name);

    /// <summary>Whether the label is a word for a total or, if <paramref name="phrases"/>, starts or ends with one.</summary>
    public static bool IsTotal(ReadOnlySpan<char> label, bool phrases)
    {
        label = label.Trim(":*=. ");
        return Totals.Contains(label)
            || (phrases && label.IndexOf(' ') is > 0 and var space && (Totals.Contains(label[..space]) || Totals.Contains(label[(label.LastIndexOf(' ') + 1)..])));
    }

    public static bool IsStatistic(ReadOnlySpan<char> label) => Statistics.Contains(label.Trim(":*=. "));

    /// <summary>Whether the text is a unit, or part of a line drawn under a header.</summary>
    public static bool IsUnit(string text) =>
        text is ['(', .., ')'] or ['[', .., ']'] || Units.Contains(text) || NumberText.WithoutCurrency(text).IsEmpty || (text.Length > 2 && text.Trim('-', '=', ':', '+', '|') == "");

    /// <summary>Whether the text reads as a title or a remark, and not as a name or a mistyped number.</summary>
    public static bool IsProse(string text) =>
        text is ['`' or '*' or '©', ..] or ['#', ' ', ..] or ['/', '/', ..] or ['(', .., ')'] || text.Contains(':', StringComparison.Ordinal) || text.AsSpan().Count(' ') >= 2;

    private static NameHint Exact(string name) => Array.Find(Hints, entry => entry.Words.Contains(name)).Hint;
}
