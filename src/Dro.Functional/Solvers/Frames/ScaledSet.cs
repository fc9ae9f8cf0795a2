namespace Dro;

/// <summary>
/// A feasible set as HiGHS sees it: in the variables (x − origin) / unit, with each row's largest coefficient 1.
/// </summary>
internal sealed class ScaledSet
{
    private const double LeastSize = 1e-300;

    private readonly double[] origin;
    private readonly double[] units;
    private readonly double[] rowSizes;
    private readonly int firstSwitch;

    public ScaledSet(FeasibleSet set, double[] origin, double[] units)
    {
        this.origin = origin;
        this.units = units;
        Original = set.AsProgram();
        firstSwitch = Original.Bounds.Count - (set.NonZero?.Reaches.Count ?? 0);
        rowSizes = [.. Original.Constraints.Select(SizeOf)];
        Program = Original with
        {
            Bounds = Original.Bounds.Select(Scaled).ToValues(),
            Constraints = Original.Constraints.Select(ScaledRow).ToValues(),
        };
    }

    /// <summary>The set in the caller's units, with no costs.</summary>
    public LinearProgram Original { get; }

    public LinearProgram Program { get; }

    public Interval Scaled(Interval bounds, int variable) =>
        ((bounds.Low - Origin(variable)) / Unit(variable), (bounds.High - Origin(variable)) / Unit(variable));

    /// <summary>The decision for a point of <see cref="Program"/>. Adding 0 turns −0 into 0.</summary>
    public double[] Decision(ReadOnlySpan<double> scaled)
    {
        var decision = new double[units.Length];
        for (var i = 0; i < decision.Length; i++)
        {
            decision[i] = Original.Bounds[i].Clamp(origin[i] + (scaled[i] * units[i])) + 0.0;
        }

        return decision;
    }

    /// <summary>The multiplier of an original row that a scaled row's dual stands for.</summary>
    public double Multiplier(int row, double dual) => dual / rowSizes[row];

    // The variables that a turnover limit adds are in the unit of the weights, and start from 0. Switches stay whole.
    private double Unit(int variable)
    {
        if (variable >= firstSwitch)
        {
            return 1;
        }

        return units[variable < units.Length ? variable : 0];
    }

    private double Origin(int variable) => variable < origin.Length ? origin[variable] : 0;

    private double SizeOf(Constraint row) =>
        row.Terms.Select(term => Math.Abs(term.Coefficient * Unit(term.Index))).Append(LeastSize).Max();

    private Constraint ScaledRow(Constraint row, int index)
    {
        var size = rowSizes[index];
        var atOrigin = row.Terms.Sum(term => term.Coefficient * Origin(term.Index));
        var terms = row.Terms.Select(term => term with { Coefficient = term.Coefficient * Unit(term.Index) / size });
        return new(terms.ToValues(), ((row.Range.Low - atOrigin) / size, (row.Range.High - atOrigin) / size));
    }
}
