using System.Runtime.InteropServices;
using Dro.Cli;

// A small plan spends most of its time being compiled. A second core can compile the solver while this one reads the file.
if (args is ["newsvendor", ..] && Environment.ProcessorCount > 1)
{
    new Thread(NewsvendorCommand.Rehearse).Start();
}

using var cancellation = new CancellationTokenSource();
var isInterruptible = false;

// A long run finishes the pieces in hand at the first signal. Anything else, or a second signal, ends the process as usual.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = isInterruptible && !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
Console.OutputEncoding = new System.Text.UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return App.Run(args, new(Console.OpenStandardInput, Console.Out, Console.Error, !Console.IsErrorRedirected, () =>
{
    isInterruptible = true;
    return cancellation.Token;
}));
