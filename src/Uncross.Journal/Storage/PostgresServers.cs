using System.Data;
using System.Runtime.ExceptionServices;
using Npgsql;

namespace Uncross.Journal;

/// <summary>
/// Chooses one of a URL's servers, and makes the connections to it. Npgsql's own choice would try a vanished host again
/// every few seconds, in the way of a commit, and would take an old primary that has come back for the real one.
/// </summary>
public sealed class PostgresServers
{
    // With these sizes, five nodes stay within the server's default limit of 100 connections.
    private const int MaxConnections = 11;
    private const int MemberConnections = 3;
    private const int SnapshotConnections = 3;

    // A node takes a connection that is silent for this long to be dead. A run or a reader can wait longer.
    private const int NodeCommandSeconds = 4;
    private const int SessionCommandSeconds = 3;
    private const int PatientCommandSeconds = 30;

    private readonly PostgresUrl _url;
    private readonly JournalAccess _access;
    private volatile Pools _pools;
    private string _latestTimeline = "";

    internal PostgresServers(PostgresUrl url, JournalAccess access)
    {
        _url = url;
        _access = access;
        _pools = new Pools(url.Servers[0], access);
    }

    /// <summary>A pooled connection for records. The caller opens it.</summary>
    public NpgsqlConnection NewConnection() => Guarded(new NpgsqlConnection(_pools.Records));

    /// <summary>
    /// Snapshots have a pool of their own. Akka saves any number at once, and a commit must not queue behind them.
    /// </summary>
    public NpgsqlConnection NewSnapshotConnection() => Guarded(new NpgsqlConnection(_pools.Snapshots));

    /// <summary>Members' sessions have a pool too, so that they and the journal never wait for each other.</summary>
    internal NpgsqlConnection NewMemberConnection() => Guarded(new NpgsqlConnection(_pools.Members));

    /// <summary>
    /// For a lock, which must end when its connection is closed, or soon after this machine has gone.
    /// </summary>
    internal NpgsqlConnection OpenSession() => OpenSession(_pools);

    internal bool IsCurrent(NpgsqlConnection session) =>
        (session.Host, session.Port) == (_pools.Server.Host, _pools.Server.Port);

    /// <summary>Asks every server what it is, and turns to the best. A writer takes only a primary.</summary>
    internal void Choose()
    {
        Clear();
        var asking = _url.Servers.Select(AskOnOwnThread).ToList();
        var answers = asking.ConvertAll(answer => answer.GetAwaiter().GetResult());
        var chosen = Best(answers) ?? throw NoSuitableServer(answers);
        var settings = new NpgsqlConnectionStringBuilder(chosen.Server.ConnectionString);
        if (chosen.SynchronousCommit is "off" or "local")
        {
            settings.Options += " -c synchronous_commit=on";
        }

        _latestTimeline = chosen.Timeline;
        _pools = new Pools(settings, _access);
    }

    /// <summary>Closes the idle connections. Those in use are closed when they come back.</summary>
    internal void Clear()
    {
        foreach (var pool in new[] { _pools.Records, _pools.Snapshots, _pools.Members })
        {
            using var pooled = new NpgsqlConnection(pool);
            NpgsqlConnection.ClearPool(pooled);
        }
    }

    private static NpgsqlConnection OpenSession(Pools pools)
    {
        var session = new NpgsqlConnection(pools.Sessions);
        try
        {
            session.Open();
            session.Execute(
                "SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3");
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    // PostgreSQL reports success, with only a warning, for a commit whose wait for the standby was cancelled. Npgsql
    // swallows what a notice's handler throws, so the failure is raised when the connection is closed.
    private NpgsqlConnection Guarded(NpgsqlConnection connection)
    {
        var isUnreplicated = false;
        connection.Notice += (_, said) => isUnreplicated |= said.Notice.Routine == "SyncRepWaitForLSN";
        connection.StateChange += (_, change) =>
        {
            if (connection.FullState == ConnectionState.Broken)
            {
                // The others have probably gone silent too, and each would take its own time-out to show it.
                Clear();
            }
            else if (change.CurrentState == ConnectionState.Closed && isUnreplicated)
            {
                isUnreplicated = false;
                throw new IOException("The wait for the synchronous standby was cancelled");
            }
        };
        return connection;
    }

    // A socket's reply may need a pool thread to deliver it, so a question must not wait on one.
    private Task<Answer> AskOnOwnThread(NpgsqlConnectionStringBuilder server) => Task.Factory.StartNew(
        () => Ask(server), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private Answer Ask(NpgsqlConnectionStringBuilder server)
    {
        try
        {
            using var session = OpenSession(new Pools(server, _access));
            var isPrimary = session.Scalar("SHOW transaction_read_only") is "off";

            // Each promotion starts a later timeline. It is not asked of a lone server, which may refuse to say.
            var timeline = isPrimary && _url.Servers.Count > 1
                ? (string)session.Scalar("SELECT left(pg_walfile_name(pg_current_wal_lsn()), 8)")!
                : "";
            return new Answer(server, isPrimary, timeline, (string)session.Scalar("SHOW synchronous_commit")!);
        }
        catch (Exception error) when (JournalDatabase.IsFailure(error))
        {
            return new Answer(server) { Failure = error };
        }
    }

    private Answer? Best(List<Answer> answers)
    {
        var standby = answers.Find(answer => answer is { IsPrimary: false, Failure: null });
        var primary = answers
            .Where(answer => answer.IsPrimary && string.CompareOrdinal(answer.Timeline, _latestTimeline) >= 0)
            .MaxBy(answer => answer.Timeline, StringComparer.Ordinal);
        return (_access, _url.Wanted) switch
        {
            (not JournalAccess.Read, WantedServer.Standby) =>
                throw new JournalRefusedException("The PostgreSQL URL asks for a standby, which cannot be written to."),
            (not JournalAccess.Read, _) or (_, WantedServer.Primary) => primary,
            (_, WantedServer.Standby) => standby,
            (_, WantedServer.PreferStandby) => standby ?? primary,
            _ => primary ?? standby,
        };
    }

    private JournalException NoSuitableServer(List<Answer> answers)
    {
        // A refusal, such as a wrong password or a missing database, tells the user more than a list of servers.
        var failures = answers.Select(answer => answer.Failure);
        var failure = answers.Count == 1
            ? answers[0].Failure
            : failures.FirstOrDefault(error => error is PostgresException { IsTransient: false });
        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        var wanted = _url.Wanted == WantedServer.Standby ? "standby" : "primary";
        var states = string.Join("; ", answers.Select(Describe));
        return new JournalException($"{_url.WithoutPassword} has no {wanted}: {states}.");
    }

    private string Describe(Answer answer) => PostgresUrl.AddressOf(answer.Server) + answer switch
    {
        { Failure: { } error } => $" cannot be reached ({error.GetBaseException().Message})",
        { IsPrimary: false } => " is read-only",
        _ when _url.Wanted == WantedServer.Standby => " is a primary",
        _ => " is a primary that has been replaced",
    };

    private sealed record Answer(
        NpgsqlConnectionStringBuilder Server,
        bool IsPrimary = false,
        string Timeline = "",
        string SynchronousCommit = "")
    {
        public Exception? Failure { get; init; }
    }

    /// <summary>The connection strings for one server. Npgsql keeps a pool for each.</summary>
    private sealed class Pools
    {
        public Pools(NpgsqlConnectionStringBuilder server, JournalAccess access)
        {
            var isNode = access is JournalAccess.WriteAlone or JournalAccess.WriteShared;
            Server = server;
            Records = new NpgsqlConnectionStringBuilder(server.ConnectionString)
            {
                MaxPoolSize = MaxConnections,
                MaxAutoPrepare = 20,
                CommandTimeout = isNode ? NodeCommandSeconds : PatientCommandSeconds,

                // A command that times out must fail. By default Npgsql cancels it, and may then report success.
                CancellationTimeout = -1,
            }.ConnectionString;
            Snapshots = new NpgsqlConnectionStringBuilder(Records)
            {
                MaxPoolSize = SnapshotConnections,
                Timeout = 60,
                CommandTimeout = PatientCommandSeconds,
            }.ConnectionString;
            Members = new NpgsqlConnectionStringBuilder(Records) { MaxPoolSize = MemberConnections }.ConnectionString;
            Sessions = new NpgsqlConnectionStringBuilder(Records)
            {
                Pooling = false,
                CommandTimeout = isNode ? SessionCommandSeconds : PatientCommandSeconds,
            }.ConnectionString;
        }

        public NpgsqlConnectionStringBuilder Server { get; }

        public string Records { get; }

        public string Snapshots { get; }

        public string Members { get; }

        public string Sessions { get; }
    }
}
