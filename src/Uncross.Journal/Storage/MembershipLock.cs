using System.Data.Common;
using Npgsql;

namespace Uncross.Journal;

/// <summary>
/// A PostgreSQL lock that every member of the cluster shares, so that a node can tell "nobody is running" from "I
/// cannot reach them". Without it, a seed that restarts behind a partition would found a second cluster on the same
/// journal.
/// </summary>
public sealed class MembershipLock(PostgresJournal journal) : IDisposable
{
    private const long Key = PostgresJournal.FirstLock + 2;

    // The server ends a session that stays idle, which frees the lock of a node that is frozen.
    private const string Expiry =
        "SELECT set_config(name, '15s', false) FROM pg_settings WHERE name = 'idle_session_timeout'";

    // Members need time to take the lock again after a restart or a promotion. A server does not say when it was
    // promoted, so on one that has ever replayed a transaction, this session's own age must do.
    private const string MembersHaveHadTime = """
        now() - pg_postmaster_start_time() > '3s' AND (pg_last_xact_replay_timestamp() IS NULL
          OR (SELECT now() - backend_start > '8s' FROM pg_stat_activity WHERE pid = pg_backend_pid()))
        """;

    private static readonly string CountLiveHolders = $"""
        SELECT count(*) FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE locktype = 'advisory' AND granted AND classid = {Key >> 32} AND objid = {Key & uint.MaxValue}
          AND datname = current_database() AND state_change > now() - interval '2s'
        """;

    private NpgsqlConnection? _session;

    /// <summary>Takes the lock if nobody has it.</summary>
    public bool TryToBeFirst() => Try(session =>
        session.Scalar($"SELECT CASE WHEN {MembersHaveHadTime} THEN pg_try_advisory_lock({Key}) END") is true
        && session.Scalar($"SELECT pg_try_advisory_lock_shared({Key}) AND pg_advisory_unlock({Key})") is true);

    /// <summary>Shares the lock, or shows that this member still lives. Call it every second or so.</summary>
    public void Hold() => Try(session => session.Scalar($"SELECT pg_try_advisory_lock_shared({Key})") is true);

    /// <summary>
    /// The nodes in any cluster that used the lock in the last two seconds, or 0 if the database is away.
    /// </summary>
    public long LiveHolders()
    {
        var holders = 0L;
        Try(session =>
        {
            holders = (long)session.Scalar(CountLiveHolders)!;
            return true;
        });
        return holders;
    }

    public void Dispose()
    {
        _session?.Dispose();
        _session = null;
    }

    private bool Try(Func<DbConnection, bool> ask)
    {
        try
        {
            if (_session is null || !journal.Servers.IsCurrent(_session))
            {
                Dispose();
                _session = journal.Servers.OpenSession();
                _session.Execute(Expiry);
            }

            return ask(_session);
        }
        catch (Exception error) when (JournalDatabase.IsFailure(error))
        {
            Dispose();
            return false;
        }
    }
}
