using System.Globalization;

namespace Dro.Charts;

/// <summary>Keeps series short, since a notebook stores every number of every chart.</summary>
internal static class Series
{
    public const int MostPoints = 400;

    public static Values<double> Even(Interval range, int count) =>
        Enumerable.Range(0, count).Select(i => i == count - 1 ? range.High : range.Low + (range.Width * i / (count - 1))).ToValues();

    /// <summary>Keeps the ends, and the lowest and highest point of each stretch, so that no spike is lost.</summary>
    public static Mark Thinned(this Mark mark)
    {
        if (mark.X.Count <= MostPoints)
        {
            return mark;
        }

        int[] kept = [.. Enumerable.Range(0, mark.X.Count).Chunk((2 * mark.X.Count / MostPoints) + 1)
            .SelectMany(stretch => new[] { stretch.MinBy(i => mark.Y[i]), stretch.MaxBy(i => mark.Y[i]) }).Append(0).Append(mark.X.Count - 1).Distinct().Order()];
        return mark with { X = kept.Select(i => mark.X[i]).ToValues(), Y = kept.Select(i => mark.Y[i]).ToValues() };
    }

    /// <summary>Evenly spaced items, with the first and the last.</summary>
    public static Values<T> AtMost<T>(this Values<T> items, int count) =>
        items.Count <= count ? items : Enumerable.Range(0, count).Select(i => items[(int)((long)i * (items.Count - 1) / (count - 1))]).ToValues();

    /// <summary>Five digits beyond those that all the values share. What is not finite becomes a gap.</summary>
    public static double?[] Rounded(IEnumerable<double> values)
    {
        double[] all = [.. values], finite = [.. all.Where(double.IsFinite).DefaultIfEmpty()];
        var shared = finite.Max() > finite.Min() ? Math.Log10(finite.Max(Math.Abs) / (finite.Max() - finite.Min())) : 10;
        var format = $"G{5 + (int)Math.Clamp(shared, 0, 10)}";
        return [.. all.Select(value => double.IsFinite(value) ? double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : default(double?))];
    }
}
