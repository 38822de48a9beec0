using Akka.Persistence;

namespace Uncross.Cluster;

/// <summary>
/// A persistent actor whose records form a hash chain. Whatever goes wrong with its journal, it stops: its state may be ahead of
/// what is stored, and a failed write may have been stored after all. Its next life reads which, and the senders ask again.
/// </summary>
internal abstract class ChainedActor : ReceivePersistentActor
{
    protected ChainedActor(string stream, NodeParts node)
    {
        (PersistenceId, Node, Chain) = (stream, node, new Chain(stream));
        Recover<SnapshotOffer>(offer =>
        {
            Chain.StartAt((JournalRecord)offer.Snapshot);
            Fold((JournalRecord)offer.Snapshot, isSnapshot: true);
        });
        Recover<JournalRecord>(record =>
        {
            Chain.Follow(record);
            Fold(record, isSnapshot: false);
        });
        Recover<RecoveryCompleted>(_ => Begin());
        Command<SaveSnapshotSuccess>(saved => SnapshotSaved(saved.Metadata));
        Command<SaveSnapshotFailure>(
            failure => node.Log.SnapshotFailed(Streams.Describe(stream), failure.Cause.GetBaseException().Message));
    }

    public sealed override string PersistenceId { get; }

    protected NodeParts Node { get; }

    protected Chain Chain { get; }

    protected abstract void Fold(JournalRecord record, bool isSnapshot);

    protected abstract void Begin();

    protected virtual void SnapshotSaved(SnapshotMetadata saved)
    {
    }

    protected sealed override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        // Akka would carry on without the record.
        Fail(cause);
        Context.Stop(Self);
    }

    protected sealed override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Fail(cause);

    protected sealed override void OnRecoveryFailure(Exception reason, object? message = null) => Fail(
        reason.GetBaseException() is InvalidDataException damage
            ? new JournalDamagedException(PersistenceId, Chain.Length + 1, damage.Message)
            : reason);

    protected override void PreRestart(Exception reason, object message)
    {
        Fail(reason);
        base.PreRestart(reason, message);
    }

    private void Fail(Exception cause)
    {
        Node.Log.StreamStopped(Streams.Describe(PersistenceId), cause.GetBaseException().Message);
        Node.Health.Report(cause);
    }
}
