using System.Diagnostics;
using System.Text;

namespace Uncross.Web;

/// <summary>
/// A symbol's events from a <c>seq</c> on: those stored so far as JSON Lines, or without end as server-sent events.
/// </summary>
internal sealed class EventRoutes(Venue venue, CancellationToken stopping)
{
    private const string EventStream = "text/event-stream";
    private const string ResumeHeader = "Last-Event-ID";

    // A comment now and then keeps proxies from stopping a quiet stream, and detects a reader that has gone.
    private static readonly TimeSpan KeepAliveEvery = TimeSpan.FromSeconds(15);

    public async Task ReadAsync(HttpRequest request, HttpResponse response, CancellationToken cancel)
    {
        var symbol = request.Symbol();
        var limit = request.Number("limit", 1, int.MaxValue);
        var selection = EventSelection.Of(request);
        var isLive = request.Headers.Accept.ToString().Contains(EventStream, StringComparison.OrdinalIgnoreCase);
        var lastSeen = isLive
            ? RequestReader.Number(ResumeHeader, request.Headers[ResumeHeader], 0, long.MaxValue - 1)
            : null;
        var from = (lastSeen + 1) ?? request.Number("from", 0) ?? 1;
        await venue.ListingAsync(symbol, cancel);
        var journal = venue.JournalOf(symbol);
        var first = journal.RecordWith(from);
        response.Headers.CacheControl = "no-store";
        if (isLive)
        {
            await StreamAsync(response, symbol, first, from, selection, cancel);
            return;
        }

        response.ContentType = "application/x-ndjson";
        var events = journal.Records(first).SelectMany(record => From(record, from, selection));
        var lines = events.Select(stamped => EventJsonWriter.ToJson(symbol, stamped) + "\n");
        await WriteAsync(response, limit is null ? lines : lines.Take((int)limit), cancel);
    }

    private static IEnumerable<StampedEvent> From(JournalRecord record, long seq, EventSelection selection) =>
        PublishedLog.In(record.Commit.Events.Span)
            .Where(stamped => stamped.Stamp.Seq >= seq).Select(selection.View).OfType<StampedEvent>();

    // Each write waits for the reader, so a slow one holds only its own place in the journal.
    private static async Task WriteAsync(HttpResponse response, IEnumerable<string> texts, CancellationToken cancel)
    {
        foreach (var some in texts.Chunk(256))
        {
            await response.WriteAsync(string.Concat(some), Encoding.UTF8, cancel);
        }
    }

    private async Task StreamAsync(
        HttpResponse response, Symbol symbol, long first, long from, EventSelection selection, CancellationToken cancel)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);
        response.ContentType = EventStream;
        await response.Body.FlushAsync(cancel);
        var records = venue.FollowAsync(symbol, first, end.Token).GetAsyncEnumerator(end.Token);
        var next = records.MoveNextAsync().AsTask();
        var sinceKeepAlive = Stopwatch.StartNew();
        try
        {
            while (true)
            {
                Task nextOrTimeout = next.WaitAsync(KeepAliveEvery, end.Token);
                await nextOrTimeout.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

                // A busy symbol's stream is quiet too if none of its events is selected.
                if (!next.IsCompleted || sinceKeepAlive.Elapsed > KeepAliveEvery)
                {
                    await response.WriteAsync(":\n\n", end.Token);
                    sinceKeepAlive.Restart();
                }
                else
                {
                    await next;
                    var events = From(records.Current, from, selection);
                    await WriteAsync(response, events.Select(Message), end.Token);
                    next = records.MoveNextAsync().AsTask();
                }
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // This node is stopping. The reader can resume at another node, from its last id.
        }
        catch (JournalWentBackException)
        {
            // The reader has been sent events that the journal no longer has, so later ones would make no sense.
            await response.WriteAsync("event: lost\ndata: {}\n\n", cancel);
        }
        finally
        {
            await end.CancelAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await records.DisposeAsync();
        }

        string Message(StampedEvent stamped) =>
            $"id: {stamped.Stamp.Seq}\ndata: {EventJsonWriter.ToJson(symbol, stamped)}\n\n";
    }
}
