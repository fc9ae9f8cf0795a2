namespace Dro.Tables;

/// <summary>Words, given with bars between them, that are looked up in any letter case without making a string.</summary>
internal sealed class WordSet(string words)
{
    private readonly System.Collections.Generic.HashSet<string>.AlternateLookup<ReadOnlySpan<char>> lookup =
        new System.Collections.Generic.HashSet<string>(words.Split('|'), StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public bool Contains(ReadOnlySpan<char> word) => lookup.Contains(word);
}
