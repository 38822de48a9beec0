using System.Buffers.Binary;
using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// What a symbol remembers so that nothing is applied twice: each sender's last batch, and its latest idempotency keys.
/// </summary>
internal sealed class Receipts
{
    public const int MaxKeys = 100_000;

    // Each start of a node is a new sender, so the 65th from last is long gone.
    private const int MaxSenders = 64;

    private readonly OrderedDictionary<ulong, Delivery> _senders = [];
    private readonly Dictionary<UInt128, long> _records = [];
    private readonly Queue<UInt128> _keysByAge = [];
    private readonly SessionReceipts _sessions = new();

    /// <summary>The sender's last batch, if this one is no newer.</summary>
    public Delivery? Repeated(Submit batch) =>
        _senders.TryGetValue(batch.Sender, out var last) && batch.Number <= last.Number ? last : null;

    /// <summary>The record that holds the first answer to this request's key.</summary>
    public long? RecordOf(Request request)
    {
        if (!request.Remembered)
        {
            return null;
        }

        // Journal format 1 kept sessions' keys among the others.
        if (_records.TryGetValue(Pack(request.Key), out var record))
        {
            return record;
        }

        return request.Origin is { } origin ? _sessions.RecordOf(origin, request.Key) : null;
    }

    public bool IsStale(Request request) =>
        request is { Remembered: true, Origin: { } origin } && _sessions.IsStale(origin);

    public void Add(Delivery delivery)
    {
        _senders.Remove(delivery.Sender);
        _senders.Add(delivery.Sender, delivery);
        if (_senders.Count > MaxSenders)
        {
            _senders.RemoveAt(0);
        }
    }

    public void Add(Receipt receipt)
    {
        if (receipt is { Remembered: true, Origin: not null })
        {
            _sessions.Add(receipt);
        }
        else if (receipt.Remembered && _records.TryAdd(Pack(receipt.Key), receipt.Record))
        {
            _keysByAge.Enqueue(Pack(receipt.Key));
            if (_keysByAge.Count > MaxKeys)
            {
                _records.Remove(_keysByAge.Dequeue());
            }
        }
    }

    public void WriteTo(Commit snapshot)
    {
        snapshot.Deliveries.AddRange(_senders.Values);
        snapshot.Receipts.AddRange(_sessions.ForSnapshot);
        snapshot.Receipts.AddRange(
            _keysByAge.Select(key => new Receipt { Key = Unpack(key), Remembered = true, Record = _records[key] }));
    }

    private static UInt128 Pack(ByteString key) => BinaryPrimitives.ReadUInt128LittleEndian(key.Span);

    private static ByteString Unpack(UInt128 key)
    {
        Span<byte> bytes = stackalloc byte[16];
        BinaryPrimitives.WriteUInt128LittleEndian(bytes, key);
        return ByteString.CopyFrom(bytes);
    }
}
