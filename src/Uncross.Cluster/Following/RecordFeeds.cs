using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Follows symbols for this node's readers. A symbol pushes each record once it is stored and waits for nobody.
/// A reader that is slow, late or cut off misses some, and fills the gap from the journal.
/// </summary>
internal sealed class RecordFeeds(NodeServices node)
{
    public const string Name = "feeds";

    private readonly ConcurrentDictionary<string, ImmutableArray<PushedRecords>> _readers = [];
    private IActorRef _listener = ActorRefs.Nobody;

    /// <summary>Raised when a symbol has started, on any node, and when a retired series has stored a record.</summary>
    public event Action<Symbol>? Stirred;

    public void Start(ActorSystem system) =>
        _listener = system.ActorOf(Props.Create(() => new RecordListener(this)), Name);

    /// <summary>
    /// Every record from number <paramref name="first"/>, in order and without end. It waits out a failover or a lost
    /// database.
    /// </summary>
    /// <param name="shortcut">May be given a record in place of the caller, at its turn. It must not wait.</param>
    /// <exception cref="JournalWentBackException">The database has lost a record that came before.</exception>
    public async IAsyncEnumerable<JournalRecord> FollowAsync(
        Symbol symbol, long first, Action<JournalRecord>? shortcut, [EnumeratorCancellation] CancellationToken cancel)
    {
        var pushed = new PushedRecords(new StreamHead { Stream = Streams.Of(symbol), Number = first - 1 }, shortcut);
        _readers.AddOrUpdate(symbol.Name, _ => [pushed], (_, others) => others.Add(pushed));
        try
        {
            // The answer to this first request says where the journal ends.
            Renew(symbol.Name);
            var every = RecordSubscribers.RenewEvery;
            var hasHeard = false;
            await using var renewal = new Timer(_ => RenewIfNeeded(symbol, hasHeard), null, every, every);
            await foreach (var stored in pushed.ReadAllAsync(cancel))
            {
                using var records = After(pushed.Last, stored).GetEnumerator();
                while (!cancel.IsCancellationRequested && TryNext(records))
                {
                    yield return records.Current;
                }

                hasHeard = pushed.Last.Number >= stored.Number;
                if (hasHeard)
                {
                    pushed.NoteUpToDate();
                }
            }
        }
        finally
        {
            _readers.AddOrUpdate(symbol.Name, _ => [], (_, all) => all.Remove(pushed));
        }
    }

    /// <summary>A follower on this node is given the record as it is, with no message in between.</summary>
    public void Push(IActorRef follower, Stored stored, JournalRecord record)
    {
        if (follower.Equals(_listener))
        {
            Push(stored, record);
        }
        else
        {
            follower.Tell(stored, ActorRefs.NoSender);
        }
    }

    private static bool TryNext(IEnumerator<JournalRecord> records)
    {
        try
        {
            return records.MoveNext();
        }
        catch (JournalException error) when (error is not (JournalDamagedException or JournalWentBackException))
        {
            // The next push or renewal tries again from the same place.
            return false;
        }
    }

    /// <param name="last">The reader's last record, which this moves on. Its hash is empty until it is known.</param>
    private IEnumerable<JournalRecord> After(StreamHead last, Stored stored)
    {
        if (stored.Number == last.Number && (last.Hash.IsEmpty || last.Hash == stored.Hash))
        {
            last.Hash = stored.Hash;
        }
        else if (stored.Number <= last.Number && IsLost(last))
        {
            throw new JournalWentBackException(last.Stream, last.Number);
        }

        foreach (var record in UpTo(stored, last.Number + 1))
        {
            if (!last.Hash.IsEmpty && record.Entry.PreviousHash != last.Hash)
            {
                throw new JournalWentBackException(last.Stream, last.Number);
            }

            last.Number = record.Number;
            last.Hash = record.Hash;
            yield return record;
        }
    }

    // News of an earlier record may only be late, or come from an owner that has been replaced. So the journal is
    // asked.
    private bool IsLost(StreamHead last)
    {
        var hash = node.Journal.HashOf(last.Stream, last.Number);
        return hash.IsEmpty || (!last.Hash.IsEmpty && hash != last.Hash);
    }

    private IEnumerable<JournalRecord> UpTo(Stored stored, long next)
    {
        var stream = Streams.Of(stored.Symbol);
        if (stored.Record.IsEmpty || stored.Number < next)
        {
            return node.Journal.Records(stream, next, stored.Number);
        }

        var pushed = JournalRecord.Open(stored.Record.ToByteArray());
        return node.Journal.Records(stream, next, stored.Number - 1).Append(pushed);
    }

    private void Renew(string symbol)
    {
        if (!_readers.GetValueOrDefault(symbol, []).IsEmpty)
        {
            node.Symbols.Tell(new ToSymbol { Symbol = symbol, Follow = new() }, _listener);
        }
    }

    // A renewal would start a retired series again. It says so by itself when it has anything new.
    private void RenewIfNeeded(Symbol symbol, bool hasHeard)
    {
        if (!hasHeard || !node.Live.IsRetired(symbol))
        {
            Renew(symbol.Name);
        }
    }

    private void HearRecovered(Recovered recovered)
    {
        Renew(recovered.Symbol);
        Stirred?.Invoke(new Symbol(recovered.Symbol));
    }

    private void Push(Stored stored, JournalRecord? record)
    {
        foreach (var reader in _readers.GetValueOrDefault(stored.Symbol, []))
        {
            reader.Push(stored, record);
        }
    }

    private sealed class RecordListener : ReceiveActor
    {
        public RecordListener(RecordFeeds feeds)
        {
            Receive<Stored>(stored => feeds.Push(stored, record: null));
            Receive<Recovered>(feeds.HearRecovered);
        }
    }
}
