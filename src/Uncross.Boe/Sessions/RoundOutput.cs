using System.Buffers;
using System.Diagnostics;

namespace Uncross.Boe;

/// <summary>The messages of one round, each with the optional fields that the login asked for.</summary>
internal sealed class RoundOutput(Connection connection, LoginGroups login)
{
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public int Length => _bytes.WrittenCount;

    /// <summary>The <see cref="Stopwatch"/> time at which bytes last went.</summary>
    public long SentAt { get; private set; } = Stopwatch.GetTimestamp();

    public void Add(BoeMessage message)
    {
        message.Bits = login.ReturnBitsOf(message.Type);
        _bytes.Advance(BoeCodec.Write(message, _bytes.GetSpan(BoeCodec.MaxWrittenLength)));
    }

    public void Add(ReadOnlySpan<byte> message) => _bytes.Write(message);

    /// <summary>Adds a message that is only a header.</summary>
    public void Add(MessageType type)
    {
        Frame.WriteHeader(_bytes.GetSpan(Frame.HeaderLength)[..Frame.HeaderLength], type);
        _bytes.Advance(Frame.HeaderLength);
    }

    public void Send()
    {
        if (Length > 0)
        {
            connection.Send(_bytes.WrittenSpan.ToArray());
            SentAt = Stopwatch.GetTimestamp();
            Discard();
        }
    }

    public void Discard() => _bytes.ResetWrittenCount();
}
