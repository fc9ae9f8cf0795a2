using System.Text.Json.Nodes;

namespace Dro.Cli;

/// <summary>A command's result in each form. The costly forms are made only when asked for.</summary>
/// <param name="Summary">Tables and words.</param>
/// <param name="Notes">How the file was read.</param>
/// <param name="Json">For scripts.</param>
/// <param name="Report">The HTML page.</param>
/// <param name="Failures">The items that failed, which set the exit code.</param>
internal sealed record Answer(Summary Summary, Values<string> Notes, Func<JsonObject> Json, Func<string> Report, Values<DroError> Failures = default)
{
    public static Values<DroError> FailuresOf<T>(Values<Named<T>> items) => items.Select(item => item.Result.Failed(out _, out var error) ? error : null).OfType<DroError>().ToValues();

    public static Values<string> NotesOf(Table table, Values<Item> items) => [.. table.Notes, .. items.SelectMany(item => item.Notes)];
}
