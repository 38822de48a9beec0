using System.Buffers.Binary;
using System.Diagnostics;
using System.Threading.Channels;

namespace Uncross.Pitch;

/// <summary>
/// A connection to the gap proxy or to a spin server, which share their framing and their heartbeats.
/// </summary>
internal sealed class ServiceConnection : IAsyncDisposable
{
    private const int MaxBacklog = 1024 * 1024;

    // A client must send something every five seconds, and may miss once.
    private static readonly TimeSpan SilenceAllowed = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan HeartbeatAfter = TimeSpan.FromSeconds(1);

    private readonly Channel<PitchBlock> _blocks = Channel.CreateBounded<PitchBlock>(64);
    private readonly Queue<PitchMessage> _waiting = [];
    private readonly CancellationTokenSource _done = new();
    private readonly Connection _connection;
    private readonly Task _reading;
    private long _heardAt = Stopwatch.GetTimestamp();
    private long _sentAt = Stopwatch.GetTimestamp();

    public ServiceConnection(Connection connection)
    {
        _connection = connection;
        _reading = ReadAllAsync();
    }

    /// <summary>
    /// False once the client has gone, has been silent for too long, has sent what is no block, or asks without
    /// reading.
    /// </summary>
    public bool IsOpen => !_blocks.Reader.Completion.IsCompleted && !_connection.Closed.IsCompleted
        && _connection.Backlog < 2 * MaxBacklog
        && Stopwatch.GetElapsedTime(_heardAt) < SilenceAllowed;

    /// <summary>Whether the client is taking what it is sent.</summary>
    public bool HasRoom => _connection.Backlog < MaxBacklog;

    /// <summary>The client's next message, if one has come.</summary>
    public PitchMessage? Next()
    {
        while (_waiting.Count == 0 && _blocks.Reader.TryRead(out var block))
        {
            _heardAt = Stopwatch.GetTimestamp();
            block.Messages.ToList().ForEach(_waiting.Enqueue);
        }

        return _waiting.TryDequeue(out var message) ? message : null;
    }

    /// <summary>Ends when a block comes, or else after that time.</summary>
    public async Task WaitAsync(TimeSpan patience, CancellationToken stopping)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        deadline.CancelAfter(patience);
        Task waiting = _blocks.Reader.WaitToReadAsync(deadline.Token).AsTask();
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Send(PitchMessage message) => Send(PitchCodec.Unsequenced(message));

    public void Send(byte[] block)
    {
        _sentAt = Stopwatch.GetTimestamp();
        _connection.Send(block);
    }

    public void SendHeartbeatIfQuiet()
    {
        if (Stopwatch.GetElapsedTime(_sentAt) >= HeartbeatAfter)
        {
            Send(PitchCodec.Unsequenced());
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _done.CancelAsync();
        await _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _done.Dispose();
    }

    private async Task ReadAllAsync()
    {
        var buffer = new byte[ushort.MaxValue];
        try
        {
            while (await FillAsync(buffer.AsMemory(0, PitchCodec.HeaderLength)))
            {
                var length = Math.Max((int)BinaryPrimitives.ReadUInt16LittleEndian(buffer), PitchCodec.HeaderLength);
                if (await FillAsync(buffer.AsMemory(PitchCodec.HeaderLength..length)))
                {
                    await _blocks.Writer.WriteAsync(PitchCodec.Read(buffer.AsSpan(0, length)), _done.Token);
                }
            }
        }
        catch (InvalidDataException)
        {
            // Nothing after a bad block can be trusted, and the protocol has no message to say so.
        }
        finally
        {
            _blocks.Writer.Complete();
        }
    }

    private async Task<bool> FillAsync(Memory<byte> rest)
    {
        while (!rest.IsEmpty && await _connection.ReadAsync(rest, _done.Token) is > 0 and var count)
        {
            rest = rest[count..];
        }

        return rest.IsEmpty;
    }
}
