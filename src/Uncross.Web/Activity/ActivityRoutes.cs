using System.Text.Json;

namespace Uncross.Web;

/// <summary>
/// All that a screen needs to follow the venue, on one connection, since a browser allows only six to a host. It sends
/// how things stand and not each event, so a slow reader or a busy venue costs no more than any other.
/// </summary>
internal sealed class ActivityRoutes(
    Venue venue, AllSymbolsFeed feed, VenueActivity activity, CancellationToken stopping)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(200);

    public async Task StreamAsync(HttpRequest request, HttpResponse response, CancellationToken cancel)
    {
        var asked = ActivityQuestion.In(request);
        if (!EventStream.IsAskedBy(request))
        {
            throw Problem.BadField("Accept", "this route is a live stream, so ask for text/event-stream");
        }

        await venue.FreshListingsAsync(cancel);
        if (asked.Symbol is { } symbol)
        {
            await venue.ListingAsync(symbol, cancel);
        }

        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);
        using var fills = asked.Member is { } member
            ? new MemberFills(member, venue.JournalOf(member), feed.Watch(member))
            : null;
        response.Headers.CacheControl = "no-store";
        await EventStream.StartAsync(response, cancel);
        try
        {
            await SendAsync(new ActivityWatch(venue, activity, asked, fills), response, end.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // This node is stopping. The reader can start again at another.
        }
        catch (Exception error) when (error is JournalException or VenueException)
        {
            // The stream ends, and the reader's next request is told why.
        }
        finally
        {
            await end.CancelAsync();
        }
    }

    private async Task SendAsync(ActivityWatch watch, HttpResponse response, CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(LookEvery);
        do
        {
            // The first reading of a long day takes a while, and the symbols are shown meanwhile.
            var reading = activity.CatchUpAsync();
            await reading.WaitAsync(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (reading.IsCompleted)
            {
                await reading;
            }

            if (await watch.NextAsync(cancel) is { } message)
            {
                await response.WriteAsync($"data: {JsonSerializer.Serialize(message, MarketJson.Options)}\n\n", cancel);
            }
        }
        while (await timer.WaitForNextTickAsync(cancel));
    }
}
