using System.Text.Json;
using Dro.Tables;

namespace Dro.Benchmarks;

/// <summary>Walks forward through a file of daily demand, and prints the table in docs/results.md.</summary>
internal static class RealDemand
{
    /// <summary>
    /// The bound is on an average cost, so it is set beside the average of each block of this many days.
    /// </summary>
    private const int Block = 28;

    private static readonly int[] Windows = [56, 364];
    private static readonly double[] Shortages = [19, 3];

    /// <param name="file">The file.</param>
    /// <param name="words">
    /// Any of by=COLUMN, value=COLUMN, column=COLUMN and event=COLUMN, as the command line has them.
    /// </param>
    public static void Print(string file, string[] words)
    {
        var given = words.Select(word => word.Split('=', 2)).ToLookup(pair => pair[0], pair => pair[1]);
        var options = new ReadOptions
        {
            Keys = [.. given["by"]],
            Value = given["value"].FirstOrDefault(),
            Events = [.. given["event"]],
        };
        var items = Table.Read(file, options).Bind(table => table.Histories(given["column"])).OrThrow();
        var histories = items.Select(item => item.History.OrThrow()).ToArray();
        var plain = Array.ConvertAll(histories, history => History.Of(history.Demand.Values, history.Dates).OrThrow());

        Console.WriteLine("Means over the series. Costs are shares of the sample average's.");
        foreach (var window in Windows)
        {
            var peer = Array.ConvertAll(histories, history => PeerOrders(history.Demand, window));
            foreach (var (index, shortage) in Shortages.Index())
            {
                var walks = plain
                    .Select((history, item) => Walk.Of(history, window, shortage, peer[item][index]))
                    .ToArray();
                var named = histories.Average(history => Walk.Of(history, window, shortage, []).Share("plan"));
                Console.WriteLine(
                    $"window {window}, shortage {shortage}: {Costs(walks)}, with events {named:F3}; {Bounds(walks)}"
                );
            }
        }
    }

    private static string Costs(Walk[] walks)
    {
        string[] rules = ["tuned", "saa by weekday", "plan"];
        var shares = rules.Select(rule => $"{rule} {walks.Average(walk => walk.Share(rule)):F3}");
        var beaten = walks.Count(walk => walk.OverPeer < 1);
        return $"plan over ETS {walks.Average(walk => walk.OverPeer):F3} "
            + $"(cheaper in {beaten} of {walks.Length}), {string.Join(", ", shares)}";
    }

    private static string Bounds(Walk[] walks)
    {
        var looseness = walks.Select(walk => walk.Bounds.Average() / walk.Realised.Average()).Order().ToArray();
        var held = walks.SelectMany(walk => walk.BlocksHeld).Average(isHeld => isHeld ? 1.0 : 0);
        return $"bound over cost {looseness[0]:F2} to {looseness[^1]:F2}, "
            + $"median {looseness[looseness.Length / 2]:F2}, held in {held:P1} of blocks";
    }

    /// <summary>For each shortage cost, the peer's order on each day.</summary>
    private static double[][] PeerOrders(Sample demand, int window)
    {
        var request = new
        {
            demand = demand.Values,
            window,
            shortages = Shortages,
        };
        return Python.Run("ets.py", request).Deserialize<double[][]>()!;
    }

    private sealed record Walk(History History, PlanSettings Settings, BacktestResult Result, double[] Peer)
    {
        public Values<double> Realised => Result.Runs[0].Realised;

        /// <summary>The plan's cost over the peer's.</summary>
        public double OverPeer
        {
            get
            {
                var costs = Settings.Costs.Loss;
                var theirs = Peer.Select(
                    (order, i) => costs.Value([order], [History.Demand.Values[Result.Periods[i]]])
                );
                return Realised.Sum() / theirs.Sum();
            }
        }

        /// <summary>Each day's bound, of which a backtest keeps only the mean.</summary>
        public double[] Bounds => field ??= [.. Result.Periods.AsParallel().AsOrdered().Select(BoundOn)];

        public IEnumerable<bool> BlocksHeld =>
            Enumerable
                .Range(0, Realised.Count)
                .Chunk(Block)
                .Where(days => days.Length == Block)
                .Select(days => days.Sum(day => Bounds[day] - Realised[day]) >= 0);

        public static Walk Of(History history, int window, double shortage, double[] peer)
        {
            var settings = new PlanSettings(OrderCosts.Of(shortage, holding: 1).OrThrow());
            return new(history, settings, history.Backtest(settings, window, step: 1).OrThrow(), peer);
        }

        public double Share(string rule) =>
            Result.Runs.Single(run => run.Method == rule).Realised.Sum() / Result.Runs[^1].Realised.Sum();

        private double BoundOn(int day)
        {
            var start = day - Result.Window;
            var past = History.Of(
                History.Demand.Values.Skip(start).Take(Result.Window),
                [.. History.Dates.Skip(start).Take(Result.Window + 1)]
            );
            return past.Bind(history => history.Plan(Settings)).OrThrow().Periods[0].Bound;
        }
    }
}
