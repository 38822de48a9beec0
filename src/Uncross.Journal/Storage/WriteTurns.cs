using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Uncross.Journal;

/// <summary>
/// Queues a process's writers to one SQLite file. SQLite's own wait sleeps ever longer between tries, so a busy FIX session could
/// keep the journal out for a second. This is only for fairness: SQLite's lock still keeps the writers apart.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore never makes a handle, and a late write may still release it.")]
internal sealed class WriteTurns
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim _free = new(1);
    private DbConnection? _writer;

    /// <summary>Call it before the connection takes SQLite's lock. The turn lasts until the connection is closed.</summary>
    public void Take(DbConnection connection)
    {
        if (_writer != connection && _free.Wait(Patience))
        {
            GiveTo(connection);
        }
    }

    public async Task TakeAsync(DbConnection connection, CancellationToken cancel)
    {
        if (_writer != connection && await _free.WaitAsync(Patience, cancel))
        {
            GiveTo(connection);
        }
    }

    private void GiveTo(DbConnection connection)
    {
        _writer = connection;
        connection.StateChange += EndIfClosed;
    }

    private void EndIfClosed(object? sender, StateChangeEventArgs change)
    {
        if (change.CurrentState == ConnectionState.Closed)
        {
            _writer!.StateChange -= EndIfClosed;
            _writer = null;
            _free.Release();
        }
    }
}
