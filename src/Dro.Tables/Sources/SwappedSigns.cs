namespace Dro.Tables;

/// <summary>
/// Sep keeps # for comments, so a text that is split at # is shown to it with that sign swapped for another.
/// </summary>
internal sealed class SwappedSigns(TextReader text) : TextReader
{
    public const char Reserved = '#';
    public const char StandIn = Separators.None;

    public static string Restored(ReadOnlySpan<char> cell) => cell.ToString().Replace(StandIn, Reserved);

    public override int Peek() => Swapped(text.Peek());

    public override int Read() => Swapped(text.Read());

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var length = text.Read(buffer);
        buffer[..length].Replace(Reserved, StandIn);
        return length;
    }

    private static int Swapped(int sign) => sign == Reserved ? StandIn : sign;
}
