namespace Dro;

/// <summary>Room for mass, over which the cost runs evenly from Least to Most.</summary>
internal readonly record struct Vacancy(double Least, double Most, double Room)
{
    public double ShareAbove(double level) => level >= Most ? 0 : level <= Least ? 1 : (Most - level) / (Most - Least);

    /// <summary>∫ room · (cost − level)₊.</summary>
    public double Excess(double level) => level >= Most ? 0 : Room * ShareAbove(level) * (((Most + Math.Max(Least, level)) / 2) - level);
}

/// <summary>
/// The worst density fills the dearest room first, down to the level λ*. Room above <paramref name="Level"/> is full, room within it,
/// where the cost is flat, is filled to <paramref name="TiedShare"/>, and the rest is empty.
/// </summary>
internal readonly record struct Filling(Interval Level, double TiedShare)
{
    /// <summary>Bisects on the level. Room that the bracket has passed is set aside, so the work is about linear.</summary>
    public static Filling Of(ReadOnlySpan<Vacancy> vacancies, double freeMass)
    {
        var (low, high, count) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        var open = System.Buffers.ArrayPool<Vacancy>.Shared.Rent(vacancies.Length);
        foreach (var vacancy in vacancies)
        {
            (low, high) = (Math.Min(low, vacancy.Least), Math.Max(high, vacancy.Most));
            (open[count], count) = (vacancy, vacancy.Room > 0 ? count + 1 : count);
        }

        low = Math.BitDecrement(low);
        var (full, atLow, atHigh) = (0.0, double.NaN, 0.0);
        for (var step = 0; step <= 64 && freeMass > 0; step++)
        {
            var level = step == 0 ? low : low + ((high - low) / 2);
            var (above, kept) = (0.0, 0);
            for (var i = 0; i < count; i++)
            {
                var vacancy = open[i];
                if (vacancy.Least > high)
                {
                    full += vacancy.Room;
                }
                else if (vacancy.Most > low)
                {
                    (open[kept++], above) = (vacancy, above + (vacancy.Room * vacancy.ShareAbove(level)));
                }
            }

            count = kept;
            (low, atLow, high, atHigh) = step == 0 || full + above > freeMass ? (level, full + above, high, atHigh) : (low, atLow, level, full + above);
        }

        System.Buffers.ArrayPool<Vacancy>.Shared.Return(open);
        return new((low, high), atLow > atHigh ? Math.Clamp((freeMass - atHigh) / (atLow - atHigh), 0, 1) : 0);
    }

    public double Share(Vacancy vacancy)
    {
        var sure = vacancy.ShareAbove(Level.High);
        return sure + (TiedShare * (vacancy.ShareAbove(Level.Low) - sure));
    }
}
