using Akka.Actor;
using Akka.Persistence;

namespace Uncross.Cluster;

/// <summary>
/// A persistent actor whose records form a hash chain. It stops at any fault of its journal, because its state may be
/// ahead of what is stored, and a failed write may have been stored after all. When it starts again it reads which,
/// and the senders ask again.
/// </summary>
/// <remarks>
/// On PostgreSQL two instances of one actor may overlap, or the database may go back. So an instance first writes a
/// takeover record, after which no write of an earlier one can land. It answers a request only after a write, or after
/// a check that its last record is still the stream's last. That write or check begins after the request has arrived.
/// </remarks>
internal abstract class ChainedActor : UntypedPersistentActor
{
    private readonly SnapshotSpacing _spacing = new();
    private readonly LossCheck _lossCheck;
    private bool _hasStored;
    private long _lastSeq;
    private int _snapshotsInFlight;

    protected ChainedActor(string stream, NodeServices node)
    {
        PersistenceId = stream;
        Node = node;
        Chain = new Chain(stream);
        LastStored = Chain.Head;
        _lossCheck = node.LossDetector.CheckOf(stream);
    }

    public sealed override string PersistenceId { get; }

    protected NodeServices Node { get; }

    /// <summary>Its end includes a record that is still being written.</summary>
    protected Chain Chain { get; }

    /// <summary>The last record that the journal is known to have.</summary>
    protected StreamHead LastStored { get; private set; }

    /// <summary>An empty stream has no earlier owner: whichever instance writes its first record owns it.</summary>
    protected bool MustTakeOver =>
        Node.Heads is not null && Node.Settings.WritesTakeovers && !_hasStored && LastStored.Number > 0;

    private string Description => Streams.Describe(PersistenceId);

    protected abstract void Fold(JournalRecord record);

    protected abstract void Begin();

    /// <summary>Takes each message that is not about the actor's own records and snapshots.</summary>
    protected abstract void Take(object message);

    // A switch costs an actor nothing, where Akka's Command<T> would build a table of handlers for every symbol.
    protected sealed override void OnCommand(object message)
    {
        switch (message)
        {
            case HeadChecked check:
                FinishCheck(check);
                break;
            case SaveSnapshotSuccess saved:
                SnapshotSaved(saved.Metadata);
                break;
            case SaveSnapshotFailure failure:
                SnapshotFailed(failure);
                break;
            case DeleteSnapshotSuccess or DeleteSnapshotFailure:
                // A snapshot that is left over only takes room.
                break;
            default:
                Take(message);
                break;
        }
    }

    protected sealed override void OnRecover(object message)
    {
        switch (message)
        {
            case SnapshotOffer offer:
                RecoverSnapshot((JournalRecord)offer.Snapshot);
                break;
            case JournalRecord record:
                RecoverRecord(record);
                break;
            case RecoveryCompleted:
                FinishRecovery();
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    /// <summary>Adds a record to the chain. The caller persists it, and then calls <see cref="NoteStored"/>.</summary>
    protected JournalRecord Append(Entry entry)
    {
        var record = Chain.Append(entry);
        _spacing.Recorded(record);
        return record;
    }

    protected void NoteStored(JournalRecord record)
    {
        // Only a stored takeover shows that the recovery read the primary, and not a standby that is still catching up.
        if (MustTakeOver)
        {
            _lossCheck.Finish();
        }

        _hasStored = true;
        _lastSeq = record.Entry.Commit?.LastSeq ?? 0;
        LastStored = new StreamHead { Stream = PersistenceId, Number = record.Number, Hash = record.Hash };
    }

    /// <summary>Seals the state at the chain's end, if a snapshot is due and the state can be had.</summary>
    protected JournalRecord? SnapshotIfDue(Func<Entry?> state) =>
        _spacing.IsDue && state() is { } entry ? Chain.Snapshot(_spacing.Mark(entry)) : null;

    /// <summary>
    /// Akka numbers a snapshot by the last confirmed write, so call it just as the snapshot's record is stored.
    /// </summary>
    protected void Save(JournalRecord snapshot)
    {
        _spacing.Saving(snapshot);
        CountSnapshots(1);
        SaveSnapshot(snapshot);
    }

    /// <summary>
    /// Asks the database whether this instance's last record is still the stream's last. If not, the actor stops.
    /// </summary>
    /// <param name="then">Given false if the database did not answer, which leaves the state as good as it was.</param>
    protected void CheckHead(Action<bool> then)
    {
        if (Node.Heads is not { } heads)
        {
            then(true);
            return;
        }

        var head = LastStored;
        heads.IsLastAsync(head).PipeTo(
            Self,
            success: isLast => new HeadChecked(head, isLast, then),
            failure: _ => new HeadChecked(head, null, then));
    }

    protected void StopFor(Exception cause)
    {
        Report(cause);
        Context.Stop(Self);
    }

    // Akka would carry on without the record.
    protected sealed override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => StopFor(cause);

    protected sealed override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => Report(cause);

    protected sealed override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        if (reason.GetBaseException() is InvalidDataException damage)
        {
            Report(new JournalDamagedException(PersistenceId, Chain.Length + 1, damage.Message));
        }
        else
        {
            Report(reason);
        }
    }

    protected override void PreRestart(Exception reason, object message)
    {
        Report(reason);
        base.PreRestart(reason, message);
    }

    protected override void PostStop()
    {
        CountSnapshots(-_snapshotsInFlight);
        base.PostStop();
    }

    private void RecoverSnapshot(JournalRecord snapshot)
    {
        Chain.StartAt(snapshot);
        _spacing.Recovered(snapshot);
        _lossCheck.Found(Chain, snapshot);
        Fold(snapshot);
    }

    private void RecoverRecord(JournalRecord record)
    {
        Chain.Follow(record);
        _spacing.Recorded(record);
        _lossCheck.Found(Chain, record);
        Fold(record);
    }

    private void FinishRecovery()
    {
        LastStored = Chain.Head;
        if (!MustTakeOver)
        {
            _lossCheck.Finish();
        }
        else if (!Node.Health.IsUp)
        {
            // While the standby is away each try at a takeover would leave a row on the primary, and help nobody.
            Context.Stop(Self);
            return;
        }

        Begin();
    }

    private void FinishCheck(HeadChecked check)
    {
        if (check.IsLast != false)
        {
            check.Then(check.IsLast == true);
        }
        else if (check.Head.Number < LastStored.Number)
        {
            // The later record may be this instance's own.
            CheckHead(check.Then);
        }
        else
        {
            StopFor(new JournalException($"its record {check.Head.Number} is no longer the last in the database"));
        }
    }

    private void SnapshotFailed(SaveSnapshotFailure failure)
    {
        CountSnapshots(-1);
        Node.Log.SnapshotFailed(Description, failure.Cause.Root().Message);
    }

    // After a restart, the answer about an earlier instance's snapshot may still come.
    private void CountSnapshots(int change)
    {
        change = Math.Max(change, -_snapshotsInFlight);
        _snapshotsInFlight += change;
        Node.Snapshots.Add(change);
    }

    private void SnapshotSaved(SnapshotMetadata saved)
    {
        CountSnapshots(-1);
        if (_spacing.ReplacedBy(saved.SequenceNr) is { } needless)
        {
            DeleteSnapshot(needless);
        }
    }

    private void Report(Exception cause)
    {
        if (_hasStored)
        {
            Node.LossDetector.Remember(LastStored, _lastSeq);
        }

        Node.Log.StreamStopped(Description, cause.Root().Message);
        Node.Health.Report(cause);
    }

    /// <param name="IsLast">Null if the database did not answer.</param>
    private sealed record HeadChecked(StreamHead Head, bool? IsLast, Action<bool> Then);
}
