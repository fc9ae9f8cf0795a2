namespace Dro;

/// <summary>
/// First cuts on both sides of every term of a sum. With slopes on one side alone, the master gives a whole budget to
/// one item at a time, and so takes a step for each. A cut holds even where the shared limits do not.
/// </summary>
internal static class FirstCuts
{
    /// <summary>How far each term is moved, in the distances over which its own cost would double.</summary>
    private static readonly Values<double> Strides = [-1, 1, 3];

    /// <summary>
    /// None for any other loss, or with a second stage, which need have no value beyond those limits.
    /// </summary>
    public static IEnumerable<double[]> Around(Cut first, Frame frame)
    {
        var terms = frame.Loss.Summands;
        if (terms.Count == 1 || first.Parts.Count == 0 || frame.Loss.HasRecourse)
        {
            return [];
        }

        double[] sizes =
        [
            .. terms.SelectMany((term, j) => Enumerable.Repeat(first.Parts[j].Size, term.Loss.Decisions)),
        ];
        double Moved(int i, double stride)
        {
            var distance = frame.Units[i] * sizes[i] / frame.CostUnit;
            return frame.Loss.Feasible.Bounds[i].Clamp(first.Point[i] + (stride * distance));
        }

        return Strides
            .Select(stride => Enumerable.Range(0, sizes.Length).Select(i => Moved(i, stride)).ToArray())
            .Where(point => !point.SequenceEqual(first.Point));
    }
}
