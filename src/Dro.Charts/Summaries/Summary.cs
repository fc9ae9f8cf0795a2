namespace Dro.Charts;

/// <summary>A titled table.</summary>
public sealed record Grid(string Title, Values<string> Columns, Values<Values<Entry>> Rows);

/// <summary>A result as a reader sees it. The terminal, the reports and the notebooks all show the same one.</summary>
/// <param name="Title">What it is.</param>
/// <param name="Tables">The figures. The first table is the main one.</param>
/// <param name="Explanation">Paragraphs that say what the figures mean.</param>
/// <param name="Assumptions">What any guarantee rests on.</param>
/// <param name="Warnings">What looks wrong.</param>
/// <param name="Errors">What failed.</param>
public sealed record Summary(
    string Title,
    Values<Grid> Tables,
    Values<string> Explanation = default,
    Values<string> Assumptions = default,
    Values<string> Warnings = default,
    Values<string> Errors = default
);

/// <summary>The result for one named item of a file, or why there is none.</summary>
public sealed record Named<T>(string Name, Fin<T> Result);
