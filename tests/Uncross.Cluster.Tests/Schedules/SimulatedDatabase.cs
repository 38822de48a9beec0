using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;

namespace Uncross.Cluster.Tests;

/// <summary>PostgreSQL as the actors meet it: its unique index and its trigger, its delays and its failures.</summary>
internal sealed class SimulatedDatabase(Network network, bool confirmsAnyHead) : IHeadChecks
{
    private readonly List<IPersistentRepresentation> _log = [];

    /// <summary>What was stored and then lost, when the database went back.</summary>
    public List<JournalRecord> Lost { get; } = [];

    public int Length => _log.Count;

    public List<JournalRecord> RecordsOf(Symbol symbol) => [.. RowsOf(Streams.Of(symbol)).Select(RecordIn)];

    public void GoBack(int records)
    {
        var kept = Math.Max(0, _log.Count - records);
        Lost.AddRange(_log.Skip(kept).Select(RecordIn));
        _log.RemoveRange(kept, _log.Count - kept);
    }

    public void Write(WriteMessages write)
    {
        var row = ((IEnumerable<IPersistentRepresentation>)write.Messages.Single().Payload).Single();
        if (network.Has(Fault.AbandonedWrite))
        {
            // The node has given up on it, and it may land all the same, even after the next life has begun.
            network.Later(() => Answer(write, row, isStored: false));
            network.Later(
                () => network.Later(() => _ = network.Fails(0.7) && TryStore(row), Fault.LateWrite), Fault.LateWrite);
            return;
        }

        network.Later(Store, Fault.LateWrite);

        void Store()
        {
            var isStored = TryStore(row);
            network.Later(() => Answer(write, row, isStored && !network.Has(Fault.UnconfirmedWrite)));
        }
    }

    public void Replay(ReplayMessages replay) => network.Later(() =>
    {
        var rows = RowsOf(replay.PersistenceId).ToList();
        network.Later(() =>
        {
            var fails = network.Has(Fault.FailedRead);
            foreach (var row in fails ? rows.Take(rows.Count / 2) : rows)
            {
                replay.PersistentActor.Tell(new ReplayedMessage(row));
            }

            replay.PersistentActor.Tell(
                fails ? new ReplayMessagesFailure(new IOException("failed")) : new RecoverySuccess(rows.Count));
        });
    });

    public Task<bool> IsLastAsync(StreamHead head)
    {
        var answer = new TaskCompletionSource<bool>();
        network.Later(() =>
        {
            var isLast = confirmsAnyHead || LastHashOf(head.Stream) == head.Hash;
            var fails = network.Has(Fault.FailedRead);
            network.Later(
                () => _ = fails ? answer.TrySetException(new IOException("failed")) : answer.TrySetResult(isLast));
        });
        return answer.Task;
    }

    public long LastClockRecord() => 1;

    private static JournalRecord RecordIn(IPersistentRepresentation row) => (JournalRecord)row.Payload;

    private static void Answer(WriteMessages write, IPersistentRepresentation row, bool isStored)
    {
        var failure = new IOException("failed");
        write.PersistentActor.Tell(isStored ? WriteMessagesSuccessful.Instance : new WriteMessagesFailed(failure, 1));
        write.PersistentActor.Tell(isStored
            ? new WriteMessageSuccess(row, write.ActorInstanceId)
            : new WriteMessageFailure(row, failure, write.ActorInstanceId));
    }

    private IEnumerable<IPersistentRepresentation> RowsOf(string stream) =>
        _log.Where(row => row.PersistenceId == stream);

    private ByteString LastHashOf(string stream) =>
        RowsOf(stream).Select(RecordIn).LastOrDefault()?.Hash ?? ByteString.Empty;

    private bool TryStore(IPersistentRepresentation row)
    {
        var follows = RecordIn(row).Entry.PreviousHash == LastHashOf(row.PersistenceId);
        if (follows)
        {
            _log.Add(row.WithPayload(JournalRecord.Open(RecordIn(row).Bytes)));
        }

        return follows;
    }
}
