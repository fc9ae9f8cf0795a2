namespace Dro.Tables;

/// <summary>Finds things by a name that the user typed: exactly if it can, and else in any letter case.</summary>
internal sealed class NameIndex<T>(IEnumerable<T> things, Func<T, string> nameOf)
    where T : class
{
    private readonly ILookup<string, T> similar = things.ToLookup(nameOf, StringComparer.OrdinalIgnoreCase);

    public T? Find(string name)
    {
        var found = similar[name.Trim()];
        return found.FirstOrDefault(thing => nameOf(thing) == name.Trim()) ?? (found.Count() == 1 ? found.First() : null);
    }
}
