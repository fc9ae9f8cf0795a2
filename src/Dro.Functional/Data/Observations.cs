using static Dro.Words;

namespace Dro;

/// <summary>The checks that every table of observations passes.</summary>
internal static class Observations
{
    // Squares and products with costs must stay finite.
    private const double Largest = 1e100;

    public static DroError? Check(ReadOnlySpan<double> cells, int columns, Func<int, string> place)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (!(Math.Abs(cells[i]) <= Largest))
            {
                return new(
                    ErrorKind.NotFinite,
                    Say($"Observation {(i / columns) + 1}{place(i % columns)} is {cells[i]}."),
                    "Remove it, or replace it with a finite number below 1e100.");
            }
        }

        return cells.Length < 2 * columns ? Errors.TooFew(cells.Length / columns, 2, "any method") : null;
    }
}
