using System.Globalization;

namespace Dro.Charts;

/// <summary>The two things needed to hand anything to Plotly: setting its properties, and encoding its text.</summary>
internal static class PlotlyObjects
{
    private const int LongestLabel = 60;

    /// <summary>
    /// Sets an anonymous object's properties. Plotly.NET's typed setters take dozens of F# options each, which C#
    /// cannot leave out.
    /// </summary>
    public static T With<T>(this T target, object properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var property in properties.GetType().GetProperties())
        {
            target.SetProperty(property.Name, property.GetValue(properties));
        }

        return target;
    }

    /// <summary>Plotly reads tags in labels. It knows few named entities, so only these three are used.</summary>
    public static string Label(string text, int longest = LongestLabel) =>
        Shortened(text, longest)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>Cuts from the middle, since similar names often differ only at their ends.</summary>
    private static string Shortened(string text, int longest)
    {
        var letters = new StringInfo(text);
        var length = letters.LengthInTextElements;
        if (length <= longest)
        {
            return text;
        }

        var headLength = longest * 2 / 3;
        var tailLength = (longest / 3) - 1;
        var head = letters.SubstringByTextElements(0, headLength);
        var tail = letters.SubstringByTextElements(length - tailLength);
        return $"{head}…{tail}";
    }
}
