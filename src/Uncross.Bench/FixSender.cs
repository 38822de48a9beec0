using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Bench;

/// <summary>
/// Just enough of a FIX client to time acknowledgements. A whole engine's threads and store would be timed too.
/// </summary>
internal sealed class FixSender : IDisposable
{
    private const int ClOrdIdTag = 11;
    private const int MsgTypeTag = 35;
    private const int ExecTypeTag = 150;
    private const string Logon = "A";
    private const string NewOrderSingle = "D";
    private const string ExecTypeNew = "0";

    // A Logon has no order id, so it waits for its answer under this one.
    private const string LogonId = "";

    // These fields ask for no encryption, and for a heartbeat every ten minutes.
    private const string LogonFields = "98=0|108=600|";

    private readonly TcpClient _socket = new() { NoDelay = true };
    private readonly ConcurrentDictionary<string, TaskCompletionSource> _waiting = [];
    private readonly Lock _sending = new();
    private Task _reading = Task.CompletedTask;
    private int _sequence;

    public static async Task<FixSender> LogOnAsync(int port)
    {
        var sender = new FixSender();
        await sender._socket.ConnectAsync(IPAddress.Loopback, port);
        sender._reading = sender.ReadAsync();
        await sender.SendAsync(LogonId, Logon, LogonFields);
        return sender;
    }

    /// <summary>Sends a limit order to buy 100 at 99, and waits until it is accepted.</summary>
    public Task OrderAsync(Symbol symbol, string id) =>
        SendAsync(id, NewOrderSingle, $"11={id}|21=1|55={symbol}|54=1|60={Now()}|38=100|40=2|44=99|");

    public void Dispose() => _socket.Dispose();

    private static string Now() => FormattableString.Invariant($"{DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}");

    private Task SendAsync(string id, string type, string fields)
    {
        var answered = new TaskCompletionSource();
        _waiting[id] = answered;
        lock (_sending)
        {
            _sequence++;
            var body = $"35={type}|34={_sequence}|49=FIRM1|52={Now()}|56=UNCROSS|{fields}";
            var message = $"8=FIX.4.2|9={body.Length}|{body}".Replace('|', '\u0001');
            var checksum = message.Sum(c => c) % 256;
            _socket.GetStream().Write(Encoding.ASCII.GetBytes($"{message}10={checksum:000}\u0001"));
        }

        return _reading.IsCompleted ? _reading : answered.Task;
    }

    private async Task ReadAsync()
    {
        var buffer = new byte[64 * 1024];
        var text = "";
        try
        {
            while (true)
            {
                var count = await _socket.GetStream().ReadAsync(buffer);
                BenchContext.Require(count > 0, "The node closed the FIX connection.");

                // Every message ends in its checksum, which is tag 10.
                var messages = (text + Encoding.ASCII.GetString(buffer, 0, count)).Split("\u000110=");
                Array.ForEach(messages[..^1], Receive);
                text = messages[^1];
            }
        }
        catch (Exception error)
        {
            _waiting.Values.ToList().ForEach(waiting => waiting.TrySetException(error));
            throw;
        }
    }

    private void Receive(string message)
    {
        var id = AcknowledgedId(message);
        if (id is null || !_waiting.TryRemove(id, out var answered))
        {
            throw new BenchFailedException($"An order over FIX was not accepted: {message.Replace('\u0001', '|')}");
        }

        answered.SetResult();
    }

    private static string? AcknowledgedId(string message)
    {
        if (Field(message, MsgTypeTag) == Logon)
        {
            return LogonId;
        }

        return Field(message, ExecTypeTag) == ExecTypeNew ? Field(message, ClOrdIdTag) : null;
    }

    private static string? Field(string message, int tag) =>
        message.Split($"\u0001{tag}=", 2) is [_, var rest] ? rest.Split('\u0001', 2)[0] : null;
}
