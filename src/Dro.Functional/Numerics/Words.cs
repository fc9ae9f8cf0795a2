using System.Globalization;

namespace Dro;

/// <summary>Writes numbers into messages the same way under any locale.</summary>
internal static class Words
{
    /// <summary>The text, with each double cut to six significant digits.</summary>
    public static string Say(FormattableString text) => string.Format(
        CultureInfo.InvariantCulture,
        text.Format,
        [.. text.GetArguments().Select(value => value is double number ? Rounded(number) : value)]);

    private static double Rounded(double number) => Math.Abs(number) >= 1e5 && Math.Abs(number) < 1e15
        ? Math.Round(number)
        : double.Parse(number.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
