using Npgsql;

namespace Uncross.Journal;

/// <summary>The PostgreSQL lock that a run or a lone node holds alone, and that the nodes of a cluster share.</summary>
internal sealed class WriterLock(PostgresServers servers, bool isShared) : IDisposable
{
    public const long Key = PostgresJournal.FirstLock;

    private NpgsqlConnection? _session;
    private (int Process, DateTime Began)? _lastSession;

    public bool IsHeld => _session is not null;

    /// <summary>Takes the lock unless it is held already, and returns the connection that holds it.</summary>
    public NpgsqlConnection Acquire()
    {
        _session ??= Take();
        return _session;
    }

    public void Dispose()
    {
        _session?.Dispose();
        _session = null;
    }

    private NpgsqlConnection Take()
    {
        var session = servers.OpenSession();
        try
        {
            EndLastSession(session);
            _lastSession = session.Rows(
                "SELECT pid, backend_start FROM pg_stat_activity WHERE pid = pg_backend_pid()",
                row => (row.GetInt32(0), row.GetDateTime(1)))[0];

            // The server takes a moment to notice that the last holder was killed.
            var take = isShared ? "pg_advisory_lock_shared" : "pg_advisory_lock";
            session.Execute($"BEGIN; SET LOCAL lock_timeout = '2s'; SELECT {take}({Key}); COMMIT");
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    // A connection that went silent may still hold the lock at the server's end.
    private void EndLastSession(NpgsqlConnection session)
    {
        if (_lastSession is { } last)
        {
            session.Execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = @p0 AND backend_start = @p1",
                last.Process,
                last.Began);
        }
    }
}
