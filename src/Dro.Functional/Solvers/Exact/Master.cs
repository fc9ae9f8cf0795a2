namespace Dro;

/// <summary>An oracle's answer at a point, which gives the cut v(y) ≥ At.Lower + Slope · (y − Point).</summary>
internal sealed record Cut(double[] Point, Bracket At, double[] Slope)
{
    /// <summary>
    /// A cut is lowered by this share of its cost, lest a huge one's rounding error pass for a proof.
    /// </summary>
    public const double RelativeNoise = 1e-14;

    public double Height => At.Lower - (RelativeNoise * At.Size);
}

/// <summary>What the master makes of the cuts so far.</summary>
/// <param name="Target">The best decision by the cuts, within the fence.</param>
/// <param name="Claimed">HiGHS's value there.</param>
/// <param name="FloorInFence">What its multipliers prove of the decisions within the fence.</param>
/// <param name="Floor">What they prove of all allowed decisions.</param>
/// <param name="Steepness">For each variable, the size of the slopes that they balance.</param>
internal sealed record Proposal(double[] Target, double Claimed, double FloorInFence, double Floor, double[] Steepness);

/// <summary>
/// The LP of cutting planes: the least height that is above every cut, over the feasible set and within a fence that
/// keeps it bounded. HiGHS solves it in the frame's units, and its multipliers are then checked in the caller's.
/// </summary>
internal sealed class Master : IDisposable
{
    /// <summary>A cut with larger coefficients is divided down to this.</summary>
    private const double SteepestCoefficient = 1e6;

    private const int SolvesPerSweep = 32;

    private readonly Frame frame;
    private readonly ScaledSet set;
    private readonly HighsModel model;
    private readonly List<Row> rows = [];

    /// <summary>The cost that a height of 0 stands for.</summary>
    private readonly double baseline;

    /// <summary>The variables' bounds, with the decision's drawn in.</summary>
    private readonly Interval[] fence;

    private int solves;

    public Master(Frame frame, double baseline, IEnumerable<Cut> cuts)
    {
        this.frame = frame;
        this.baseline = baseline;
        set = new(frame.Loss.Feasible, frame.Start, frame.Units);
        fence = [.. set.Original.Bounds];
        var program = set.Program;
        model = HighsModel.Of(
            program with
            {
                Costs = [.. program.Costs, 1],
                Bounds = [.. program.Bounds, HighsModel.Free],
            }
        );
        foreach (var cut in cuts)
        {
            Add(cut);
        }
    }

    public IEnumerable<Cut> Cuts => rows.Select(row => row.Cut);

    /// <summary>The cuts that the last proof blended.</summary>
    public IEnumerable<Cut> Binding => rows.Where(row => row.LastBinding == solves).Select(row => row.Cut);

    public ScaledSet Set => set;

    public HighsModel Model => model;

    private int HeightColumn => set.Program.Bounds.Count;

    private int FirstCutRow => set.Program.Constraints.Count;

    /// <summary>A cut that has been slack for this many solves only slows the master down.</summary>
    private int Patience => 20 + (3 * frame.Start.Length);

    /// <summary>Keeps each variable within its reach of the frame's start.</summary>
    public void Fence(double[] reaches)
    {
        for (var i = 0; i < reaches.Length; i++)
        {
            var bounds = set.Original.Bounds[i];
            fence[i] = (bounds.Clamp(frame.Start[i] - reaches[i]), bounds.Clamp(frame.Start[i] + reaches[i]));
            model.SetBounds(i, set.Scaled(fence[i], i));
        }
    }

    public void Add(Cut cut)
    {
        var atStart = cut.Height - baseline;
        var slopes = new double[cut.Slope.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            atStart += cut.Slope[i] * (frame.Start[i] - cut.Point[i]);
            slopes[i] = cut.Slope[i] * frame.Units[i] / frame.CostUnit;
        }

        var size = Math.Max(1, slopes.Max(Math.Abs) / SteepestCoefficient);
        var line = new SparseLines().Begin((atStart / frame.CostUnit / size, double.PositiveInfinity));
        for (var i = 0; i < slopes.Length; i++)
        {
            line.Put(i, -slopes[i] / size);
        }

        model.AddRows(line.Put(HeightColumn, 1 / size));
        rows.Add(new(cut, size) { LastUsed = solves + 1 });
    }

    /// <summary><paramref name="best"/> is the best decision so far, around which the proof is written.</summary>
    public Fin<Proposal> Solve(double[] best)
    {
        solves++;
        if (model.Run() is { } failure)
        {
            return failure;
        }

        var proof = Proof(best);
        var proposal = new Proposal(
            Target: set.Decision(model.Point),
            Claimed: baseline + (model.Value * frame.CostUnit),
            FloorInFence: proof.LeastWithin(fence),
            Floor: proof.LeastWithin(set.Original.Bounds.Span),
            Steepness: proof.Magnitudes[..best.Length].ToArray()
        );
        DropStale();
        return proposal;
    }

    public void Dispose() => model.Dispose();

    /// <summary>The duals of the cuts, scaled to sum to 1, blend them into one that is as good as them all.</summary>
    private DualBound Proof(double[] best)
    {
        var duals = model.RowDuals.ToArray();
        double[] weights = [.. rows.Select((row, index) => Math.Max(0, duals[FirstCutRow + index]) / row.Size)];
        var total = weights.Sum();

        var proof = new DualBound([.. best, .. new double[HeightColumn - best.Length]]);
        for (var index = 0; index < rows.Count; index++)
        {
            // With no weight at all the shares are NaN, which proves nothing.
            var share = weights[index] / total;
            if (share != 0)
            {
                AddTo(proof, rows[index].Cut, share);
            }
        }

        foreach (var (index, row) in set.Original.Constraints.Index())
        {
            proof.AddRow(row, set.Multiplier(index, duals[index]) * frame.CostUnit / total);
        }

        return proof;
    }

    private static void AddTo(DualBound proof, Cut cut, double share)
    {
        proof.AddConstant(share * cut.Height);
        for (var i = 0; i < cut.Slope.Length; i++)
        {
            proof.AddSlope(i, share * cut.Slope[i], from: cut.Point[i]);
        }
    }

    private void DropStale()
    {
        for (var index = 0; index < rows.Count; index++)
        {
            if (model.RowDuals[FirstCutRow + index] != 0)
            {
                rows[index].LastUsed = solves;
                rows[index].LastBinding = solves;
            }
        }

        if (solves % SolvesPerSweep == 0)
        {
            bool IsStale(Row row) => solves - row.LastUsed > Patience;

            model.DropRows(index => index >= FirstCutRow && IsStale(rows[index - FirstCutRow]));
            rows.RemoveAll(IsStale);
        }
    }

    /// <summary>A cut, and what its row was divided by.</summary>
    private sealed record Row(Cut Cut, double Size)
    {
        public int LastUsed { get; set; }

        public int LastBinding { get; set; }
    }
}
