namespace Dro.Tests;

public class MixtureTests
{
    [Fact]
    public void The_dense_simplex_agrees_with_HiGHS_as_columns_join_and_costs_change()
    {
        var verdicts = new List<bool>();
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var random = new Random(seed);
            Interval Range(int _) => (0.35, 0.45 + (0.5 * random.NextDouble()));

            Interval[] rows = [(1, 1), .. Enumerable.Range(0, random.Next(1, 12)).Select(Range)];
            using var dense = new DenseMixture(rows);
            using var highs = new HighsMixture(rows);
            var fits = true;
            for (var round = 0; round < 3 && fits; round++)
            {
                AddColumns(random, rows.Length, dense, highs);
                double[] costs = [.. Enumerable.Range(0, dense.Columns).Select(_ => (2 * random.NextDouble()) - 1)];
                fits = highs.Maximize(costs).OrThrow();

                Assert.Equal(fits, dense.Maximize(costs).OrThrow());
                Assert.True(!fits || Math.Abs(Value(dense, costs) - Value(highs, costs)) < 1e-7);
                verdicts.Add(fits);
            }
        }

        Assert.InRange(verdicts.Count(fits => fits), 50, verdicts.Count - 20);
    }

    private static void AddColumns(Random random, int rows, params IMixtureProgram[] programs)
    {
        foreach (var _ in Enumerable.Range(0, 6))
        {
            double[] column = [1, .. Enumerable.Range(1, rows - 1).Select(_ => random.Next(5) / 4.0)];
            Array.ForEach(programs, program => program.AddColumn(column));
        }
    }

    private static double Value(IMixtureProgram program, double[] costs) =>
        System.Numerics.Tensors.TensorPrimitives.Dot(program.Weights, costs);
}
