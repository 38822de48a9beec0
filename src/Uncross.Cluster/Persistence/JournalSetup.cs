using System.Data;
using System.Data.Common;
using Akka.Hosting;
using Akka.Persistence.Sql.Config;
using Akka.Persistence.Sql.Hosting;
using LinqToDB;
using LinqToDB.Common;
using LinqToDB.DataProvider.PostgreSQL;
using LinqToDB.Interceptors;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>Points Akka.Persistence.Sql at a journal's database. Its tuning is in akka.conf.</summary>
internal static class JournalSetup
{
    public const string ClockPlugin = "akka.persistence.journal.clock";

    // No more recoveries than the connections of a node's pool, with room for the writes.
    private const string OnPostgres = """
        akka.persistence {
          journal.sql.event-adapters.members = "Uncross.Cluster.MemberTagger, Uncross.Cluster"
          journal.sql.event-adapter-bindings { "Uncross.Journal.JournalRecord, Uncross.Journal" = members }
          max-concurrent-recoveries = 10
        }
        """;

    // SQLite has no pool of connections to share out, and symbols that start together share their first commit.
    private const string OnSqlite = """
        akka.persistence {
          journal.sql.class = "Uncross.Cluster.SqliteWriteJournal, Uncross.Cluster"
          max-concurrent-recoveries = 100
        }
        """;

    public static AkkaConfigurationBuilder WithJournal(
        this AkkaConfigurationBuilder akka, JournalDatabase database, ILogger log)
    {
        akka.WithPlugin(database, log);
        return database is SqliteJournal sqlite
            ? akka.AddSetup(new SqliteWriteJournal.Source(sqlite)).AddHocon(OnSqlite, HoconAddMode.Prepend)
            : akka.AddHocon(OnPostgres, HoconAddMode.Prepend);
    }

    /// <summary>The plugin with its own way of writing rows.</summary>
    public static AkkaConfigurationBuilder WithPlugin(
        this AkkaConfigurationBuilder akka, JournalDatabase database, ILogger log)
    {
        akka.AddSetup(new CheckedSnapshotStore.Source(new JournalReader(database), log));
        return database is PostgresJournal postgres
            ? akka.WithPostgres(postgres.Servers)
            : akka.WithSqlite((SqliteJournal)database);
    }

    private static AkkaConfigurationBuilder WithPostgres(this AkkaConfigurationBuilder akka, PostgresServers servers)
    {
        // The plugin needs the provider's name, and a connection factory needs the provider itself.
        var postgres = new DataOptions()
            .UseProvider(ProviderName.PostgreSQL95)
            .UseDataProvider(PostgreSQLTools.GetDataProvider(PostgreSQLVersion.v95));
        var records = new PluginSettings(
            ProviderName.PostgreSQL95,
            postgres.UseConnectionFactory(_ => servers.NewConnection()),
            IsolationLevel.ReadCommitted);
        var snapshots = records with { Data = postgres.UseConnectionFactory(_ => servers.NewSnapshotConnection()) };
        return akka
            .WithSqlPersistence(records.Journal(new()), snapshots.Snapshots())
            .WithSqlPersistence(records.Journal(new(isDefaultPlugin: false, identifier: "clock")));
    }

    private static AkkaConfigurationBuilder WithSqlite(this AkkaConfigurationBuilder akka, SqliteJournal database)
    {
        // At any other level the driver takes the write lock at once. In WAL mode a reader still sees only what is
        // committed.
        var file = new DataOptions()
            .UseConnectionString(ProviderName.SQLiteMS, database.ConnectionString)
            .UseInterceptor(new SqliteConnections());
        var records = new PluginSettings(
            ProviderName.SQLiteMS,
            file.UseInterceptor(new SqliteWrites(database.Turns)),
            IsolationLevel.ReadUncommitted);

        // Snapshots first queue among themselves. With more in line a commit would wait too long, and with fewer they
        // would fall behind.
        var inLine = new WriteTurns(patience: TimeSpan.FromMinutes(1), atOnce: 64);
        var snapshots = records with { Data = file.UseInterceptor(new SqliteWrites(inLine, database.Turns)) };
        return akka.WithSqlPersistence(records.Journal(new()), snapshots.Snapshots());
    }

    private sealed record PluginSettings(string Provider, DataOptions Data, IsolationLevel Isolation)
    {
        public SqlJournalOptions Journal(SqlJournalOptions options)
        {
            options.ProviderName = Provider;
            options.DataOptions = Data.UseInterceptor(new WholeTexts());
            options.ReadIsolationLevel = Isolation;
            options.WriteIsolationLevel = Isolation;
            options.AutoInitialize = false;
            options.TagStorageMode = TagMode.Csv;

            // The plugin would stamp rows with the id of the node, not of the actor, and take a shard that moves back
            // for a second writer.
            options.DatabaseOptions = JournalDatabaseOptions.Default;
            options.DatabaseOptions.JournalTable!.UseWriterUuidColumn = false;
            return options;
        }

        public SqlSnapshotOptions Snapshots() => new()
        {
            ProviderName = Provider,
            DataOptions = Data,
            AutoInitialize = false,
            ReadIsolationLevel = Isolation,
            WriteIsolationLevel = Isolation,
        };
    }

    /// <summary>
    /// The plugin declares the column <c>tags</c> as 100 characters, and a driver cuts a parameter to its declared
    /// size. The members past the cut would be missing from the member index.
    /// </summary>
    private sealed class WholeTexts : CommandInterceptor
    {
        public override DbCommand CommandInitialized(CommandEventData eventData, DbCommand command)
        {
            foreach (DbParameter parameter in command.Parameters)
            {
                if (parameter.Value is string text && parameter.Size > 0)
                {
                    parameter.Size = Math.Max(parameter.Size, text.Length);
                }
            }

            return command;
        }
    }

    private sealed class SqliteWrites(params WriteTurns[] queues) : CommandInterceptor
    {
        public override async Task<Option<int>> ExecuteNonQueryAsync(
            CommandEventData eventData, DbCommand command, Option<int> result, CancellationToken cancellationToken)
        {
            foreach (var turns in queues)
            {
                await turns.TakeAsync(command.Connection!, cancellationToken);
            }

            return result;
        }
    }

    private sealed class SqliteConnections : ConnectionInterceptor
    {
        // SQLite's driver never really awaits. Without this the plugin's stream is blocked by each write, and gathers
        // no batch meanwhile.
        public override async Task ConnectionOpeningAsync(
            ConnectionEventData eventData, DbConnection connection, CancellationToken cancellationToken) =>
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);

        public override Task ConnectionOpenedAsync(
            ConnectionEventData eventData, DbConnection connection, CancellationToken cancellationToken)
        {
            ConnectionOpened(eventData, connection);
            return Task.CompletedTask;
        }

        public override void ConnectionOpened(ConnectionEventData eventData, DbConnection connection) =>
            connection.Execute(SqliteJournal.ConnectionSettings);
    }
}
