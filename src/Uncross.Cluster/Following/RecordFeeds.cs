using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Follows symbols for this node's readers. A symbol pushes each record once it is stored and waits for nobody.
/// A reader that is slow, late or cut off misses some, and fills the gap from the journal.
/// </summary>
internal sealed class RecordFeeds(NodeServices node)
{
    public const string Name = "feeds";

    private const int RecordsHeld = 32;

    private readonly ConcurrentDictionary<string, ImmutableList<ChannelWriter<Stored>>> _readers = [];
    private IActorRef _listener = ActorRefs.Nobody;

    /// <summary>Raised when a symbol has started, on any node, and when a retired series has stored a record.</summary>
    public event Action<Symbol>? Stirred;

    public void Start(ActorSystem system) =>
        _listener = system.ActorOf(Props.Create(() => new RecordListener(this)), Name);

    /// <summary>
    /// Every record from number <paramref name="first"/>, in order and without end. It waits out a failover or a lost
    /// database.
    /// </summary>
    /// <exception cref="JournalWentBackException">The database has lost a record that came before.</exception>
    public async IAsyncEnumerable<JournalRecord> FollowAsync(
        Symbol symbol, long first, [EnumeratorCancellation] CancellationToken cancel)
    {
        var room = new BoundedChannelOptions(RecordsHeld) { FullMode = BoundedChannelFullMode.DropOldest };
        var pushed = Channel.CreateBounded<Stored>(room);
        _readers.AddOrUpdate(symbol.Name, _ => [pushed.Writer], (_, others) => others.Add(pushed.Writer));
        try
        {
            // The answer to this first request says where the journal ends.
            Renew(symbol.Name);
            var every = RecordSubscribers.RenewEvery;
            var hasHeard = false;
            await using var renewal = new Timer(_ => RenewIfNeeded(symbol, hasHeard), null, every, every);
            var last = new StreamHead { Stream = Streams.Of(symbol), Number = first - 1 };
            await foreach (var stored in pushed.Reader.ReadAllAsync(cancel))
            {
                using var records = After(last, stored).GetEnumerator();
                while (!cancel.IsCancellationRequested && TryNext(records))
                {
                    yield return records.Current;
                }

                hasHeard = last.Number >= stored.Number;
            }
        }
        finally
        {
            _readers.AddOrUpdate(symbol.Name, _ => [], (_, all) => all.Remove(pushed.Writer));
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
        if (_readers.GetValueOrDefault(symbol) is { Count: > 0 })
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

    private void Push(Stored stored) =>
        _readers.GetValueOrDefault(stored.Symbol)?.ForEach(reader => reader.TryWrite(stored));

    private sealed class RecordListener : ReceiveActor
    {
        public RecordListener(RecordFeeds feeds)
        {
            Receive<Stored>(feeds.Push);
            Receive<Recovered>(feeds.HearRecovered);
        }
    }
}
