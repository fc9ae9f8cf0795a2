using System.Globalization;
using Plotly.NET;

namespace Dro.Charts;

/// <summary>Turns marks into Plotly traces.</summary>
internal static class Traces
{
    private const int LongestLabel = 60;

    public static Trace Of(Mark mark)
    {
        var (x, y) = (Series.Rounded(mark.X), Series.Rounded(mark.Y));
        var (colour, symbol) = mark.Ink;
        Trace Scatter(object look) => new Trace2D("scatter").With(new { x, y }).With(look);
        Trace Line(string dash, double width) => Scatter(new { mode = "lines", line = new { color = colour, dash, width } });

        var trace = mark.Stroke switch
        {
            Stroke.Line => Line("solid", 2),
            Stroke.Dashed => Line("dash", 1.6),
            Stroke.Dotted => Line("dot", 1),
            Stroke.Linked => Line("solid", 2).With(new { mode = "lines+markers", marker = new { symbol, size = 7 } }),
            Stroke.Points => Scatter(new { mode = "markers", cliponaxis = false, marker = new { color = colour, symbol, size = 10 } }),
            Stroke.Specks => Scatter(new { mode = "markers", marker = new { color = "#ffffff", size = 4, line = new { color = colour, width = 1 } } }),
            Stroke.Rug => Scatter(new { mode = "markers", cliponaxis = false, hoverinfo = "x", marker = new { color = mark.Ink.Faint(150), symbol = "line-ns-open", size = 9 } }),
            Stroke.Steps => Scatter(new { mode = "lines", fill = "tozeroy", fillcolor = mark.Ink.Faint(56), line = new { color = colour, width = mark.Ink == Ink.Grey ? 0 : 1.6, shape = "hv" } }),
            Stroke.Region => Line("solid", 1.2).With(new { fill = "toself", fillcolor = mark.Ink.Faint(56), hoveron = "points" }),
            Stroke.Shade => Line("solid", 0).With(new { fill = "toself", fillcolor = mark.Ink.Faint(26), hoverinfo = "skip" }),

            // An error bar that reaches down to 0 is a stem that needs no second trace.
            Stroke.Stems => Scatter(new
            {
                mode = "markers",
                cliponaxis = false,
                marker = new { color = colour, size = 8 },
                error_y = new { type = "percent", symmetric = false, value = 0, valueminus = 100, width = 0, color = colour },
            }),
            Stroke.Bars => new Trace2D("bar").With(new { x, y, orientation = "h", marker = new { color = colour }, hoverinfo = "x" }),
            _ => new Trace2D("heatmap").With(new { x, y, z = Series.Rounded(mark.Heights).Chunk(x.Length).ToArray(), coloraxis = "coloraxis", zsmooth = "best" }),
        };
        return trace.With(new { name = Label(mark.Name), legendgroup = Label(mark.Name) })
            .With(mark.Errors.Count > 0 ? new { error_x = new { array = Series.Rounded(mark.Errors), color = colour, thickness = 1.2 } } : new { });
    }

    /// <summary>Plotly reads tags in labels. It knows few named entities, so only these three are used.</summary>
    public static string Label(string text, int longest = LongestLabel) =>
        (new StringInfo(text) is var letters && letters.LengthInTextElements > longest
            ? $"{letters.SubstringByTextElements(0, longest * 2 / 3)}…{letters.SubstringByTextElements(letters.LengthInTextElements - (longest / 3) + 1)}"
            : text)
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>Sets an anonymous object's properties. Plotly.NET's typed setters take dozens of F# options each, which C# cannot leave out.</summary>
    public static T With<T>(this T target, object properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var property in properties.GetType().GetProperties())
        {
            target.SetProperty(property.Name, property.GetValue(properties));
        }

        return target;
    }
}
