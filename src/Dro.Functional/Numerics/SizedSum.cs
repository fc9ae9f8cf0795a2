namespace Dro;

/// <summary>A sum, with the sum of its terms' sizes, which its rounding error follows.</summary>
internal struct SizedSum
{
    public double Value { get; private set; }

    public double Size { get; private set; }

    public void Add(double term) => Add(term, Math.Abs(term));

    public void Add(double term, double size)
    {
        Value += term;
        Size += size;
    }

    /// <summary>The value, or 0 if it is within this share of the terms.</summary>
    public readonly double Beyond(double share) => Math.Abs(Value) <= share * Size ? 0 : Value;
}
