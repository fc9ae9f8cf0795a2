namespace Dro.Charts;

/// <summary>
/// A colour and a symbol. The colours are Okabe and Ito's, and the symbols tell series apart without them.
/// </summary>
internal readonly record struct Ink(string Colour, string Symbol = "circle")
{
    public static Ink Blue { get; } = new("#0072b2");

    public static Ink Red { get; } = new("#d55e00", "square");

    public static Ink Green { get; } = new("#009e73", "diamond");

    public static Ink Black { get; } = new("#222222", "x");

    public static Ink Grey { get; } = new("#8a8a8a");

    private static Ink Purple => new("#cc79a7", "triangle-up");

    private static Ink Orange => new("#e69f00", "triangle-down");

    private static Ink Sky => new("#56b4e9", "cross");

    private static Values<Ink> Cycle { get; } = [Blue, Red, Green, Purple, Orange, Sky, Black];

    /// <summary>The ink of a chart's series, counting from 0.</summary>
    public static Ink Nth(int index) => Cycle[index % Cycle.Count];

    /// <summary>The colour with an opacity from 0 to 255.</summary>
    public string Faint(byte opacity) => $"{Colour}{opacity:x2}";
}
