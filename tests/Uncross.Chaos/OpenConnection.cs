using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Chaos;

/// <summary>
/// A connection to a node for one later request. Unlike <see cref="HttpClient"/> it has written the request by the
/// time that <see cref="SendAsync"/> returns its task, so the caller knows that it lies in the node's socket.
/// </summary>
internal sealed class OpenConnection(NodeProcess node) : IDisposable
{
    private const string LineEnd = "\r\n";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly TcpClient _client = new(node.Http.Host, node.Http.Port) { NoDelay = true };

    public Task<HttpAnswer>? Answer { get; private set; }

    public Task<HttpAnswer> SendAsync(HttpCall call) => Answer = ExchangeAsync(call);

    public void Dispose() => _client.Dispose();

    private async Task<HttpAnswer> ExchangeAsync(HttpCall call)
    {
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            _client.GetStream().Write(Encoding.Latin1.GetBytes(TextOf(call)));
            using var reader = new StreamReader(_client.GetStream(), Encoding.Latin1);
            return Parse(await reader.ReadToEndAsync(patience.Token));
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            return new HttpAnswer(node.Number, null, "");
        }
    }

    private string TextOf(HttpCall call)
    {
        List<string> lines =
        [
            $"{(call.Body is null ? "GET" : "POST")} {call.Path} HTTP/1.1",
            $"Host: {node.Http.Authority}",
            "Connection: close",
            $"Content-Length: {call.Body?.Length ?? 0}",
        ];
        if (call.Key is not null)
        {
            lines.Add($"Idempotency-Key: {call.Key}");
        }

        return string.Join(LineEnd, [.. lines, "", call.Body]);
    }

    // The node may exit in the middle of an answer, which must not pass for a short one.
    private HttpAnswer Parse(string response)
    {
        if (response.Split(LineEnd + LineEnd, 2) is not [var head, var body])
        {
            throw new EndOfStreamException();
        }

        var lines = head.Split(LineEnd);
        var status = Enum.Parse<HttpStatusCode>(lines[0].Split(' ')[1]);
        if (lines.Contains("Transfer-Encoding: chunked"))
        {
            return new HttpAnswer(node.Number, status, JoinChunks(body));
        }

        return lines.Contains($"Content-Length: {body.Length}")
            ? new HttpAnswer(node.Number, status, body)
            : throw new EndOfStreamException();
    }

    private static string JoinChunks(string chunks)
    {
        var body = new StringBuilder();
        while (chunks.Split(LineEnd, 2) is [var size, var rest])
        {
            var length = int.Parse(size, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            if (length == 0)
            {
                return body.ToString();
            }

            if (rest.Length < length + LineEnd.Length)
            {
                break;
            }

            body.Append(rest, 0, length);
            chunks = rest[(length + LineEnd.Length)..];
        }

        throw new EndOfStreamException();
    }
}
