namespace Dro.Charts;

public static partial class Plot
{
    /// <summary>
    /// The distribution that attains a worst case. Point masses are stems, on a scale of their own. The data are a histogram, or ticks
    /// when the true density is drawn. Use <see cref="Figure.Beside"/> to compare several.
    /// </summary>
    /// <param name="worst">The worst case. It is an error if no distribution attains it.</param>
    /// <param name="data">The observations.</param>
    /// <param name="truth">The true density.</param>
    /// <param name="label">The name of the variable.</param>
    /// <param name="axis">Which variable to show, from 0, when there are several.</param>
    public static Fin<Figure> WorstCase(WorstCase worst, Sample? data = null, Func<double, double>? truth = null, string label = "outcome", int axis = 0)
    {
        if (worst.Distribution.Case is not Distribution law)
        {
            return new DroError(ErrorKind.InvalidSetting, "This worst case has no distribution to draw: it is only approached, or is a smooth estimate.", "Give the set a bounded support, or use a band.");
        }

        if (axis < 0 || axis >= law.Dimension)
        {
            return WrongSize($"The distribution has {law.Dimension} variables, so it has no axis {axis}.", "Count the axes from 0.");
        }

        var slabs = law.Slabs(axis);
        var range = new Interval(slabs.Min(slab => slab.From), slabs.Max(slab => slab.To));

        // A tall sliver would flatten the rest of the density, so it is drawn as a point. Many together are a band's fine cells.
        bool IsSliver(Slab slab) => slab.To - slab.From is var width && width < range.Width / 250 && slab.Mass > 4 * width / range.Width;
        var areFew = slabs.Where(IsSliver).Sum(slab => slab.To - slab.From) < range.Width / 100;
        var parts = slabs.ToLookup(slab => slab.To == slab.From || (areFew && IsSliver(slab)));
        var shown = data is null ? range : new(Math.Min(range.Low, data.Range.Low), Math.Max(range.High, data.Range.High));
        return new Figure("Worst-case distribution", new Pane(
            new(label),
            DensityAxis,
            [
                .. truth is null && data is { Range.Width: > 0 } ? [Histogram(data)] : Rug(data),
                Density([.. parts[false]]),
                .. Truth(shown, truth),
                Atoms([.. parts[true]], range),
            ]));
    }

    /// <summary>Several worst cases side by side on one scale, each headed by its name.</summary>
    public static Fin<Figure> WorstCases(IEnumerable<(string Name, WorstCase Worst)> cases, Sample? data = null, Func<double, double>? truth = null, string label = "outcome") =>
        cases.Select(each => WorstCase(each.Worst, data, truth, label).Map(figure => figure.Titled(each.Name))).AllOrFirstError()
            .Map(figures => Figure.Beside("Worst-case distributions", figures, columns: 2));

    /// <summary>Exact steps when they are few, and else the mean over each of some even cells, which keeps the mass.</summary>
    private static Mark Density(Slab[] slabs)
    {
        var ends = slabs.SelectMany(slab => new[] { slab.From, slab.To }).Distinct().Order().ToValues();
        var breaks = ends.Count <= Series.MostPoints ? ends : Series.Even((ends[0], ends[^1]), Series.MostPoints);
        return Stepped("worst case", Ink.Blue, breaks, (from, to) =>
            slabs.Sum(slab => slab.Mass * Math.Max(0, Math.Min(to, slab.To) - Math.Max(from, slab.From)) / (slab.To - slab.From)));
    }

    /// <summary>Masses too close to tell apart share a stem.</summary>
    private static Mark Atoms(Slab[] slabs, Interval range)
    {
        var stems = slabs.GroupBy(slab => range.Width > 0 ? Math.Round(200 * (slab.From - range.Low) / range.Width) : 0)
            .Select(near => (At: near.Sum(slab => slab.Mass * (slab.From + slab.To) / 2) / near.Sum(slab => slab.Mass), Mass: near.Sum(slab => slab.Mass)))
            .Where(stem => stem.Mass > 1e-7).OrderBy(stem => stem.At).ToValues();
        return new("point mass", Stroke.Stems, Ink.Red, stems.Select(stem => stem.At).ToValues(), stems.Select(stem => stem.Mass).ToValues());
    }

    /// <summary>On rounded data each bin spans whole steps, or some would hold more possible values than others.</summary>
    private static Mark Histogram(Sample data)
    {
        var (step, wanted) = (data.Resolution, data.Range.Width / Math.Min(40, Math.Ceiling(1.3 * Math.Sqrt(data.Count))));
        var width = step > 0 ? step * Math.Max(1, Math.Round(wanted / step)) : wanted * (1 + 1e-9);
        var (start, bins) = (data.Range.Low - (step / 2), (int)((data.Range.Width + (step / 2)) / width) + 1);
        return Stepped("data", Ink.Grey, Series.Even((start, start + (bins * width)), bins + 1), (from, to) => data.Sorted.Count(seen => from <= seen && seen < to) / (double)data.Count);
    }

    private static Mark Stepped(string name, Ink ink, Values<double> breaks, Func<double, double, double> mass) => breaks.Count == 0
        ? new(name, Stroke.Steps, ink, [], [])
        : new(name, Stroke.Steps, ink, [breaks[0], .. breaks], [0, .. breaks.Zip(breaks.Skip(1), (from, to) => to > from ? mass(from, to) / (to - from) : 0), 0]);
}
