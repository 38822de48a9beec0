using System.Collections.Immutable;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence;
using Akka.Persistence.Sql.Journal;

namespace Uncross.Cluster;

/// <summary>
/// Akka.Persistence.Sql's journal, whose rows go through the file's one writer. The plugin's own way builds and parses
/// SQL for each batch, which costs several times what storing the rows does. The rows are the same, and the plugin
/// replays them.
/// </summary>
internal sealed class SqliteWriteJournal(Config config) : SqlWriteJournal(config)
{
    private readonly SqliteJournal _database = Context.System.Settings.Setup.Get<Source>().Value.Database;

    public override Task<long> ReadHighestSequenceNrAsync(
        string persistenceId, long fromSequenceNr, CancellationToken cancellationToken) =>
        _database.SettledLengthAsync(persistenceId);

    protected override async Task<IImmutableList<Exception>> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages, CancellationToken cancellationToken)
    {
        var records = new List<JournalRecord>(capacity: 1);
        foreach (var message in messages)
        {
            foreach (var persistent in (IEnumerable<IPersistentRepresentation>)message.Payload)
            {
                records.Add((JournalRecord)persistent.Payload);
            }
        }

        await _database.AppendAsync(records).ConfigureAwait(false);

        // None was rejected.
        return null!;
    }

    internal sealed class Source(SqliteJournal database) : Setup
    {
        public SqliteJournal Database => database;
    }
}
