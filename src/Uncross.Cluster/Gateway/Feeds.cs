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
internal sealed class Feeds(NodeParts node)
{
    public const string Name = "feeds";

    private const int RecordsHeld = 32;

    private readonly ConcurrentDictionary<string, ImmutableList<ChannelWriter<Stored>>> _readers = [];
    private IActorRef _listener = ActorRefs.Nobody;

    public void Start(ActorSystem system) => _listener = system.ActorOf(Props.Create(() => new Listener(this)), Name);

    /// <summary>
    /// Every record from number <paramref name="first"/>, in order and without end. It waits out a failover or a lost database.
    /// </summary>
    /// <exception cref="JournalWentBackException">The database has lost a record that came before.</exception>
    public async IAsyncEnumerable<JournalRecord> FollowAsync(Symbol symbol, long first, [EnumeratorCancellation] CancellationToken cancel)
    {
        var pushed = Channel.CreateBounded<Stored>(new BoundedChannelOptions(RecordsHeld) { FullMode = BoundedChannelFullMode.DropOldest });
        _readers.AddOrUpdate(symbol.Name, _ => [pushed.Writer], (_, others) => others.Add(pushed.Writer));
        try
        {
            // The first renewal asks at once, and its answer says where the journal ends.
            await using var renewal = new Timer(_ => Renew(symbol.Name), null, TimeSpan.Zero, Followers.RenewEvery);
            var last = new StreamHead { Stream = Streams.Of(symbol), Number = first - 1 };
            await foreach (var stored in pushed.Reader.ReadAllAsync(cancel))
            {
                using var records = After(last, stored).GetEnumerator();
                while (!cancel.IsCancellationRequested && TryNext(records))
                {
                    yield return records.Current;
                }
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

    // Word of an earlier record may only be late, or come from an owner that has been replaced.
    private bool IsLost(StreamHead last) =>
        node.Journal.HashOf(last.Stream, last.Number) is var hash && (hash.IsEmpty || (!last.Hash.IsEmpty && hash != last.Hash));

    private IEnumerable<JournalRecord> UpTo(Stored stored, long next) => stored.Record.IsEmpty || stored.Number < next
        ? node.Journal.Records(Streams.Of(stored.Symbol), next, stored.Number)
        : node.Journal.Records(Streams.Of(stored.Symbol), next, stored.Number - 1).Append(JournalRecord.Open(stored.Record.ToByteArray()));

    private void Renew(string symbol)
    {
        if (_readers.GetValueOrDefault(symbol) is { Count: > 0 })
        {
            node.Symbols.Tell(new ToSymbol { Symbol = symbol, Follow = new() }, _listener);
        }
    }

    private sealed class Listener : ReceiveActor
    {
        public Listener(Feeds feeds)
        {
            Receive<Stored>(stored => feeds._readers.GetValueOrDefault(stored.Symbol)?.ForEach(reader => reader.TryWrite(stored)));
            Receive<Recovered>(recovered => feeds.Renew(recovered.Symbol));
        }
    }
}
