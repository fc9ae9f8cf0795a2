using Plotly.NET;

namespace Dro.Charts;

/// <summary>Places a figure's panes, and gives every chart the same look.</summary>
internal static class Layouts
{
    // In pixels: between rows of panes, and above and below them all.
    private const int RowGap = 92, Top = 64, Bottom = 52;

    public static int Height(Figure figure) => Top + PlotHeight(figure) + Bottom;

    public static GenericChart Chart(Figure figure)
    {
        var (layout, traces, titles, listed) = (Look(figure), new List<Trace>(), new List<object>(), new System.Collections.Generic.HashSet<string> { "" });
        var tallestStem = figure.Panes.SelectMany(Stems).DefaultIfEmpty().Max();
        foreach (var (index, pane) in figure.Panes.Index())
        {
            var (across, up) = Place(figure, index);
            var (own, right) = (Suffix(index), Suffix(figure.Panes.Count + index));
            var repeatsLabel = index % figure.Columns > 0 && figure.Panes[index - 1].Y.Label == pane.Y.Label;
            layout.SetProperty($"xaxis{own}", Of(pane.X).With(new { domain = across, anchor = $"y{own}" }));
            layout.SetProperty($"yaxis{own}", Of(repeatsLabel ? pane.Y with { Label = "" } : pane.Y).With(new { domain = up, anchor = $"x{own}" })
                .With(figure.SharesScale && index > 0 && figure.Panes[0].Y == pane.Y ? new { matches = "y" } : new { }));
            if (Stems(pane).Any())
            {
                // A slight mass must not fill the pane.
                var top = Math.Max(0.1, 1.08 * (figure.SharesScale ? tallestStem : Stems(pane).Max()));
                layout.SetProperty($"yaxis{right}", Of(new("point mass") { Format = ".3~%" })
                    .With(new { overlaying = $"y{own}", anchor = $"x{own}", side = "right", showgrid = false, range = new[] { 0, top }, color = Ink.Red.Colour }));
            }

            titles.AddRange(pane.Title == "" ? [] : [new { text = Traces.Label(pane.Title), x = across.Average(), y = up[1], xref = "paper", yref = "paper", xanchor = "center", yanchor = "bottom", showarrow = false }]);
            traces.AddRange(pane.Marks.Where(mark => mark.X.Count > 0).Select(mark => Traces.Of(mark).With(new
            {
                xaxis = $"x{own}",
                yaxis = $"y{(mark.Stroke == Stroke.Stems ? right : own)}",
                showlegend = mark.Stroke is not (Stroke.Shade or Stroke.Dotted or Stroke.Heat) && listed.Add(mark.Name),
            })));
        }

        return GenericChart.setLayout(layout.With(new { annotations = titles }), GenericChart.ofTraceObjects(false, traces));
    }

    private static IEnumerable<double> Stems(Pane pane) => pane.Marks.Where(mark => mark.Stroke == Stroke.Stems).SelectMany(mark => mark.Y);

    private static string Suffix(int index) => index == 0 ? "" : $"{index + 1}";

    private static int Rows(Figure figure) => Math.Max(1, (figure.Panes.Count + figure.Columns - 1) / figure.Columns);

    private static int PaneHeight(Figure figure) =>
        figure.Panes.Select(pane => pane.Y.Names.Count > 0 ? 30 + (22 * pane.Y.Names.Count) : Rows(figure) > 1 ? 200 : 270).DefaultIfEmpty(100).Max();

    private static int PlotHeight(Figure figure) => (Rows(figure) * (PaneHeight(figure) + RowGap)) - RowGap;

    private static (double[] Across, double[] Up) Place(Figure figure, int index)
    {
        var gap = figure.Panes.Any(pane => pane.Y.Names.Count > 0) ? 0.18 : figure.Panes.SelectMany(Stems).Any() ? 0.14 : figure.Panes.DistinctBy(pane => pane.Y.Label).Count() > 1 ? 0.1 : 0.065;
        gap = Math.Min(gap, 0.4 / figure.Columns);
        var (row, column) = Math.DivRem(index, figure.Columns);
        var (width, total) = ((1 + gap) / figure.Columns, (double)PlotHeight(figure));
        var top = 1 - (row * (PaneHeight(figure) + RowGap) / total);
        double[] Shares(double from, double to) => [Math.Round(Math.Max(0, from), 4), Math.Round(Math.Min(1, to), 4)];

        return (Shares(column * width, ((column + 1) * width) - gap), Shares(top - (PaneHeight(figure) / total), top));
    }

    private static Layout Look(Figure figure) => new Layout().With(new
    {
        height = Height(figure),
        margin = new { l = 64, r = 24, t = Top, b = Bottom },
        font = new { family = "system-ui, sans-serif", size = 12, color = Ink.Black.Colour },
        paper_bgcolor = "#ffffff",
        plot_bgcolor = "#ffffff",
        showlegend = true,
        legend = new { orientation = "h", x = 0, yanchor = "bottom", y = Math.Round(1 + (26.0 / PlotHeight(figure)), 4), traceorder = "normal" },
        hoverlabel = new { namelength = -1 },
        coloraxis = new { colorscale = "Viridis", cmin = 0, colorbar = new { title = new { text = "density", side = "right" }, thickness = 12, outlinewidth = 0 } },
    });

    private static DynamicObj.DynamicObj Of(Axis axis) => new DynamicObj.DynamicObj()
        .With(new
        {
            title = new { text = Traces.Label(axis.Label), standoff = 8 },
            type = axis.IsLog ? "log" : "linear",
            rangemode = axis.FromZero ? "tozero" : "normal",
            tickformat = axis.Format,
            exponentformat = "power",
            minexponent = 6,
            automargin = true,
            showline = true,
            ticks = "outside",
            ticklen = 6,
            tickcolor = "#bbbbbb",
            linecolor = Ink.Grey.Colour,
            gridcolor = "#ececec",
            zerolinecolor = "#bbbbbb",
        })
        .With(axis.Names.Count > 0
            ? new { tickvals = Enumerable.Range(0, axis.Names.Count).ToArray(), ticktext = axis.Names.Select(name => Traces.Label(name, 36)).ToArray(), range = new[] { axis.Names.Count - 0.4, -0.6 }, zeroline = false }
            : axis.Ticks.Count > 0 ? new { tickvals = axis.Ticks.ToArray(), ticktext = axis.Ticks.Select(tick => Entry.Show(tick)).ToArray() }
            : axis.IsLog ? new { nticks = 6, tickformat = "~g" } : new { });
}
