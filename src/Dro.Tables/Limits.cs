namespace Dro.Tables;

/// <summary>The sizes past which a file is refused. They bound the memory that reading can take.</summary>
public static class Limits
{
    /// <summary>The bytes of a file or stream.</summary>
    public static long Bytes => 512L << 20;

    /// <summary>The bytes of a workbook once it is unpacked.</summary>
    public static long UnpackedBytes => 1L << 30;

    /// <summary>The bytes of a workbook's shared text, or of its styles, which are held in memory whole.</summary>
    public static long SharedTextBytes => 128L << 20;

    /// <summary>The columns of a table, and the items of a long one.</summary>
    public static int Columns => 100_000;

    /// <summary>The rows of a table.</summary>
    public static int Rows => 15_000_000;

    /// <summary>Rows times columns.</summary>
    public static int Cells => 50_000_000;

    /// <summary>The characters in one row of text.</summary>
    public static int RowLength => 8_000_000;
}
