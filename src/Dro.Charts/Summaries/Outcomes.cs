namespace Dro.Charts;

/// <summary>An item that has a result.</summary>
internal sealed record Solved<T>(string Name, T Result);

/// <summary>A file's items, sorted into those that have a result and those that failed.</summary>
internal sealed class Outcomes<T>
{
    private const int MostNames = 12;

    public Outcomes(Values<Named<T>> items)
    {
        var solved = new List<Solved<T>>();
        var errors = new List<string>();
        foreach (var item in items)
        {
            if (item.Result.Failed(out var result, out var error))
            {
                errors.Add($"{item.Name}: {error.Message}");
            }
            else
            {
                solved.Add(new(item.Name, result));
            }
        }

        Solved = solved.ToValues();
        Errors = errors.ToValues();
    }

    public Values<Solved<T>> Solved { get; }

    /// <summary>Whether a sentence about many items names only the first of them.</summary>
    public bool NamesBriefly { get; init; }

    /// <summary>A sentence for each item that failed.</summary>
    public Values<string> Errors { get; }

    /// <summary>
    /// Each of the results' sentences once, with the items that it concerns unless it concerns them all.
    /// </summary>
    public Values<string> Gather(Func<T, IEnumerable<string>> sentences)
    {
        var namesBySentence = from item in Solved from sentence in sentences(item.Result) group item.Name by sentence;
        return namesBySentence.Select(names => Attributed(names.Key, [.. names])).ToValues();
    }

    private string Attributed(string sentence, string[] names)
    {
        if (names.Length == Solved.Count)
        {
            return sentence;
        }

        var isCut = NamesBriefly && names.Length > MostNames;
        var listed = isCut ? $"{names[0]} and {names.Length - 1} other items" : string.Join(", ", names);
        return $"{listed}: {sentence}";
    }
}
