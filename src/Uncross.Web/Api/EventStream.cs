using System.Text;

namespace Uncross.Web;

/// <summary>What the routes that send events share: server-sent events, and writing at the reader's pace.</summary>
internal static class EventStream
{
    public const string ResumeHeader = "Last-Event-ID";

    /// <summary>
    /// A comment now and then keeps proxies from stopping a quiet stream, and finds a reader that has gone.
    /// </summary>
    public const string KeepAlive = ":\n\n";

    /// <summary>
    /// The reader has been sent events that the journal no longer has, so later ones would make no sense.
    /// </summary>
    public const string Lost = "event: lost\ndata: {}\n\n";

    public static readonly TimeSpan KeepAliveEvery = TimeSpan.FromSeconds(15);

    private const string ContentType = "text/event-stream";

    public static bool IsAskedBy(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains(ContentType, StringComparison.OrdinalIgnoreCase);

    public static Task StartAsync(HttpResponse response, CancellationToken cancel)
    {
        response.ContentType = ContentType;
        return response.Body.FlushAsync(cancel);
    }

    public static string Message(string id, string json) => $"id: {id}\ndata: {json}\n\n";

    /// <summary>Each write waits for the reader, so a slow one holds only its own place in the journal.</summary>
    public static async Task WriteAllAsync(
        this HttpResponse response, IEnumerable<string> texts, CancellationToken cancel)
    {
        foreach (var some in texts.Chunk(256))
        {
            await response.WriteAsync(string.Concat(some), Encoding.UTF8, cancel);
        }
    }
}
