using System.Buffers;
using System.Net;
using System.Net.Sockets;

namespace Uncross.Bench;

/// <summary>
/// Just enough of a member's session to send limit orders and hear them accepted. A whole engine's threads and store
/// would be timed too. Each order buys 100 at 99, and its number is its id and chooses its symbol.
/// </summary>
internal abstract class SocketSender(OrderNumbers numbers) : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly Lock _lock = new();
    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly Dictionary<int, Action> _whenAccepted = [];
    private readonly TaskCompletionSource _loggedOn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _reading = Task.CompletedTask;

    public async Task LogOnAsync(int port)
    {
        _socket.NoDelay = true;
        await _socket.ConnectAsync(IPAddress.Loopback, port);
        Send(WriteLogon);
        _reading = ReadAsync();
        await UnlessFailedAsync(_loggedOn.Task);
    }

    /// <summary>Sends one order, and waits until it is accepted.</summary>
    public Task OrderAsync() => OrdersAsync(count: 1, inFlight: 1);

    /// <summary>Sends one more order for each that is accepted, and waits until all are.</summary>
    public Task OrdersAsync(int count, int inFlight)
    {
        var done = new TaskCompletionSource();
        var unsent = count;
        var unanswered = count;
        Action? whenAccepted = null;
        whenAccepted = () =>
        {
            WriteNext();
            unanswered--;
            if (unanswered == 0)
            {
                done.SetResult();
            }
        };
        Send(_ =>
        {
            for (var sent = 0; sent < inFlight; sent++)
            {
                WriteNext();
            }
        });
        return UnlessFailedAsync(done.Task);

        void WriteNext()
        {
            if (unsent > 0)
            {
                unsent--;
                var number = numbers.Next();
                _whenAccepted.Add(number, whenAccepted!);
                WriteOrder(_output, number);
            }
        }
    }

    public virtual void Dispose() => _socket.Dispose();

    protected abstract void WriteLogon(IBufferWriter<byte> output);

    protected abstract void WriteOrder(IBufferWriter<byte> output, int number);

    /// <summary>The length of the message with which the bytes start, or 0 if it has not all come.</summary>
    protected abstract int LengthOfFirst(ReadOnlySpan<byte> bytes);

    /// <exception cref="BenchFailedException">The message refuses the logon or an order.</exception>
    protected abstract void Receive(ReadOnlySpan<byte> message);

    protected void NoteLoggedOn() => _loggedOn.SetResult();

    protected void NoteAccepted(int number)
    {
        BenchContext.Require(_whenAccepted.Remove(number, out var accepted), "An order was accepted twice.");
        accepted!();
    }

    protected void Send(Action<IBufferWriter<byte>> write)
    {
        lock (_lock)
        {
            write(_output);
            Flush();
        }
    }

    private void Flush()
    {
        if (_output.WrittenCount > 0)
        {
            _socket.Send(_output.WrittenSpan);
            _output.ResetWrittenCount();
        }
    }

    private async Task UnlessFailedAsync(Task answer) => await await Task.WhenAny(answer, _reading);

    private async Task ReadAsync()
    {
        var buffer = new byte[256 * 1024];
        var length = 0;
        while (true)
        {
            var count = await _socket.ReceiveAsync(buffer.AsMemory(length));
            BenchContext.Require(count > 0, "The node closed a session's connection.");
            var rest = ReceiveWholeMessages(buffer.AsSpan(0, length + count));
            rest.CopyTo(buffer);
            length = rest.Length;
        }
    }

    private ReadOnlySpan<byte> ReceiveWholeMessages(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            while (LengthOfFirst(bytes) is > 0 and var length)
            {
                Receive(bytes[..length]);
                bytes = bytes[length..];
            }

            Flush();
            return bytes;
        }
    }
}
