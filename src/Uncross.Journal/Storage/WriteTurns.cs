using System.Collections.Concurrent;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Uncross.Journal;

/// <summary>
/// Queues a process's writers to one SQLite file. SQLite's own wait sleeps ever longer between tries, so a run of
/// snapshots could keep the records out for a second. This is only for fairness: SQLite's lock still keeps the writers
/// apart.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "The semaphore never makes a handle, and a late write may still release it.")]
public sealed class WriteTurns(TimeSpan patience, int atOnce = 1)
{
    private readonly SemaphoreSlim _free = new(atOnce);

    // The value says whether the connection got a turn. One that gave up waiting is listed too, because it may hold
    // SQLite's lock by now and must not wait again.
    private readonly ConcurrentDictionary<DbConnection, bool> _writing = [];

    /// <summary>For a writer that keeps its connection open.</summary>
    public T During<T>(Func<T> write)
    {
        var hasTurn = _free.Wait(patience);
        try
        {
            return write();
        }
        finally
        {
            if (hasTurn)
            {
                _free.Release();
            }
        }
    }

    /// <summary>
    /// Call it before the connection takes SQLite's lock. The turn lasts until the connection is closed.
    /// </summary>
    public async Task TakeAsync(DbConnection connection, CancellationToken cancel)
    {
        if (!_writing.ContainsKey(connection))
        {
            Begin(connection, await _free.WaitAsync(patience, cancel));
        }
    }

    private void Begin(DbConnection connection, bool hasTurn)
    {
        _writing[connection] = hasTurn;
        connection.StateChange += EndIfClosed;

        void EndIfClosed(object? sender, StateChangeEventArgs change)
        {
            if (change.CurrentState == ConnectionState.Closed && _writing.TryRemove(connection, out var hadTurn))
            {
                connection.StateChange -= EndIfClosed;
                if (hadTurn)
                {
                    _free.Release();
                }
            }
        }
    }
}
