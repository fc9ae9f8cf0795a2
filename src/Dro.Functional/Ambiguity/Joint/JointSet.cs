using static Dro.Words;

namespace Dro;

/// <summary>
/// Every joint distribution whose parts each lie in their own set, whatever the dependence between them
/// (docs/method.md#a-bound-for-all-the-items). A sum's expected cost depends only on those parts.
/// </summary>
/// <param name="Sets">A set for each term of a sum.</param>
/// <param name="Names">What assumptions and warnings call them.</param>
internal sealed record JointSet(Values<IAmbiguitySet> Sets, Values<string> Names) : IOracleSet
{
    private const int TypicalPoints = 64;

    /// <summary>Shares of a risk add up to it again only to about this many decimals.</summary>
    private const int ConfidenceDecimals = 12;

    public string Method => $"joint {string.Join(" and ", Sets.Select(set => set.Method).Distinct())}";

    public Matrix Typical { get; } = SideBySide(Sets);

    public Assurance Assurance => Together([.. Sets.Select(set => set.Assurance)]);

    /// <summary>Each part's confidence, if they are to hold together with the given one.</summary>
    public static double Share(double confidence, int parts) =>
        parts == 1 ? confidence : 1 - ((1 - confidence) / parts);

    public Fin<IOracle> Open(Loss loss)
    {
        var widths = loss.Summands.Select(term => term.Loss.Outcomes);
        if (!widths.SequenceEqual(Sets.Select(set => set.Typical.Columns)))
        {
            return new DroError(
                ErrorKind.UnsupportedLoss,
                Say($"A joint set knows each of its {Sets.Count} parts alone, so the loss needs one term for each."),
                "Write the loss with Loss.Sum, or use a set of all the variables together."
            );
        }

        return JointOracle.Of(this, loss.Summands);
    }

    /// <summary>The worst case of the sum, from each term's. Any dependence between them attains it.</summary>
    public WorstCase Total(Values<WorstCase> parts)
    {
        var laws = parts.Select(part => part.Distribution).Somes().ToValues();
        var errors = parts.Select(part => part.StandardError).Somes().ToValues();
        Option<Distribution> law = laws.Count == parts.Count ? Distribution.Coupling(laws) : Prelude.None;
        Option<double> standardError = errors.Count > 0 ? errors.Sum() : Prelude.None;
        return new(
            parts.Sum(part => part.Cost),
            parts.Sum(part => part.Attained),
            parts.SelectMany(part => part.Subgradient).ToValues(),
            law,
            standardError,
            Together([.. parts.Select(part => part.Assurance)])
        );
    }

    /// <summary>Bonferroni: the chance that any part fails is at most the sum of their chances.</summary>
    private Assurance Together(Values<Assurance> parts)
    {
        var assumptions = Gathered(parts, part => part.Assumptions);
        var warnings = Gathered(parts, part => part.Warnings);
        var weakest = parts.Select(part => part.Guarantee).MinBy(Assurance.Strength);
        if (weakest == Guarantee.None)
        {
            return new(weakest, Prelude.None, assumptions, warnings);
        }

        var risk = parts.Sum(part => 1 - part.Confidence.IfNone(0));
        var joint = new Assurance(weakest, Math.Round(1 - risk, ConfidenceDecimals), assumptions, warnings);
        var spent = Say(
            $"The chances that each part's bound fails add up to {risk}, so nothing is promised of them all."
        );
        return risk < 1 ? joint : joint.AtMost(Guarantee.None, spent);
    }

    /// <summary>Works on parts that share no state side by side. The first failure is given with its name.</summary>
    public static Fin<Values<T>> Each<T>(Values<string> names, Func<int, Fin<T>> work)
    {
        var results = new Fin<T>[names.Count];
        void Do(int part)
        {
            var result = work(part);
            results[part] = result.Failed(out _, out var error) ? Blaming(names[part], error) : result;
        }

        Parallel.For(0, names.Count, Do);
        return results.AllOrFirstError();
    }

    /// <summary>The error of one part, with its name.</summary>
    public static DroError Blaming(string name, DroError error) =>
        new(error.Kind, $"{name}: {error.Cause}", error.Remedy, error.Setting);

    private static Matrix SideBySide(Values<IAmbiguitySet> sets)
    {
        List<double> cells = [];
        Matrix[] parts = [.. sets.Select(set => set.Typical)];
        for (var point = 0; point < TypicalPoints; point++)
        {
            foreach (var part in parts)
            {
                cells.AddRange(part.Row((int)((long)point * part.Rows / TypicalPoints)));
            }
        }

        return new([.. cells], parts.Sum(part => part.Columns));
    }

    /// <summary>Each sentence once, with the parts that it concerns unless it concerns them all.</summary>
    private Values<string> Gathered(Values<Assurance> parts, Func<Assurance, Values<string>> sentences)
    {
        var namesBySentence =
            from part in Enumerable.Range(0, parts.Count)
            from sentence in sentences(parts[part]).Distinct()
            group Names[part] by sentence;
        return namesBySentence
            .OrderBy(names => names.Count() < parts.Count)
            .Select(names => names.Count() == parts.Count ? names.Key : $"{string.Join(", ", names)}: {names.Key}")
            .ToValues();
    }
}
