using System.Runtime.InteropServices;

namespace Uncross.Cli;

/// <summary>Turns the first Ctrl-C or SIGTERM into a request to stop. A second ends the process at once.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly CancellationTokenSource _requested = new();
    private readonly PosixSignalRegistration[] _signals;

    public StopSignal() => _signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Requested => _requested.Token;

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _requested.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = !_requested.IsCancellationRequested;
        _ = _requested.CancelAsync();
    }
}
