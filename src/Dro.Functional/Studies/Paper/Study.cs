namespace Dro;

/// <summary>The paper's two experiments.</summary>
public enum StudyKind
{
    /// <summary>Orders under three laws of demand, with shortage 19 and holding 1.</summary>
    Newsvendor,

    /// <summary>Portfolios in the <see cref="Market"/>.</summary>
    Portfolio,
}

/// <summary>One trial of a study. Its sample depends on this and the study's seed alone.</summary>
public readonly record struct TrialId(string Law, int Size, int Index);

/// <summary>What one method did in one trial.</summary>
/// <param name="Method">The method.</param>
/// <param name="Cost">The true expected cost of its decision. Absent if it found none.</param>
/// <param name="Bound">The worst-case cost that it reported.</param>
/// <param name="Skipped">How many of its tuning candidates had an empty set.</param>
public sealed record Outcome(string Method, Option<double> Cost, Option<double> Bound, int Skipped = 0);

/// <summary>Every method's outcome on one sample.</summary>
public sealed record Trial(TrialId Id, Values<Outcome> Outcomes);

/// <summary>The settings of a study on synthetic data.</summary>
public sealed record Study
{
    private Study(StudyKind kind, int trials, long seed, Values<int> sizes, Values<double> levels) => (Kind, Trials, Seed, Sizes, Levels) = (kind, trials, seed, sizes, levels);

    /// <summary>Which experiment.</summary>
    public StudyKind Kind { get; }

    /// <summary>The number of samples for each law and size.</summary>
    public int Trials { get; }

    /// <summary>Seeds every trial.</summary>
    public long Seed { get; }

    /// <summary>The sample sizes.</summary>
    public Values<int> Sizes { get; }

    /// <summary>The newsvendor study's grid of α. The paper is unclear, so it is run both as the confidence and as the significance.</summary>
    public Values<double> Levels { get; }

    /// <summary>Every trial, in the order of the results.</summary>
    public Values<TrialId> TrialIds => (
        from law in Kind == StudyKind.Newsvendor ? DemandLaw.All.Select(law => law.Name) : ["market"]
        from size in Sizes
        from index in Enumerable.Range(0, Trials)
        select new TrialId(law, size, index)).ToValues();

    /// <summary>A study, by default at the paper's full size.</summary>
    public static Fin<Study> Of(StudyKind kind, int trials = 100, long seed = 0, Values<int> sizes = default, Values<double> levels = default) =>
        (Errors.UnlessBetween("trials", trials, 1, 10_000)
            ?? (sizes.Count > 20 || levels.Count > 20 ? new DroError(ErrorKind.TooLarge, "A study takes up to 20 sizes and 20 levels.", "Give fewer.", "sizes") : null)
            ?? (levels.Count > 0 && kind != StudyKind.Newsvendor ? Errors.Invalid("levels", $"Only the newsvendor study has levels.", "Leave them out.") : null)
            ?? sizes.Select(size => Errors.UnlessBetween("sizes", size, Choice.FewestToTune, 10_000)).Concat(levels.Select(level => Errors.UnlessShare("levels", level))).FirstError()) is { } error
            ? error
            : new Study(
                kind, trials, seed,
                sizes.Count > 0 ? sizes.Distinct().Order().ToValues() : kind == StudyKind.Newsvendor ? [10, 20, 40, 80] : [30, 60, 120, 240, 480, 960],
                levels.Count > 0 || kind != StudyKind.Newsvendor ? levels : [0.75, 0.8, 0.85, 0.95]);

    /// <summary>Part <paramref name="index"/> of <paramref name="count"/>, counting from 1. Trials are dealt round, so the parts take equally long.</summary>
    public Fin<Values<TrialId>> Shard(int index, int count) => count >= 1 && index >= 1 && index <= count
        ? TrialIds.Where((_, position) => position % count == index - 1).ToValues()
        : Errors.Invalid("shard", $"There is no shard {index} of {count}.", "Give I/N with I from 1 to N.");

    /// <summary>Runs every trial, and summarises them.</summary>
    public Fin<StudySummary> Run(Workers? workers = null) => RunTrials(TrialIds, workers).Map(Summarize);

    /// <summary>Runs some trials. <paramref name="finished"/> sees each as it ends, one at a time, so that it can be stored; its error stops the run.</summary>
    public Fin<Values<Trial>> RunTrials(Values<TrialId> ids, Workers? workers = null, Func<Trial, Fin<Unit>>? finished = null) =>
        ids.Except(TrialIds).ToArray() is [var stranger, ..]
            ? Errors.Invalid("", $"The study has no trial {stranger}.", "Take the trials from TrialIds or Shard.")
            : (workers ?? new()).Map(ids, RunTrial, finished);

    /// <summary>Means, percentiles and paired differences of whichever of this study's trials are given, in any order.</summary>
    public StudySummary Summarize(Values<Trial> trials) => StudySummary.Of(this, trials);

    internal double Optimum(string law) => Kind == StudyKind.Newsvendor ? NewsvendorTrial.Optimum(law) : Market.Optimum;

    private Trial RunTrial(TrialId id)
    {
        var seed = RandomStream.Split(RandomStream.Split(id.Law.Aggregate(Seed, (sofar, letter) => RandomStream.Split(sofar, letter)), id.Size), id.Index);
        return new(id, Kind == StudyKind.Newsvendor ? NewsvendorTrial.Run(id, Levels, seed) : PortfolioTrial.Run(id.Size, seed));
    }
}
