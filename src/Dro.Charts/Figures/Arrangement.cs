namespace Dro.Charts;

/// <summary>A pane's extent in each direction, as its two ends in shares of the plotting area.</summary>
internal sealed record Place(double[] Across, double[] Up);

/// <summary>The size of a figure, and where each of its panes goes.</summary>
internal sealed class Arrangement
{
    // In pixels.
    public const int TopMargin = 64;
    public const int BottomMargin = 52;
    private const int RowGap = 92;
    private const int LonePaneHeight = 270;
    private const int StackedPaneHeight = 200;
    private const int EmptyHeight = 100;
    private const int NamedRowHeight = 22;
    private const int AroundNamedRows = 30;

    // The gap between columns, as a share of the width, is as wide as what is written in it.
    private const double GapForNames = 0.18;
    private const double GapForTwoAxes = 0.14;
    private const double GapForLabel = 0.1;
    private const double GapForTicks = 0.065;
    private const double MostForAllGaps = 0.4;

    private const int ShareDecimals = 4;

    private readonly int columns;
    private readonly int paneHeight;
    private readonly double columnGap;

    public Arrangement(Figure figure)
    {
        columns = figure.Columns;
        var rows = Math.Max(1, (figure.Panes.Count + columns - 1) / columns);
        paneHeight = figure.Panes.Select(pane => WantedHeight(pane, rows)).DefaultIfEmpty(EmptyHeight).Max();
        columnGap = Math.Min(WantedGap(figure.Panes), MostForAllGaps / columns);
        PlotHeight = (rows * (paneHeight + RowGap)) - RowGap;
    }

    /// <summary>The pixels from the top of the first row of panes to the bottom of the last.</summary>
    public int PlotHeight { get; }

    public int Height => TopMargin + PlotHeight + BottomMargin;

    public Place PlaceOf(int pane)
    {
        var (row, column) = Math.DivRem(pane, columns);
        var pitch = (1 + columnGap) / columns;
        var left = column * pitch;
        var right = ((column + 1) * pitch) - columnGap;

        var top = 1 - (row * (paneHeight + RowGap) / (double)PlotHeight);
        var bottom = top - (paneHeight / (double)PlotHeight);
        return new(Across: Shares(left, right), Up: Shares(bottom, top));
    }

    /// <summary>The height at this many pixels above the panes, as a share of theirs.</summary>
    public double Above(double pixels) => Math.Round(1 + (pixels / PlotHeight), ShareDecimals);

    private static double[] Shares(double from, double to) =>
        [Math.Round(Math.Max(0, from), ShareDecimals), Math.Round(Math.Min(1, to), ShareDecimals)];

    private static int WantedHeight(Pane pane, int rows)
    {
        if (pane.HasNamedRows)
        {
            return AroundNamedRows + (NamedRowHeight * pane.Y.Names.Count);
        }

        return rows > 1 ? StackedPaneHeight : LonePaneHeight;
    }

    private static double WantedGap(Values<Pane> panes)
    {
        if (panes.Any(pane => pane.HasNamedRows))
        {
            return GapForNames;
        }

        if (panes.Any(pane => pane.Stems.Any()))
        {
            return GapForTwoAxes;
        }

        var labelsDiffer = panes.DistinctBy(pane => pane.Y.Label).Count() > 1;
        return labelsDiffer ? GapForLabel : GapForTicks;
    }
}
