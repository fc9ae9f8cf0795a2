namespace Dro;

/// <summary>
/// Minimises a two-piece loss over weighted scenarios as one LP. HiGHS gets the dual, which has a row for each decision variable and
/// only a bounded column for each scenario, so its basis stays small however many scenarios there are.
/// </summary>
internal static class ScenarioProgram
{
    /// <summary>The optimum as the oracle prices it; null if HiGHS found none.</summary>
    public static Incumbent? Run(IOracle oracle, Scenarios scenarios, Frame frame)
    {
        var (primal, constant) = WithoutHinges(scenarios, frame);
        using var dual = DualOf(primal);
        dual.AddColumns(Hinges(scenarios, frame));
        if (dual.Run() is not null)
        {
            return null;
        }

        var point = frame.Decision(dual.RowDuals);
        return oracle.Evaluate(point, new double[point.Length]).Failed(out var found, out _)
            ? null
            : new(point, found, constant + (dual.Value * frame.CostUnit / scenarios.Points.Rows), 1);
    }

    /// <summary>The first piece's mean and the radius times the steepest slope, over the feasible set. Costs are per scenario, to keep them near 1.</summary>
    private static (LinearProgram Program, double Constant) WithoutHinges(Scenarios scenarios, Frame frame)
    {
        var (program, first, perCost) = (frame.Program(), frame.Loss.Pieces[0], scenarios.Points.Rows / frame.CostUnit);
        var (moment, costs, mass) = (
            new double[scenarios.Points.Columns],
            new double[program.Bounds.Count],
            scenarios.Weights.Sum()
        );
        for (var i = 0; i < scenarios.Points.Rows; i++)
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                scenarios.Points.Row(i),
                scenarios.Weights[i],
                moment,
                moment
            );
        }

        first.AddGradient(mass, moment, costs);
        program = program with
        {
            Costs = costs.Select((cost, i) => i < frame.Units.Length ? cost * frame.Units[i] * perCost : 0).ToValues(),
        };
        var constant =
            (mass * first.Constant) + System.Numerics.Tensors.TensorPrimitives.Dot(first.Outcome.Span, moment);
        return (scenarios.Radius == 0 ? program : WithSteepest(program, frame, scenarios.Radius * perCost), constant);
    }

    private static LinearProgram WithSteepest(LinearProgram program, Frame frame, double cost)
    {
        var slopes = (
            from piece in frame.Loss.Pieces
            let cross = piece.Cross.ToLookup(
                term => term.Outcome,
                term => new Term(term.Decision, term.Coefficient * frame.Units[term.Decision])
            )
            from axis in Enumerable.Range(0, piece.Outcome.Count)
            select (Terms: cross[axis].ToArray(), Constant: piece.Outcome[axis])
        ).ToArray();
        var size = Math.Max(
            1e-300,
            slopes.Max(slope =>
                slope.Terms.Select(term => Math.Abs(term.Coefficient)).Append(Math.Abs(slope.Constant)).Max()
            )
        );
        var rows =
            from slope in slopes
            from sign in new[] { 1 / size, -1 / size }
            select new Constraint(
                [
                    new(program.Bounds.Count, 1),
                    .. slope.Terms.Select(term => term with { Coefficient = -sign * term.Coefficient }),
                ],
                (sign * slope.Constant, double.PositiveInfinity)
            ).Merged();
        return new(
            [.. program.Costs, cost * size],
            [.. program.Bounds, HighsModel.NonNegative],
            [.. program.Constraints, .. rows]
        );
    }

    /// <summary>A row for each variable, whose dual is that variable, and a column for each finite side of a constraint or bound.</summary>
    private static HighsModel DualOf(LinearProgram primal)
    {
        var (dual, rows, columns) = (new HighsModel(maximize: true), new SparseLines(), new SparseLines());
        void AddSides(Values<Term> terms, Interval range)
        {
            if (double.IsFinite(range.Low))
            {
                columns.Begin(range.Width == 0 ? HighsModel.Free : HighsModel.NonNegative, range.Low).Put(terms);
            }

            if (double.IsFinite(range.High) && range.Width > 0)
            {
                columns.Begin(HighsModel.NonNegative, -range.High).Put(terms, -1);
            }
        }

        foreach (var (i, bound) in primal.Bounds.Index())
        {
            // The row's own slack stands for a lower bound of 0.
            rows.Begin((bound.Low == 0 ? double.NegativeInfinity : primal.Costs[i], primal.Costs[i]));
            AddSides([new(i, 1)], bound.Low == 0 ? bound with { Low = double.NegativeInfinity } : bound);
        }

        foreach (var row in primal.Constraints)
        {
            AddSides(row.Terms, row.Range);
        }

        dual.AddRows(rows);
        dual.AddColumns(columns);
        return dual;
    }

    /// <summary>For each scenario, how much of its weight falls on the second piece.</summary>
    private static SparseLines Hinges(Scenarios scenarios, Frame frame)
    {
        var (columns, pieces, n) = (new SparseLines(), frame.Loss.Pieces, frame.Units.Length);
        var (first, second) = (new double[n], new double[n]);
        double[] outcomeSlope = [.. pieces[1].Outcome.Zip(pieces[0].Outcome, (one, other) => one - other)];
        for (var i = 0; i < scenarios.Points.Rows; i++)
        {
            if (scenarios.Weights[i] > 0)
            {
                var point = scenarios.Points.Row(i);
                Array.Clear(first);
                Array.Clear(second);
                pieces[0].AddGradient(1, point, first);
                pieces[1].AddGradient(1, point, second);
                var constant =
                    pieces[1].Constant
                    - pieces[0].Constant
                    + System.Numerics.Tensors.TensorPrimitives.Dot(outcomeSlope, point);
                columns.Begin((0, scenarios.Weights[i] * scenarios.Points.Rows), constant / frame.CostUnit);
                for (var j = 0; j < n; j++)
                {
                    columns.Put(j, (first[j] - second[j]) * frame.Units[j] / frame.CostUnit);
                }
            }
        }

        return columns;
    }
}
