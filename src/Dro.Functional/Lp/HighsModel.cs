using static Dro.HighsNative;

namespace Dro;

/// <summary>One HiGHS instance, which keeps its basis between runs: many objectives, cuts or columns over one polytope. It lives within one call.</summary>
internal sealed class HighsModel : IDisposable
{
    public static readonly Interval Free = (double.NegativeInfinity, double.PositiveInfinity);
    public static readonly Interval NonNegative = (0, double.PositiveInfinity);

    private nint highs;
    private bool rejected;
    private double[] point = [], columnDuals = [], rowDuals = [];

    public HighsModel(bool maximize = false)
    {
        if (!IsLoaded)
        {
            return;
        }

        highs = Highs_create();
        Check(Highs_setBoolOptionValue(highs, "output_flag", 0));

        // Instances with different thread counts make one another fail.
        Check(Highs_setIntOptionValue(highs, "threads", 1));
        Check(Highs_setStringOptionValue(highs, "presolve", "off"));
        Check(Highs_setDoubleOptionValue(highs, "primal_feasibility_tolerance", 1e-9));
        Check(Highs_setDoubleOptionValue(highs, "dual_feasibility_tolerance", 1e-9));
        Check(Highs_setDoubleOptionValue(highs, "small_matrix_value", 1e-12));
        Check(Highs_changeObjectiveSense(highs, maximize ? -1 : 1));
    }

    public int Columns { get; private set; }

    public int Rows { get; private set; }

    public double Value { get; private set; }

    public ReadOnlySpan<double> Point => point.AsSpan(0, Columns);

    public ReadOnlySpan<double> ColumnDuals => columnDuals.AsSpan(0, Columns);

    public ReadOnlySpan<double> RowDuals => rowDuals.AsSpan(0, Rows);

    public static HighsModel Of(LinearProgram program)
    {
        var (model, columns, rows) = (new HighsModel(program.Maximize), new SparseLines(), new SparseLines());
        for (var j = 0; j < program.Bounds.Count; j++)
        {
            columns.Begin(program.Bounds[j], program.Costs[j]);
        }

        foreach (var row in program.Constraints)
        {
            rows.Begin(row.Range).Put(row.Terms);
        }

        model.AddColumns(columns);
        model.AddRows(rows);
        return model;
    }

    /// <summary>Lets HiGHS take the primal simplex, which needs fewer steps when only costs or columns change between runs.</summary>
    public HighsModel AllowingPrimal()
    {
        Check(highs == 0 ? 0 : Highs_setIntOptionValue(highs, "simplex_strategy", 0));
        return this;
    }

    public void AddColumns(SparseLines lines)
    {
        Check(highs == 0 ? 0 : Highs_addCols(highs, lines.Count, lines.Costs, lines.Lows, lines.Highs, lines.Entries.Length, lines.Starts, lines.Indices, lines.Entries));
        Columns += lines.Count;
    }

    public void AddRows(SparseLines lines)
    {
        Check(highs == 0 ? 0 : Highs_addRows(highs, lines.Count, lines.Lows, lines.Highs, lines.Entries.Length, lines.Starts, lines.Indices, lines.Entries));
        Rows += lines.Count;
    }

    public void DropRows(Func<int, bool> drop)
    {
        int[] mask = [.. Enumerable.Range(0, Rows).Select(row => drop(row) ? 1 : 0)];
        Rows -= mask.Sum();
        Check(highs == 0 ? 0 : Highs_deleteRowsByMask(highs, mask));
    }

    /// <summary>Sets the costs of the first variables.</summary>
    public void SetCosts(ReadOnlySpan<double> costs) => Check(highs == 0 ? 0 : Highs_changeColsCostByRange(highs, 0, costs.Length - 1, costs));

    public void SetBounds(int column, Interval range) => Check(highs == 0 ? 0 : Highs_changeColBounds(highs, column, range.Low, range.High));

    public void SetRange(int row, Interval range) => Check(highs == 0 ? 0 : Highs_changeRowBounds(highs, row, range.Low, range.High));

    /// <summary>Null at an optimum, which the properties then hold.</summary>
    public DroError? Run()
    {
        if (highs == 0 || rejected)
        {
            return highs == 0 ? HighsStatuses.NotLoaded : HighsStatus.ModelError.AsError();
        }

        var status = Attempt();
        if (status is not (HighsStatus.Optimal or HighsStatus.Infeasible or HighsStatus.Unbounded))
        {
            // A stale basis is the usual cause.
            Check(Highs_clearSolver(highs));
            Check(Highs_setStringOptionValue(highs, "presolve", "on"));
            status = Attempt();
            Check(Highs_setStringOptionValue(highs, "presolve", "off"));
        }

        if (status == HighsStatus.Optimal)
        {
            if (point.Length < Columns || rowDuals.Length < Rows)
            {
                (point, columnDuals, rowDuals) = (new double[2 * Columns], new double[2 * Columns], new double[2 * Rows]);
            }

            Check(Highs_getSolution(highs, point, columnDuals, 0, rowDuals));
            Value = Highs_getObjectiveValue(highs);
        }

        return status.AsError();
    }

    public void Dispose()
    {
        if (highs != 0)
        {
            Highs_destroy(highs);
            highs = 0;
        }
    }

    private HighsStatus Attempt() => Highs_run(highs) < 0 ? HighsStatus.SolveError : (HighsStatus)Highs_getModelStatus(highs);

    private void Check(int code) => rejected |= code < 0;
}
