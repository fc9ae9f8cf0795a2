namespace Dro;

/// <summary>
/// The most work that a search for whole numbers may do. These are counts, so that no answer depends on the machine.
/// </summary>
/// <param name="Rounds">The times that the master is solved.</param>
/// <param name="Nodes">
/// The nodes of its branch and bound, over all the rounds. A limit on the variables that are not 0 needs no master on
/// its own, and only this applies to it.
/// </param>
public sealed record WorkLimit(int Rounds = 200, int Nodes = 100_000)
{
    internal DroError? Check() =>
        Errors.UnlessBetween("rounds", Rounds, 1, int.MaxValue)
        ?? Errors.UnlessBetween("nodes", Nodes, 1, int.MaxValue);

    internal DroError Reached(string state) =>
        new(
            ErrorKind.NotConverged,
            Words.Say($"The search for whole numbers reached its limit of {Rounds} rounds or {Nodes} nodes {state}."),
            "Allow more work with MinimizeWithin, or a wider tolerance."
        );
}
