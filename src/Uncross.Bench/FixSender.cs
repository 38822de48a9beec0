using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Bench;

/// <summary>Just enough of a FIX client to time acknowledgements. A whole engine's threads and store would be timed too.</summary>
internal sealed class FixSender : IDisposable
{
    private const string LoggedOn = "";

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
        await sender.SendAsync(LoggedOn, "A", "98=0|108=600|");
        return sender;
    }

    public Task OrderAsync(Symbol symbol, string id) => SendAsync(id, "D", $"11={id}|21=1|55={symbol}|54=1|60={Now()}|38=100|40=2|44=99|");

    public void Dispose() => _socket.Dispose();

    private static string Now() => FormattableString.Invariant($"{DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}");

    private Task SendAsync(string id, string type, string fields)
    {
        var answered = _waiting[id] = new TaskCompletionSource();
        lock (_sending)
        {
            var body = $"35={type}|34={++_sequence}|49=FIRM1|52={Now()}|56=UNCROSS|{fields}";
            var message = $"8=FIX.4.2|9={body.Length}|{body}".Replace('|', '\u0001');
            _socket.GetStream().Write(Encoding.ASCII.GetBytes($"{message}10={message.Sum(c => c) % 256:000}\u0001"));
        }

        return _reading.IsCompleted ? _reading : answered.Task;
    }

    private async Task ReadAsync()
    {
        var (buffer, text) = (new byte[64 * 1024], "");
        try
        {
            while (await _socket.GetStream().ReadAsync(buffer) is > 0 and var count)
            {
                var messages = (text + Encoding.ASCII.GetString(buffer, 0, count)).Split("\u000110=");
                Array.ForEach(messages[..^1], Hear);
                text = messages[^1];
            }

            throw new BenchFailedException("The node closed the FIX connection.");
        }
        catch (Exception error)
        {
            _waiting.Values.ToList().ForEach(waiting => waiting.TrySetException(error));
            throw;
        }
    }

    private void Hear(string message)
    {
        var id = Field(message, 35) == "A" ? LoggedOn : Field(message, 150) == "0" ? Field(message, 11) : null;
        if (id is null || !_waiting.TryRemove(id, out var answered))
        {
            throw new BenchFailedException($"An order over FIX was not accepted: {message.Replace('\u0001', '|')}");
        }

        answered.SetResult();
    }

    private static string? Field(string message, int tag) =>
        message.Split($"\u0001{tag}=", 2) is [_, var rest] ? rest.Split('\u0001', 2)[0] : null;
}
