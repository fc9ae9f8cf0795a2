namespace Dro.Tables;

/// <summary>The number columns of a file.</summary>
public sealed record Table
{
    private static readonly DroError Unfinished = new(ErrorKind.BadFile, "The reader is not written yet.", "Try a later version.");

    /// <summary>The number columns.</summary>
    public Values<string> Names { get; }

    /// <summary>What was left out or reordered.</summary>
    public Values<string> Notes { get; }

    /// <summary>Reads a file.</summary>
    public static Fin<Table> Read(string path, ReadOptions? options = null) => Unfinished;

    /// <summary>Reads a stream.</summary>
    public static Fin<Table> Read(Stream stream, ReadOptions? options = null) => Unfinished;

    /// <summary>Reads text.</summary>
    public static Fin<Table> Parse(string text, ReadOptions? options = null) => Unfinished;

    /// <summary>The named items, or all.</summary>
    public Fin<Values<Item>> Items(params IEnumerable<string> names) => InTimeOrder().Bind<Values<Item>>(_ => Unfinished);

    /// <summary>One item's sample.</summary>
    public Fin<Sample> Column(string name) => Items(name).Bind(items => items[0].Sample);

    /// <summary>The named assets' returns, or all.</summary>
    public Fin<Returns> Returns(bool prices = false, params IEnumerable<string> names) => InTimeOrder().Bind<Returns>(_ => Unfinished);

    /// <summary>The table, unless its order is ambiguous.</summary>
    public Fin<Table> InTimeOrder() => this;
}
