using System.Runtime.InteropServices;

namespace Dro.Cli;

/// <summary>
/// Handles Ctrl+C and SIGTERM. A long run finishes the pieces in hand at the first signal. Anything else, or a second
/// signal, ends the process as usual.
/// </summary>
internal sealed class Signals : IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private bool isInterruptible;

    public Signals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive);
    }

    /// <summary>From now on the first signal cancels this token, and leaves the process running.</summary>
    public CancellationToken CancelInsteadOfEnding()
    {
        isInterruptible = true;
        return cancellation.Token;
    }

    public void Dispose()
    {
        terminate.Dispose();
        interrupt.Dispose();
        cancellation.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        var isFirst = !cancellation.IsCancellationRequested;
        signal.Cancel = isInterruptible && isFirst;
        cancellation.Cancel();
    }
}
