namespace Uncross.Pitch;

/// <summary>
/// Numbers messages, puts a Time message before each new second, and packs them into blocks that fit one Ethernet
/// frame.
/// </summary>
/// <param name="isSequenced">False gives every block sequence 0, as in a snapshot.</param>
internal sealed class PitchUnit(Action<byte[]> send, bool isSequenced = true)
{
    private const byte Unit = 1;
    private const int MaxBlockLength = 1400;

    private readonly List<PitchMessage> _waiting = [];
    private int _length = PitchCodec.HeaderLength;
    private uint _sequence = isSequenced ? 1u : 0u;
    private Moment? _second;

    public void Add(in TimedMessage timed)
    {
        var (seconds, nanoseconds) = Math.DivRem(timed.At.Time.Nanoseconds, TimeOfDay.NanosecondsPerSecond);
        var second = timed.At with { Time = new TimeOfDay(timed.At.Time.Nanoseconds - nanoseconds) };
        if (second != _second)
        {
            _second = second;
            Pack(new PitchMessage(PitchType.Time) { Time = (uint)seconds });
        }

        Pack(timed.Message with { Time = (uint)nanoseconds });
    }

    /// <summary>Makes the next message come with a Time message, for a reader that has just joined.</summary>
    public void RepeatTime() => _second = null;

    public void Flush()
    {
        if (_waiting.Count > 0)
        {
            send(PitchCodec.Write(new PitchBlock(Unit, _sequence, _waiting)));
            _sequence = isSequenced ? unchecked(_sequence + (uint)_waiting.Count) : 0;
            _waiting.Clear();
            _length = PitchCodec.HeaderLength;
        }
    }

    /// <summary>
    /// An empty block, which carries the next sequence number. Call it only after <see cref="Flush"/>.
    /// </summary>
    public byte[] Heartbeat() => PitchCodec.Write(new PitchBlock(Unit, _sequence, []));

    private void Pack(in PitchMessage message)
    {
        var length = MessageLayout.Of(message.Type)!.Length;
        if (_length + length > MaxBlockLength)
        {
            Flush();
        }

        _waiting.Add(message);
        _length += length;
    }
}
