using System.Buffers;
using System.Diagnostics;
using System.IO.Pipelines;

namespace Uncross.Boe;

/// <summary>
/// Cuts a connection's bytes into messages. When the session is behind it stops reading, and TCP holds the sender back.
/// </summary>
internal sealed class Inbox : IAsyncDisposable
{
    private const int ReadSize = 16 * 1024;

    private readonly Pipe _pipe = new(new PipeOptions(
        pauseWriterThreshold: 4 * Frame.MaxLength,
        resumeWriterThreshold: 2 * Frame.MaxLength,
        useSynchronizationContext: false));

    private readonly byte[] _message = new byte[Frame.MaxLength];
    private readonly CancellationTokenSource _done = new();
    private readonly Task _reading;
    private long _receivedAt = Stopwatch.GetTimestamp();
    private long _bytesReceived;

    public Inbox(Connection connection, Action wake) => _reading = ReadAllAsync(connection, wake);

    /// <summary>The <see cref="Stopwatch"/> time at which bytes last came.</summary>
    public long ReceivedAt => Volatile.Read(ref _receivedAt);

    public long BytesReceived => Volatile.Read(ref _bytesReceived);

    public long BytesTaken { get; private set; }

    public bool HasBytes => BytesTaken < BytesReceived;

    /// <summary>Whether the last <see cref="Next"/> found that the peer has closed the connection.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Whether it has met bytes that cannot start a message. Nothing after them can be found.</summary>
    public bool IsGarbled { get; private set; }

    /// <summary>The next whole message, which lasts until the next call. Empty if none has come.</summary>
    public ReadOnlySpan<byte> Next()
    {
        if (!_pipe.Reader.TryRead(out var read))
        {
            return [];
        }

        var length = LengthOfFirst(read.Buffer);
        read.Buffer.Slice(0, length).CopyTo(_message);
        _pipe.Reader.AdvanceTo(read.Buffer.GetPosition(length));
        BytesTaken += length;
        HasEnded = length == 0 && read.IsCompleted;
        return _message.AsSpan(0, length);
    }

    public async ValueTask DisposeAsync()
    {
        await _done.CancelAsync();
        await _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _pipe.Reader.CompleteAsync();
        _done.Dispose();
    }

    /// <summary>0 unless the bytes start with a whole message.</summary>
    private int LengthOfFirst(in ReadOnlySequence<byte> bytes)
    {
        if (bytes.Length < Frame.PrefixLength)
        {
            return 0;
        }

        bytes.Slice(0, Frame.PrefixLength).CopyTo(_message);
        var length = Frame.LengthOf(_message);
        IsGarbled = length is null;
        return length <= bytes.Length ? length.Value : 0;
    }

    private async Task ReadAllAsync(Connection connection, Action wake)
    {
        try
        {
            while (await connection.ReadAsync(_pipe.Writer.GetMemory(ReadSize), _done.Token) is > 0 and var count)
            {
                _pipe.Writer.Advance(count);
                Volatile.Write(ref _receivedAt, Stopwatch.GetTimestamp());
                Interlocked.Add(ref _bytesReceived, count);

                // The bytes can be read at once, but the flush ends only when there is room for more.
                var flushed = _pipe.Writer.FlushAsync(_done.Token);
                wake();
                await flushed;
            }
        }
        finally
        {
            await _pipe.Writer.CompleteAsync();
            wake();
        }
    }
}
