using static Dro.Words;

namespace Dro;

/// <summary>The decisions that are allowed: a polyhedron that is known not to be empty.</summary>
public sealed record FeasibleSet
{
    internal const int MostVariables = 1_000_000;

    private FeasibleSet(Values<Interval> bounds) => Bounds = bounds;

    /// <summary>Each variable's least and greatest value.</summary>
    public Values<Interval> Bounds { get; private init; }

    /// <summary>The linear constraints, apart from a simplex's sum and any turnover limit.</summary>
    public Values<Constraint> Constraints { get; private init; }

    /// <summary>The number of variables.</summary>
    public int Dimension => Bounds.Count;

    /// <summary>How many of the first variables must sum to 1.</summary>
    internal int Summed { get; private init; }

    internal bool IsSimple => Constraints.Count == 0 && Turnover is null;

    private (Values<double> Holdings, double Limit)? Turnover { get; init; }

    /// <summary>Each variable within its own bounds, whose ends may be infinite.</summary>
    public static Fin<FeasibleSet> Box(params ReadOnlySpan<Interval> bounds)
    {
        var crossed = Array.FindIndex(bounds.ToArray(), bound => !(bound.Width >= 0));
        return Errors.UnlessBetween("variables", bounds.Length, 1, MostVariables) is { } error ? error
            : crossed >= 0 ? Errors.Invalid("", $"The bounds of variable {crossed + 1} are {bounds[crossed]}.", "Give the smaller number first.")
            : Within(Values.Of(bounds));
    }

    /// <summary>Weights that sum to 1, each from <paramref name="least"/> to <paramref name="most"/>. A negative least allows short selling.</summary>
    public static Fin<FeasibleSet> Simplex(int dimension, double least = 0, double most = double.PositiveInfinity) =>
        Errors.UnlessBetween("assets", dimension, 1, MostVariables) is { } error ? error : Simplex([.. Enumerable.Repeat(new Interval(least, most), dimension)]);

    /// <summary>Weights that sum to 1, each within its own bounds.</summary>
    public static Fin<FeasibleSet> Simplex(Values<Interval> bounds)
    {
        var (least, most) = (bounds.Sum(bound => bound.Low), bounds.Sum(bound => bound.High));
        DroError Unreachable(string which, double sum, string remedy, string setting) => new(
            ErrorKind.Infeasible,
            Say($"The {which} weights of the {bounds.Count} assets sum to {sum}, which is {(sum > 1 ? "more" : "less")} than 1."),
            $"{remedy} the {which} weights.",
            bounds.Distinct().Count() == 1 ? setting : "bound");

        return Box(bounds.Span).Bind<FeasibleSet>(box =>
            least > 1 + 1e-12 ? Unreachable("minimum", least, "Lower", "min-weight")
            : most < 1 - 1e-12 ? Unreachable("maximum", most, "Raise", "max-weight")
            : box with { Summed = bounds.Count });
    }

    /// <summary>The part of this set that also meets the constraints. If none is left, the error names the ones that conflict.</summary>
    public Fin<FeasibleSet> With(params ReadOnlySpan<Constraint> constraints)
    {
        var named = constraints.ToArray().Select((row, i) => row.Name == "" ? row with { Name = Say($"constraint {Constraints.Count + i + 1}") } : row).ToValues();
        return named.Select(row => row.Check(Dimension)).FirstError() is { } malformed
            ? malformed
            : (this with { Constraints = [.. Constraints, .. named.Select(row => row.Merged())] }).Checked();
    }

    /// <summary>The part of this set in which Σ |x − holdings| is at most the limit. Buying and selling both count.</summary>
    public Fin<FeasibleSet> WithTurnover(Values<double> holdings, double limit) =>
        holdings.Count != Dimension ? Errors.Mismatch($"There are {holdings.Count} holdings for {Dimension} variables.")
        : !holdings.All(double.IsFinite) ? new DroError(ErrorKind.NotFinite, "A holding is NaN or infinite.", "Give finite holdings.", "holdings")
        : Turnover is not null ? Errors.Invalid("max-turnover", $"The set already has a turnover limit.", "Give one limit.")
        : Errors.UnlessNonNegative("max-turnover", limit) is { } error ? error
        : (this with { Turnover = (holdings, limit) }).Checked();

    /// <summary>The allowed point that is nearest to the given one.</summary>
    public Fin<Values<double>> Project(Values<double> point)
    {
        if (point.Count != Dimension || !point.All(double.IsFinite))
        {
            return Errors.Mismatch($"The point must be {Dimension} finite numbers, but is {point}.");
        }

        using var projector = new Projector(this);
        double[] nearest = [.. point];
        return projector.Project(nearest) is { } error ? error : nearest.Freeze();
    }

    /// <summary>Whether the point is allowed, to within the tolerance.</summary>
    public bool Contains(ReadOnlySpan<double> point, double tolerance = 1e-9)
    {
        if (point.Length != Dimension)
        {
            return false;
        }

        var (sum, moved, inside) = (0.0, 0.0, true);
        var (holdings, limit) = Turnover ?? ([], 0);
        for (var i = 0; i < point.Length; i++)
        {
            inside &= Bounds[i].Widen(tolerance).Contains(point[i]);
            sum += i < Summed ? point[i] : 0;
            moved += i < holdings.Count ? Math.Abs(point[i] - holdings[i]) : 0;
        }

        foreach (var row in Constraints.Span)
        {
            var value = 0.0;
            foreach (var term in row.Terms.Span)
            {
                value += term.Coefficient * point[term.Index];
            }

            inside &= row.Range.Widen(tolerance).Contains(value);
        }

        return inside && (Summed == 0 || Math.Abs(sum - 1) <= tolerance) && moved <= limit + tolerance;
    }

    /// <inheritdoc/>
    public override string ToString() => Say($"A feasible set of {Dimension} variables");

    internal static FeasibleSet Within(Values<Interval> bounds) => new(bounds);

    internal static FeasibleSet Everywhere(int dimension) => new([.. Enumerable.Repeat(HighsModel.Free, dimension)]);

    /// <summary>Whether a constraint ties the variable to others.</summary>
    internal bool IsTied(int variable) => variable < Math.Max(Summed, Turnover?.Holdings.Count ?? 0) || Constraints.Any(row => row.Terms.Any(term => term.Index == variable));

    internal bool IsFree(int variable) => Bounds[variable] == HighsModel.Free && !IsTied(variable);

    internal FeasibleSet Extended(int dimension) => this with { Bounds = [.. Bounds, .. Enumerable.Repeat(HighsModel.Free, dimension - Dimension)] };

    /// <summary>The set as a program with no costs. A turnover limit adds a variable for each amount bought, after the set's own.</summary>
    internal LinearProgram AsProgram()
    {
        List<Constraint> rows = [.. Constraints];
        var (holdings, limit) = Turnover ?? ([], 0);
        if (Turnover is not null)
        {
            // |change| = 2 · bought − change, since bought is at least the change and at least 0.
            var indices = Enumerable.Range(0, holdings.Count);
            rows.Add(new(
                [.. indices.Select(i => new Term(Dimension + i, 2)), .. indices.Select(i => new Term(i, -1))],
                (double.NegativeInfinity, limit - holdings.Sum()),
                Say($"the turnover limit of {limit}")));
            rows.AddRange(indices.Select(i => new Constraint([new(i, 1), new(Dimension + i, -1)], (double.NegativeInfinity, holdings[i]))));
        }

        if (Summed > 0)
        {
            rows.Add(Constraint.Sum(Enumerable.Range(0, Summed), (1, 1)));
        }

        return new(new double[Dimension + holdings.Count], [.. Bounds, .. holdings.Select(_ => HighsModel.NonNegative)], rows.ToValues());
    }

    /// <summary>Lifts each named constraint in turn, and keeps it only if the conflict needs it.</summary>
    private Fin<FeasibleSet> Checked()
    {
        var program = AsProgram();
        using var model = HighsModel.Of(program);
        if (model.Run() is var failure && failure is not { Kind: ErrorKind.Infeasible })
        {
            return failure is null ? this : failure;
        }

        List<string> culprits = [];
        foreach (var (index, row) in program.Constraints.Index().Where(row => row.Item.Name != ""))
        {
            model.SetRange(index, HighsModel.Free);
            if (model.Run() is null)
            {
                model.SetRange(index, row.Range);
                culprits.Add(row.Name);
            }
        }

        return new DroError(
            ErrorKind.Infeasible,
            $"No decision meets {string.Join(" together with ", culprits)}, given each variable's bounds{(Summed > 0 ? " and a sum of 1" : "")}.",
            "Loosen or remove one of these limits.");
    }
}
