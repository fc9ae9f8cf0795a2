using static Dro.HighsNative;

namespace Dro;

/// <summary>Where a branch and bound ended. The model holds its best point, if it has one.</summary>
/// <param name="HasPoint">Whether it found a point.</param>
/// <param name="Bound">No whole point is better than this, by HiGHS's own account.</param>
/// <param name="NodesUsed">The nodes that it used, and at least 1.</param>
/// <param name="IsComplete">False if it ran out of nodes.</param>
internal sealed record Branching(bool HasPoint, double Bound, int NodesUsed, bool IsComplete);

/// <summary>The part of the model that serves programs with whole variables.</summary>
internal sealed partial class HighsModel
{
    /// <summary>How far a variable may be from whole, and a row from holding. HiGHS's cuts suffer under less.</summary>
    private const double WholeTolerance = 1e-8;

    private const int IntegerType = 1;
    private const int FeasibleSolution = 2;

    /// <summary>Gives the next branch and bound these values of the whole variables to beat.</summary>
    public void Suggest(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (IsOpen)
        {
            // A suggestion that HiGHS turns down only costs time.
            _ = Highs_setSparseSolution(highs, columns.Length, columns, values);
        }
    }

    /// <summary>Searches until one of the gaps is reached or the nodes are spent.</summary>
    public Fin<Branching> Branch(int maxNodes, double absoluteGap, double relativeGap)
    {
        if (!IsOpen)
        {
            return HighsStatuses.NotLoaded;
        }

        Check(Highs_setIntOptionValue(highs, "mip_max_nodes", maxNodes));
        Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", absoluteGap));
        Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", relativeGap));
        var status = isRejected ? HighsStatus.ModelError : Attempt();
        if (status is not (HighsStatus.Optimal or HighsStatus.SolutionLimit))
        {
            return HighsStatuses.Failure(status);
        }

        Check(Highs_getIntInfoValue(highs, "primal_solution_status", out var found));
        Check(Highs_getDoubleInfoValue(highs, "mip_dual_bound", out var bound));
        Check(Highs_getInt64InfoValue(highs, "mip_node_count", out var nodes));
        if (found == FeasibleSolution)
        {
            ReadSolution();
        }

        var used = (int)Math.Clamp(nodes, 1, maxNodes);
        return new Branching(found == FeasibleSolution, bound, used, IsComplete: status == HighsStatus.Optimal);
    }

    private void RequireWhole(Values<int> columns)
    {
        if (!IsOpen || columns.Count == 0)
        {
            return;
        }

        Check(Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", WholeTolerance));

        // These heuristics cost more than the whole search of most programs here.
        Check(Highs_setBoolOptionValue(highs, "mip_heuristic_run_feasibility_jump", 0));
        Check(Highs_setBoolOptionValue(highs, "mip_heuristic_run_rins", 0));
        Check(Highs_setBoolOptionValue(highs, "mip_heuristic_run_rens", 0));
        Check(Highs_setBoolOptionValue(highs, "mip_heuristic_run_root_reduced_cost", 0));
        foreach (var column in columns)
        {
            Check(Highs_changeColIntegrality(highs, column, IntegerType));
        }
    }
}
