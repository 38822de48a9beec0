using System.Diagnostics;
namespace Uncross.Web;

/// <summary>
/// A symbol's events from a <c>seq</c> on: those stored so far as JSON Lines, or without end as server-sent events.
/// </summary>
internal sealed class EventRoutes(Venue venue, CancellationToken stopping)
{
    public async Task ReadAsync(HttpRequest request, HttpResponse response, CancellationToken cancel)
    {
        var symbol = request.Symbol();
        var limit = request.Number("limit", 1, int.MaxValue);
        var selection = EventSelection.Of(request);
        var isLive = EventStream.IsAskedBy(request);
        var lastSeen = isLive
            ? RequestReader.Number(
                EventStream.ResumeHeader, request.Headers[EventStream.ResumeHeader], 0, long.MaxValue - 1)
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
        await response.WriteAllAsync(limit is null ? lines : lines.Take((int)limit), cancel);
    }

    private static IEnumerable<StampedEvent> From(JournalRecord record, long seq, EventSelection selection) =>
        PublishedLog.In(record.Commit.Events.Span)
            .Where(stamped => stamped.Stamp.Seq >= seq).Select(selection.View).OfType<StampedEvent>();

    private async Task StreamAsync(
        HttpResponse response, Symbol symbol, long first, long from, EventSelection selection, CancellationToken cancel)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);
        await EventStream.StartAsync(response, cancel);
        var records = venue.FollowAsync(symbol, first, end.Token).GetAsyncEnumerator(end.Token);
        var next = records.MoveNextAsync().AsTask();
        var sinceKeepAlive = Stopwatch.StartNew();
        try
        {
            while (true)
            {
                Task nextOrTimeout = next.WaitAsync(EventStream.KeepAliveEvery, end.Token);
                await nextOrTimeout.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

                // A busy symbol's stream is quiet too if none of its events is selected.
                if (!next.IsCompleted || sinceKeepAlive.Elapsed > EventStream.KeepAliveEvery)
                {
                    await response.WriteAsync(EventStream.KeepAlive, end.Token);
                    sinceKeepAlive.Restart();
                }
                else
                {
                    await next;
                    var events = From(records.Current, from, selection);
                    await response.WriteAllAsync(events.Select(Message), end.Token);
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
            await response.WriteAsync(EventStream.Lost, cancel);
        }
        finally
        {
            await end.CancelAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await records.DisposeAsync();
        }

        string Message(StampedEvent stamped) =>
            EventStream.Message($"{stamped.Stamp.Seq}", EventJsonWriter.ToJson(symbol, stamped));
    }
}
