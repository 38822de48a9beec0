using System.Globalization;

namespace Uncross.Web;

/// <summary>
/// A member's events in all symbols: a page of JSON Lines, or server-sent events without end. Their order is the same
/// on every node, and later events only ever come after it.
/// </summary>
internal sealed class MemberEventRoutes(Venue venue, AllSymbolsFeed symbols, CancellationToken stopping)
{
    public async Task ReadAsync(HttpRequest request, HttpResponse response, CancellationToken cancel)
    {
        var asked = MemberQuestion.In(request);
        var journal = venue.JournalOf(asked.Member);
        response.Headers.CacheControl = "no-store";
        if (EventStream.IsAskedBy(request))
        {
            await StreamAsync(request, asked, journal, cancel);
            return;
        }

        var events = journal.Records(1, journal.Length()).SelectMany(record => EventsIn(record, asked.Member, request));
        response.ContentType = "application/x-ndjson";
        await response.WriteAllAsync(
            events.Skip(asked.Offset).Take(asked.Limit).Select(found => found.Json() + "\n"), cancel);
    }

    private static IEnumerable<MemberEvent> EventsIn(MemberRecord found, string member, HttpRequest request) =>
        from stamped in PublishedLog.In(found.Record.Commit.Events.Span)
        where MemberCollector.IsAbout(stamped.Event, member)
        let shown = Caller.Of(request).View(stamped)
        where shown is not null
        select new MemberEvent(found.Place, found.Symbol, shown);

    /// <summary>The record's place and the <c>seq</c> of the last event that the reader has had.</summary>
    private static (long Place, long Seq)? LastSeenBy(HttpRequest request)
    {
        var id = request.Headers[EventStream.ResumeHeader].ToString();
        if (id.Length == 0)
        {
            return null;
        }

        if (id.Split('-') is [var first, var second]
            && long.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var place)
            && long.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var seq)
            && place > 0)
        {
            return (place, seq);
        }

        throw Problem.BadField(EventStream.ResumeHeader, $"{Spelling.Quote(id)} is not an id from this stream");
    }

    private async Task StreamAsync(
        HttpRequest request, MemberQuestion asked, MemberJournal journal, CancellationToken cancel)
    {
        var lastSeen = LastSeenBy(request);
        var (firstPlace, seenSeq) = lastSeen ?? (1, 0);
        var toSkip = lastSeen is null ? asked.Offset : 0;

        // It listens before it reads, so that no record can fall between the two.
        using var news = symbols.Watch(asked.Member);
        if (lastSeen?.Place > journal.Length())
        {
            throw Problem.BadField(EventStream.ResumeHeader, "the journal has no such event");
        }

        var response = request.HttpContext.Response;
        var cursor = new MemberCursor(journal, firstPlace);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);
        await EventStream.StartAsync(response, cancel);
        try
        {
            while (!cursor.HasLostItsPlace())
            {
                var events = cursor.Unread().SelectMany(record => EventsIn(record, asked.Member, request));
                await response.WriteAllAsync(events.Where(IsNew).Select(found => found.Message()), end.Token);
                if (!await news.WaitAsync(EventStream.KeepAliveEvery, end.Token))
                {
                    await response.WriteAsync(EventStream.KeepAlive, end.Token);
                }
            }

            await response.WriteAsync(EventStream.Lost, cancel);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // This node is stopping. The reader can resume at another node, from its last id.
        }
        catch (JournalException error) when (error is not JournalDamagedException)
        {
            // The database does not answer. The stream ends, and the reader resumes from its last id.
        }

        bool IsNew(MemberEvent found)
        {
            if (toSkip > 0)
            {
                toSkip--;
                return false;
            }

            return found.Place > firstPlace || found.Stamped.Stamp.Seq > seenSeq;
        }
    }

    private sealed record MemberEvent(long Place, Symbol Symbol, StampedEvent Stamped)
    {
        public string Json() => EventJsonWriter.ToJson(Symbol, Stamped);

        public string Message() => EventStream.Message($"{Place}-{Stamped.Stamp.Seq}", Json());
    }
}
