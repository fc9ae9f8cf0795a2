namespace Dro;

/// <summary>Finds the step that data were rounded to.</summary>
internal static class Rounding
{
    private const int MostDecimals = 6;

    public static bool IsMultiple(double value, double step) =>
        Math.Abs((value / step) - Math.Round(value / step)) <= 1e-14 * Math.Max(1, Math.Abs(value / step));

    /// <summary>The multiple, without the stray digits of a product such as 3 × 0.1.</summary>
    public static double Multiple(double count, double step) =>
        step < 1 && IsMultiple(1, step) ? count / Math.Round(1 / step) : count * step;

    /// <summary>The least multiple that is not below the value, or the value itself if the step is 0.</summary>
    public static double Up(double value, double step) =>
        step > 0 ? Multiple(Math.Ceiling((value / step) - 1e-9), step) : value;

    /// <summary>The nearest multiple, and the lower of two that are as near. Adding 0 turns −0 into 0.</summary>
    public static double Nearest(double value, double step) =>
        step > 0 ? Multiple(Math.Ceiling((value / step) - 0.5), step) + 0.0 : value;

    /// <summary>The step, or 0. Decimals count as rounded only where they tie: otherwise the rounding is too fine to matter.</summary>
    public static double Detect(double[] sorted)
    {
        var distinct = sorted.Where((value, i) => i == 0 || value != sorted[i - 1]).ToArray();
        var largest = Math.Max(-sorted[0], sorted[^1]);
        var mostDecimals = distinct.Length < sorted.Length ? MostDecimals : 0;
        for (var decimals = 0; decimals <= mostDecimals && largest * Math.Pow(10, decimals) < 1e13; decimals++)
        {
            var perUnit = Math.Pow(10, decimals);
            if (
                distinct.All(value => IsMultiple(value, 1 / perUnit) && (value == 0 || Math.Abs(value) * perUnit > 0.5))
            )
            {
                return Pack([
                        .. distinct
                            .Where(value => value != 0)
                            .Select(value => (long)Math.Round(Math.Abs(value) * perUnit)),
                    ]) / perUnit;
            }
        }

        return 0;
    }

    /// <summary>The common divisor, unless so few values could share it by chance.</summary>
    private static long Pack(long[] counts)
    {
        var divisor = counts.Aggregate(0L, MathNet.Numerics.Euclid.GreatestCommonDivisor);
        return counts.Length >= 2 && Math.Pow(divisor, counts.Length) >= 100 ? divisor : 1;
    }
}
