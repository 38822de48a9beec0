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
    private const int LockOutsPerPage = 200;

    private readonly Dictionary<ByteString, KillSwitchUse> _byKey = [];
    private readonly Queue<KillSwitchUse> _byAge = [];
    private StandingLockOuts _standing = new();
    private int _day;

    /// <summary>Tells one set of lock-outs from another.</summary>
    public static ulong DigestOf(IEnumerable<CancelAll> lockOuts) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Inputs.Encode(lockOuts).Span));

    public IEnumerable<CancelAll> StandingOn(int day) => day == _day ? _standing.All : [];

    /// <summary>Whether the lock-outs with that <see cref="DigestOf"/> are exactly those that stand.</summary>
    public bool AreStanding(ulong digest, int day) => digest == DigestOf(StandingOn(day));

    public LockOutsPage PageAfter(int known, int day) =>
        new() { Inputs = Inputs.Encode(StandingOn(day).Skip(known).Take(LockOutsPerPage)) };

    public KillSwitchUse? FirstWith(ByteString key) => _byKey.GetValueOrDefault(key);

    /// <summary>The uses that are no repeats, as the clock stores them.</summary>
    public IEnumerable<KillSwitchUse> NewAmong(IEnumerable<KillSwitchUse> uses, int day, int listed) =>
        uses.Where(use => FirstWith(use.Key) is null)
            .Select(use => new KillSwitchUse(use) { Day = day, Listed = listed });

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
