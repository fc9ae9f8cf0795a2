namespace Dro;

/// <summary>Looks for a value so far from all the others that it may be a slip or a code for a missing value. One such value can decide a worst case.</summary>
internal static class Strays
{
    private const int FewestDistinct = 6;
    private const double Ranges = 10;

    public static IEnumerable<string> Warnings(Values<double> values, string subject)
    {
        var (least, most, seen) = (values.Min(), values.Max(), values.Distinct().Take(FewestDistinct).Count());
        foreach (var extreme in seen < FewestDistinct ? [] : new[] { least, most })
        {
            var rest = new Interval(values.Where(value => value != extreme).Min(), values.Where(value => value != extreme).Max());
            if (!rest.Widen(Ranges * rest.Width).Contains(extreme))
            {
                yield return Words.Say($"Observation {values.Span.IndexOf(extreme) + 1}{subject} is {extreme}, while every other value lies in {rest}. If it is a slip or stands for a missing value, remove it.");
            }
        }
    }
}
