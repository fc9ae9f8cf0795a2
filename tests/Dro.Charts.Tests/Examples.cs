using LanguageExt;

namespace Dro.Charts.Tests;

/// <summary>
/// Small results of every kind, with names that try to break out of HTML, of a script and of a Plotly label.
/// </summary>
internal static class Examples
{
    public const string Hostile = "</script><img src=x onerror=alert(1)>";
    public const string Tagged = "<b>a</b> &lt; $x$ \"q\"";

    private static readonly Lazy<StudySummary> LazyStudy = new(() =>
        Dro
            .Study.Of(StudyKind.Newsvendor, trials: 2, sizes: [10, 12], levels: [0.8])
            .Bind(study => study.Run())
            .OrThrow()
    );

    public static DemandLaw Law => DemandLaw.Normal;

    public static Sample Demand { get; } = Law.Draw(30, seed: 1).OrThrow();

    public static Loss Loss { get; } = Loss.Newsvendor(4, 1).OrThrow();

    public static OrderSettings Settings { get; } = new(4, 1) { Support = Law.Support };

    public static ShapeBand Band { get; } = Demand.ShapeBand(Law.Support, Law.Mode, 0.016, 0.8).OrThrow();

    public static OrderPlan Order { get; } = Demand.PlanOrder(Settings with { Tune = true }).OrThrow();

    public static Panel Returns { get; } =
        Market
            .Draw(40, seed: 1)
            .Bind(market => Panel.OfColumns([market.Rows.Column(3), market.Rows.Column(4)], [Hostile, Tagged]))
            .OrThrow();

    public static PortfolioPlan Portfolio { get; } = Returns.PlanPortfolio().OrThrow();

    public static BacktestResult Backtest { get; } = Demand.Backtest(Settings, window: 20, step: 5).OrThrow();

    public static StudySummary Study => LazyStudy.Value;

    public static DroError Error { get; } = new(ErrorKind.BadFile, $"{Hostile} is empty.", "Fill it.");

    public static Values<Named<T>> Items<T>(T result) =>
        [new(Hostile, result), new(Tagged, result), new("broken", Fin<T>.Fail(Error))];

    public static string ReportOf(string kind) =>
        kind switch
        {
            "orders" => Report.Of(Items(Order), [Hostile]),
            "portfolio" => Report.Of(Portfolio, [Hostile]),
            "backtest" => Report.Of(Items(Backtest), [Hostile]),
            _ => Report.Of(Study),
        };
}
