namespace Dro.Cli;

/// <summary>What a command may touch of its process, so that tests can stand in for it.</summary>
/// <param name="OpenInput">Standard input.</param>
/// <param name="Out">For results.</param>
/// <param name="Error">For notes, warnings, errors and progress.</param>
/// <param name="ShowsProgress">Whether a person is watching the error stream.</param>
/// <param name="Interruption">Asks for interrupts to cancel the run instead of ending the process.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, bool ShowsProgress, Func<CancellationToken> Interruption)
{
    public void Tell(string kind, IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Error.WriteLine($"{kind}: {SafeText.ForTerminal(message)}");
        }
    }

    public Workers Workers(int? threads, string pieces) => new(
        threads,
        ShowsProgress ? (done, total) => Error.Write(done < total ? $"\r{done} of {total} {pieces}" : $"\r{new string(' ', 24 + pieces.Length)}\r") : null,
        Interruption());
}
