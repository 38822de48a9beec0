namespace Uncross.Pitch;

/// <summary>
/// Numbers messages, puts a Time message before each new second, and packs them into blocks that fit one Ethernet
/// frame.
/// </summary>
/// <param name="first">The first message's number. 0 gives every block sequence 0, as in a snapshot.</param>
internal sealed class PitchUnit(Action<byte[]> send, byte unit = 1, uint first = 1)
{
    // So short a block can never hold more messages than its count has room for.
    private const int MaxBlockLength = 1400;

    private readonly List<PitchMessage> _waiting = [];
    private readonly bool _isSequenced = first > 0;
    private int _length = PitchCodec.HeaderLength;
    private uint _sequence = first;
    private Moment? _second;

    /// <summary>Whether its Time messages also give the seconds since 1970.</summary>
    public bool HasEpoch { get; init; }

    public void Add(in TimedMessage timed)
    {
        AdvanceTo(timed.At);
        Pack(timed.Message with { Time = NanosecondsOf(timed.At) });
    }

    /// <summary>Sends a Time message, unless the last one was for that second.</summary>
    public void AdvanceTo(Moment at)
    {
        var second = at with { Time = new TimeOfDay(at.Time.Nanoseconds - NanosecondsOf(at)) };
        if (second != _second)
        {
            _second = second;
            Pack(new PitchMessage(PitchType.Time) { Time = SecondsOf(at), Epoch = HasEpoch ? EpochOf(at) : 0 });
        }
    }

    public void AddTimeReference(Moment at) => Pack(new PitchMessage(PitchType.TimeReference)
    {
        Epoch = EpochOf(Moment.StartOf(at.Date)),
        Seconds = SecondsOf(at),
        Time = NanosecondsOf(at),
        Date = (uint)((at.Date.Year * 10_000) + (at.Date.Month * 100) + at.Date.Day),
    });

    /// <summary>Makes the next message come with a Time message, for a reader that has just joined.</summary>
    public void RepeatTime() => _second = null;

    public void Flush()
    {
        if (_waiting.Count > 0)
        {
            send(PitchCodec.Write(new PitchBlock(unit, _sequence, _waiting)));
            _sequence = _isSequenced ? unchecked(_sequence + (uint)_waiting.Count) : 0;
            _waiting.Clear();
            _length = PitchCodec.HeaderLength;
        }
    }

    /// <summary>
    /// An empty block, which carries the next sequence number. Call it only after <see cref="Flush"/>.
    /// </summary>
    public byte[] Heartbeat() => PitchCodec.Write(new PitchBlock(unit, _sequence, []));

    /// <summary>Adds a message as it is.</summary>
    public void Pack(in PitchMessage message)
    {
        var length = MessageLayout.Of(message).Length;
        if (_length + length > MaxBlockLength)
        {
            Flush();
        }

        _waiting.Add(message);
        _length += length;
    }

    private static uint SecondsOf(Moment at) => (uint)(at.Time.Nanoseconds / TimeOfDay.NanosecondsPerSecond);

    private static uint NanosecondsOf(Moment at) => (uint)(at.Time.Nanoseconds % TimeOfDay.NanosecondsPerSecond);

    private static uint EpochOf(Moment at) =>
        (uint)Math.Clamp(EasternTime.InstantOf(at.Date, at.Time).ToUnixTimeSeconds(), 1, uint.MaxValue);
}
