namespace Dro.Tables.Tests;

public class LimitTests
{
    [Fact]
    public void Too_many_columns_are_refused() => AssertTooLarge(Line(Limits.Columns + 1), "columns");

    [Fact]
    public void Too_many_cells_are_refused_though_most_are_empty() =>
        AssertTooLarge(
            Line(Limits.Columns) + string.Concat(Enumerable.Repeat("1;2\n", Limits.Cells / Limits.Columns)),
            "cells"
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Too_long_a_row_is_refused(int times) =>
        AssertTooLarge(new string('1', (times * Limits.RowLength) + 1), "characters");

    [Fact]
    public void A_long_file_too_sparse_to_lay_out_is_refused() =>
        AssertTooLarge(
            "t,item,qty\n" + string.Concat(Enumerable.Range(0, 8000).Select(i => $"{i},A{i},5\n")),
            "cells",
            new() { By = "item" }
        );

    [Fact]
    public void Too_many_bytes_are_refused_unread()
    {
        using var stream = new HugeStream();

        Assert.Equal(ErrorKind.TooLarge, Table.Read(stream).Error().Kind);
    }

    private static string Line(int cells) => string.Join(';', Enumerable.Repeat("1", cells)) + "\n";

    private static void AssertTooLarge(string text, string unit, ReadOptions? options = null)
    {
        var error = Table.Parse(text, options).Error();

        Assert.Equal(ErrorKind.TooLarge, error.Kind);
        Assert.EndsWith($"{unit}.", error.Cause, StringComparison.Ordinal);
    }

    private sealed class HugeStream : MemoryStream
    {
        public override long Length => Limits.Bytes + 1;
    }
}
