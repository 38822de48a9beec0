using System.Buffers.Binary;
using System.Security.Cryptography;
using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// What the clock keeps of each <c>cancelAll</c> and <c>unlock</c> for every symbol: the lock-outs that a new listing
/// must be given, and the latest keys, so that a repeat changes nothing.
/// </summary>
internal sealed class KillSwitchUses
{
    private const int MaxKeys = 10_000;

    private readonly Dictionary<ByteString, KillSwitchUse> _byKey = [];
    private readonly Queue<KillSwitchUse> _byAge = [];
    private StandingLockOuts _standing = new();
    private int _day;

    /// <summary>Tells one set of lock-outs from another.</summary>
    public static ulong DigestOf(IEnumerable<CancelAll> lockOuts) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Inputs.Encode(lockOuts).Span));

    public IEnumerable<CancelAll> StandingOn(int day) => day == _day ? _standing.All : [];

    public KillSwitchUse? FirstWith(ByteString key) => _byKey.GetValueOrDefault(key);

    public void Add(KillSwitchUse use)
    {
        if (use.Day > _day)
        {
            _day = use.Day;
            _standing = new StandingLockOuts();
        }

        Inputs.Decode(use.Input).ForEach(_standing.Note);
        var remembered = new KillSwitchUse { Key = use.Key, Fingerprint = use.Fingerprint, Listed = use.Listed };
        if (!use.Key.IsEmpty && _byKey.TryAdd(use.Key, remembered))
        {
            _byAge.Enqueue(remembered);
            if (_byAge.Count > MaxKeys)
            {
                _byKey.Remove(_byAge.Dequeue().Key);
            }
        }
    }

    public IEnumerable<KillSwitchUse> Whole() =>
        _standing.All.Select(lockOut => new KillSwitchUse { Day = _day, Input = Inputs.Encode(lockOut) })
            .Concat(_byAge);
}
