using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence;
using Akka.Persistence.Sql.Snapshot;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>
/// Loads the latest intact snapshot, and fails if the database does. The plugin's own loading would either fail for
/// good on a damaged snapshot, or with <c>snapshot-is-optional</c> replay the whole history after one dropped
/// connection.
/// </summary>
internal sealed class CheckedSnapshotStore(Config config) : SqlSnapshotStore(config)
{
    private readonly Source _source = Context.System.Settings.Setup.Get<Source>().Value;

    protected override Task<SelectedSnapshot?> LoadAsync(
        string persistenceId, SnapshotSelectionCriteria criteria, CancellationToken cancellationToken) =>
        Task.Run(() => Load(persistenceId, criteria.MaxSequenceNr), cancellationToken);

    private SelectedSnapshot? Load(string stream, long upTo)
    {
        var snapshot = _source.Journal.LatestSnapshot(
            stream, upTo, damage => _source.Log.SnapshotPassedOver(Streams.Describe(stream), damage.Finding));
        return snapshot is null
            ? null
            : new SelectedSnapshot(new SnapshotMetadata(stream, snapshot.Number, default), snapshot);
    }

    internal sealed class Source(JournalReader journal, ILogger log) : Setup
    {
        public JournalReader Journal => journal;

        public ILogger Log => log;
    }
}
