using System.Globalization;

namespace Dro.Tables;

/// <summary>Reads the time of day that may follow a date.</summary>
internal static class ClockText
{
    /// <summary>Cuts the time off the text, if it has one. False if what follows the date is not a time.</summary>
    public static bool TrySplit(ref ReadOnlySpan<char> text, out long ticks)
    {
        ticks = 0;
        var colon = text.IndexOf(':');
        if (colon < 0)
        {
            return true;
        }

        var start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        if (start == 0 || text[start - 1] is not (' ' or 'T'))
        {
            return false;
        }

        var clock = text[start..];
        var end = clock.Length - clock.TrimStart("0123456789:.").Length;
        var suffix = clock[end..].Trim();
        text = text[..(start - 1)];

        // TimeSpan reads at most seven decimals of a second.
        clock = clock[..(clock[..end].IndexOf('.') is >= 0 and var point ? Math.Min(end, point + 8) : end)];
        if (!TimeSpan.TryParse(clock, CultureInfo.InvariantCulture, out var time) || time.Days > 0)
        {
            return false;
        }

        var afternoon = suffix.StartsWith("pm", StringComparison.OrdinalIgnoreCase);
        var twelveHour = afternoon || suffix.StartsWith("am", StringComparison.OrdinalIgnoreCase);
        ticks = twelveHour ? (time.Ticks % (12 * TimeSpan.TicksPerHour)) + (afternoon ? 12 * TimeSpan.TicksPerHour : 0) : time.Ticks;
        return IsZone(twelveHour ? suffix[2..].Trim() : suffix);
    }

    // The zone is not applied: a close at midnight in Tokyo belongs to its own date.
    private static bool IsZone(ReadOnlySpan<char> text)
    {
        var letters = text.IndexOfAnyExceptInRange('A', 'Z') is >= 0 and var stop ? stop : text.Length;
        var offset = text[letters..];
        return letters <= 4 && (offset.IsEmpty || (offset is ['+' or '-', _, ..] && offset.Length <= 6 && !offset[1..].ContainsAnyExceptInRange('0', ':')));
    }
}
