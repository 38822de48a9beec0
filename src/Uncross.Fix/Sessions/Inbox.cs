using System.Text;
using System.Threading.Channels;
using QuickFix;

namespace Uncross.Fix;

/// <summary>
/// Cuts a connection's bytes into messages. When the session is behind it stops reading, and TCP holds the sender back.
/// </summary>
internal sealed class Inbox : IAsyncDisposable
{
    public const int MaxMessageBytes = 8192;

    private readonly Channel<RawMessage> _messages = Channel.CreateBounded<RawMessage>(
        new BoundedChannelOptions(1000) { SingleReader = true, SingleWriter = true });
    private readonly CancellationTokenSource _done = new();
    private readonly Task _reading;

    public Inbox(Connection connection) => _reading = ReadAllAsync(connection);

    /// <summary>Called when a message has come, or the last one has.</summary>
    public Action? Wake { get; set; }

    public ChannelReader<RawMessage> Messages => _messages.Reader;

    /// <summary>Why the reading stopped, if it was not the peer's own choice.</summary>
    public string? Fault { get; private set; }

    /// <summary>The number of the message that was too long, if it had one.</summary>
    public ulong? OversizedSeq { get; private set; }

    public async ValueTask DisposeAsync()
    {
        await _done.CancelAsync();
        await _reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _done.Dispose();
    }

    private async Task ReadAllAsync(Connection connection)
    {
        // QuickFIX/n's parser would keep any amount, so the bytes since the last whole message are kept here too.
        var parser = new Parser();
        var buffer = new byte[MaxMessageBytes / 2];
        var unparsed = new StringBuilder();
        while (Fault is null)
        {
            var count = await connection.ReadAsync(buffer, _done.Token);
            if (count == 0)
            {
                break;
            }

            parser.AddToStream(buffer.AsSpan(0, count));
            unparsed.Append(Encoding.Latin1.GetString(buffer, 0, count));
            var left = unparsed.Length;
            while (Next(parser) is { } message)
            {
                left = Math.Clamp(left - message.Length, 0, count);
                await _messages.Writer.WriteAsync(new RawMessage(message), _done.Token);
                Wake?.Invoke();
            }

            unparsed.Remove(0, unparsed.Length - left);
            if (Fault is null && unparsed.Length > MaxMessageBytes + buffer.Length)
            {
                OversizedSeq = RawMessage.SeqIn(unparsed.ToString());
                Fault = TooLong;
            }
        }

        _messages.Writer.Complete();
        Wake?.Invoke();
    }

    private static string TooLong => $"A message is longer than the limit of {MaxMessageBytes} bytes.";

    private string? Next(Parser parser)
    {
        while (Fault is null)
        {
            try
            {
                if (!parser.ReadFixMessage(out var message))
                {
                    return null;
                }

                if (message.Length <= MaxMessageBytes)
                {
                    return message;
                }

                OversizedSeq = RawMessage.SeqIn(message);
                Fault = TooLong;
            }
            catch (MessageParseError)
            {
                // The standard says to ignore a garbled message. The parser has dropped it, and the gap will bring it
                // again.
            }
            catch (ArgumentException)
            {
                // BodyLength has more digits than the parser has room for.
                Fault = TooLong;
            }
        }

        return null;
    }
}
