using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>
/// The keys of requests from members' sessions. A session numbers its requests and says how far it has its answers, so
/// a symbol keeps only the keys above that, and takes nothing below it.
/// </summary>
internal sealed class SessionReceipts
{
    private const int MaxSessions = 2000;

    // The one whose numbering began longest ago is first.
    private readonly OrderedDictionary<string, Unanswered> _sessions = [];

    /// <summary>Each holds just enough for <see cref="Add"/> to restore it.</summary>
    public IEnumerable<Receipt> ForSnapshot => _sessions.SelectMany(pair => pair.Value.Receipts(pair.Key));

    /// <summary>Whether it comes from a node that has since lost the session to another.</summary>
    public bool IsStale(Origin origin) =>
        _sessions.TryGetValue(origin.Session, out var session)
        && (origin.Epoch, origin.Number).CompareTo((session.Epoch, session.AnsweredBelow)) < 0;

    public long? RecordOf(Origin origin, ByteString key) => _sessions.GetValueOrDefault(origin.Session)?.RecordOf(key);

    public void Add(Receipt receipt)
    {
        var origin = receipt.Origin;
        if (!_sessions.TryGetValue(origin.Session, out var session) || session.Epoch < origin.Epoch)
        {
            session = new Unanswered(origin.Epoch);
            _sessions.Remove(origin.Session);
            _sessions.Add(origin.Session, session);
        }

        session.Add(receipt);
        if (_sessions.Count > MaxSessions)
        {
            _sessions.RemoveAt(0);
        }
    }

    private sealed class Unanswered(long epoch)
    {
        private readonly Queue<(ByteString Key, ulong Number)> _byAge = [];
        private readonly Dictionary<ByteString, long> _records = [];

        public long Epoch => epoch;

        public ulong AnsweredBelow { get; private set; }

        public long? RecordOf(ByteString key) => _records.TryGetValue(key, out var record) ? record : null;

        public void Add(Receipt receipt)
        {
            AnsweredBelow = Math.Max(AnsweredBelow, receipt.Origin.AnsweredBelow);
            while (_byAge.TryPeek(out var oldest) && oldest.Number < AnsweredBelow)
            {
                _records.Remove(_byAge.Dequeue().Key);
            }

            if (_records.TryAdd(receipt.Key, receipt.Record))
            {
                _byAge.Enqueue((receipt.Key, receipt.Origin.Number));
            }
        }

        public IEnumerable<Receipt> Receipts(string session) => _byAge.Select(kept => new Receipt
        {
            Key = kept.Key,
            Remembered = true,
            Record = _records[kept.Key],
            Origin = new() { Session = session, Epoch = epoch, Number = kept.Number, AnsweredBelow = AnsweredBelow },
        });
    }
}
