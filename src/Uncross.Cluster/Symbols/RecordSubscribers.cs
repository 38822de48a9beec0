using Akka.Actor;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>The nodes that want a symbol's records as they are stored. One that stops asking is forgotten.</summary>
internal sealed class RecordSubscribers(Symbol symbol, RecordFeeds feeds)
{
    public static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(5);

    private const int MaxPushedBytes = 512 * 1024;

    private readonly Dictionary<IActorRef, long> _until = [];

    public void Renew(IActorRef follower, StreamHead last)
    {
        _until[follower] = Environment.TickCount64 + (3 * (long)RenewEvery.TotalMilliseconds);
        follower.Tell(new Stored { Symbol = symbol.Name, Number = last.Number, Hash = last.Hash }, ActorRefs.NoSender);
    }

    public void Publish(JournalRecord record)
    {
        foreach (var (follower, until) in _until)
        {
            if (until < Environment.TickCount64)
            {
                _until.Remove(follower);
                continue;
            }

            var bytes = record.Bytes.Length <= MaxPushedBytes
                ? UnsafeByteOperations.UnsafeWrap(record.Bytes)
                : ByteString.Empty;
            var stored = new Stored
            {
                Symbol = symbol.Name,
                Number = record.Number,
                Hash = record.Hash,
                Record = bytes,
            };
            feeds.Push(follower, stored, record);
        }
    }
}
