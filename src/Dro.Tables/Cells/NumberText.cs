using System.Globalization;

namespace Dro.Tables;

/// <summary>Reads numbers as people write them. NaN stands for "not a number with this decimal mark".</summary>
internal static class NumberText
{
    public const int Longest = 128;

    // Whole numbers of this many digits, and powers of ten up to that, are exact doubles.
    private const int ExactDigits = 15;

    private static readonly WordSet Currencies = new(
        "USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|HKD|SGD|KRW|RUB|US$|R$|A$|C$|CA$|AU$|NZ$|HK$|S$|kr|kr.|zł|Kč|Fr.|Rs|Rs.|руб.|円|元");

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The fast path for the bulk of a file: digits with at most a minus and one mark. False leaves the cell to <see cref="Parse"/>.</summary>
    public static bool TryPlain(ReadOnlySpan<byte> text, out CellKind kind, out double value)
    {
        (kind, value) = (CellKind.Number, 0);
        var digits = text is [(byte)'-', ..] ? text[1..] : text;
        var (whole, mark) = (0L, -1);
        for (var i = 0; i < digits.Length; i++)
        {
            if (char.IsAsciiDigit((char)digits[i]))
            {
                whole = (whole * 10) + (digits[i] - '0');
            }
            else if (mark < 0 && digits[i] is (byte)'.' or (byte)',' && i > 0 && i < digits.Length - 1)
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        var decimals = mark < 0 ? 0 : digits.Length - mark - 1;
        if (digits.Length is 0 or > ExactDigits || (decimals == 3 && mark <= 3 && digits[0] != '0'))
        {
            return false;
        }

        kind = mark < 0 ? CellKind.Number : digits[mark] == '.' ? CellKind.PointNumber : CellKind.CommaNumber;
        value = (digits.Length < text.Length ? -whole : whole) / PowersOfTen[decimals];
        return true;
    }

    public static double Parse(ReadOnlySpan<char> text, DecimalMark mark)
    {
        var (signs, negative, percent) = (0, false, false);
        if (text.Length > Longest)
        {
            return double.NaN;
        }

        // Signs, brackets and currencies nest in any order: -$5, $-5, ($5), $(5), 5 €-.
        while (!text.IsEmpty && !(char.IsDigit(text[0]) && char.IsDigit(text[^1])))
        {
            var before = text.Length;
            text = WithoutCurrency(text);
            if (text is ['(', .., ')'])
            {
                text = text[1..^1];
                (signs, negative) = (signs + 1, true);
            }
            else if (text is [var first, ..] && (IsMinus(first) || first == '+'))
            {
                text = text[1..];
                (signs, negative) = (signs + 1, first != '+');
            }
            else if (text is [.., not (',' or '.'), var last] && IsMinus(last))
            {
                text = text[..^1];
                (signs, negative) = (signs + 1, true);
            }
            else if (!percent && text is [.., '%'] or ['%', ..])
            {
                text = text[0] == '%' ? text[1..] : text[..^1];
                percent = true;
            }

            text = text.Trim();
            if (text.Length == before)
            {
                break;
            }
        }

        var size = signs > 1 ? double.NaN : Unsigned(text, mark, percent ? -2 : 0);
        return negative ? 0 - size : size;
    }

    public static ReadOnlySpan<char> WithoutCurrency(ReadOnlySpan<char> text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsCurrencyPart(text[start]))
        {
            start++;
        }

        start += start > 0 && start < end && text[start] == '.' && Currencies.Contains(text[..(start + 1)]) ? 1 : 0;
        if (IsCurrency(text[..start]))
        {
            return text[start..].TrimStart();
        }

        end -= text is [.., '.'] ? 1 : 0;
        while (end > 0 && IsCurrencyPart(text[end - 1]))
        {
            end--;
        }

        return IsCurrency(text[end..]) ? text[..end].TrimEnd() : text;
    }

    private static bool IsCurrencyPart(char sign) => char.IsLetter(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    // Cents are left as text, since 50¢ beside $2 is not 50.
    private static bool IsCurrency(ReadOnlySpan<char> word) =>
        !word.IsEmpty && ((word is [not '¢' and var sign] && !char.IsLetter(sign) && IsCurrencyPart(sign)) || Currencies.Contains(word));

    private static bool IsMinus(char sign) => sign is '-' or '−' or '–' or '‐' or '‑' or '‒';

    private static bool IsGap(char sign) => sign is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';

    private static double Unsigned(ReadOnlySpan<char> text, DecimalMark mark, int power)
    {
        if (text.IndexOfAny('e', 'E') is > 0 and var e)
        {
            var minus = e + 1 < text.Length && IsMinus(text[e + 1]);
            var exponent = text[(minus || text[(e + 1)..] is ['+', ..] ? e + 2 : e + 1)..];
            if (exponent.Length > 3 || !int.TryParse(exponent, NumberStyles.None, CultureInfo.InvariantCulture, out var size))
            {
                return double.NaN;
            }

            power += minus ? -size : size;
            text = text[..e];
        }

        var (point, thousands) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        var at = text.IndexOf(point);
        var whole = at < 0 ? text : text[..at];
        var fraction = at < 0 ? [] : text[(at + 1)..];

        // "5," and ",5" are far more often a row that was split at the wrong sign.
        if ((point == ',' && at >= 0 && (whole.IsEmpty || fraction.IsEmpty)) || !IsGroupedWell(whole, thousands))
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[Longest + 8];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsDigit(text[i]))
            {
                plain[length++] = char.IsAscii(text[i]) ? text[i] : (char)('0' + (int)char.GetNumericValue(text[i]));
            }
            else if (at >= 0 && i > at)
            {
                return double.NaN;
            }
        }

        // A percent sign moves the exponent, since dividing by 100 would round twice.
        plain[length] = 'e';
        (power - fraction.Length).TryFormat(plain[(length + 1)..], out var written, provider: CultureInfo.InvariantCulture);
        return length > 0 && double.Parse(plain[..(length + 1 + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture) is < double.PositiveInfinity and var value
            ? value
            : double.NaN;
    }

    // Groups have three digits; in India, all but the last have two.
    private static bool IsGroupedWell(ReadOnlySpan<char> whole, char thousands)
    {
        var (run, inner, separator) = (0, 0, '\0');
        foreach (var sign in whole)
        {
            if (char.IsDigit(sign))
            {
                run++;
                continue;
            }

            var fits = separator == '\0'
                ? (sign == thousands || IsGap(sign)) && run is >= 1 and <= 3 && whole[0] != '0'
                : sign == separator && (run == 3 || (run == 2 && sign == ',' && whole.IndexOf(',') <= 2)) && (inner == 0 || inner == run);
            if (!fits)
            {
                return false;
            }

            (inner, separator, run) = (separator == '\0' ? 0 : run, sign, 0);
        }

        return separator == '\0' || run == 3;
    }
}
