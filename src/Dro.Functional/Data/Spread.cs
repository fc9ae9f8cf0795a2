using static Dro.Words;

namespace Dro;

/// <summary>
/// A sample made ready for a method that needs a continuous law on a bounded support. Rounded values get uniform noise of
/// half a step each way: a unimodal count law becomes a unimodal density, and a loss that is convex in the outcome can only rise.
/// </summary>
/// <param name="Sorted">The values after any noise.</param>
/// <param name="Stated">The support of the observations themselves.</param>
/// <param name="Resolution">The width of the noise.</param>
/// <param name="Assurance">The assumptions and warnings so far.</param>
internal sealed record Spread(Values<double> Sorted, Interval Stated, double Resolution, Assurance Assurance)
{
    public Interval Support => Stated.Widen(Resolution / 2);

    public static Fin<Spread> Of(Sample sample, Interval? support, double confidence, long seed)
    {
        var unblurred = Unblurred(sample, support, confidence);
        if (sample.Resolution == 0 || unblurred.Failed(out var plain, out _))
        {
            return unblurred;
        }

        // Noise goes on the sorted values, so that the order of the rows cannot matter.
        var (random, noisy) = (new RandomStream(seed), sample.Sorted.Span.ToArray());
        for (var i = 0; i < noisy.Length; i++)
        {
            noisy[i] += (random.Uniform() - 0.5) * sample.Resolution;
        }

        Array.Sort(noisy);
        return new Spread(noisy.Freeze(), plain.Stated, sample.Resolution, plain.Assurance.Assuming(Say($"Every outcome is a multiple of {sample.Resolution}.")));
    }

    /// <summary>The same with no noise, for methods that hold for any law.</summary>
    public static Fin<Spread> Unblurred(Sample sample, Interval? support, double confidence)
    {
        var range = support ?? Assumed(sample);
        if ((Errors.UnlessShare("confidence", confidence) ?? Check(range, sample.Range, "")) is { } error)
        {
            return error;
        }

        var within = support is null
            ? Say($"No outcome can lie outside {range}. No support was given, so this one was assumed from the data, and the guarantee is conditional on it.")
            : Say($"No outcome can lie outside {range}.");
        return new Spread(sample.Sorted, range, 0, new(Guarantee.FiniteSample, confidence, [Independence.Assumption, within], Independence.Warnings(sample).ToValues()));
    }

    public static DroError? Check(Interval support, Interval seen, string variable) =>
        !support.IsProper || Math.Max(-support.Low, support.High) > 1e101
            ? Errors.Invalid("support", $"The support{variable} is {support}.", "Give two finite numbers, the smaller first.")
        : !support.Contains(seen.Low) || !support.Contains(seen.High) ? new(
            ErrorKind.OutsideSupport,
            Say($"The observation {(support.Contains(seen.High) ? seen.Low : seen.High)} lies outside the support {support}{variable}."),
            Say($"Widen the support to hold {seen}, or correct the data."),
            "support")
        : null;

    public static DroError? Check(Values<Interval> box, Matrix rows) => box.Count != rows.Columns
        ? Errors.Mismatch($"The box has {box.Count} ranges for {rows.Columns} variables.")
        : Moments.Ranges(rows).Select((seen, j) => Check(box[j], seen, box.Count == 1 ? "" : Say($" of variable {j + 1}"))).FirstError();

    /// <summary>From 0, for data that are never negative, to half the data's range above the largest value.</summary>
    public static Interval Assumed(Sample sample)
    {
        var (seen, step) = (sample.Range, sample.Resolution);
        var margin = seen.Width > 0 ? seen.Width / 2 : seen.High == 0 ? 1 : Math.Abs(seen.High) / 10;
        margin = step > 0 ? Rounding.Multiple(Math.Ceiling((margin / step) - 1e-9), step) : margin;
        return (seen.Low >= 0 ? 0 : seen.Low - margin, seen.High + margin);
    }
}
