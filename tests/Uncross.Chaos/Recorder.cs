using System.Net;
using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>A POST if there is a body.</summary>
internal sealed record HttpCall(string Path, string? Body = null, string? Key = null);

/// <param name="Status">Null if no whole answer came.</param>
internal sealed record HttpAnswer(int Node, HttpStatusCode? Status, string Body);

/// <summary>Makes requests, and notes in the history what each was answered and when.</summary>
/// <param name="send">Chooses the node for each try.</param>
internal sealed class Recorder(History history, Func<HttpCall, Task<HttpAnswer>> send, CancellationToken stop)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(200);

    /// <summary>One that sends each try to any running node.</summary>
    public Recorder(History history, Rig rig, Random random, CancellationToken stop)
        : this(history, call => rig.SendAsync(rig.AnyRunning(random), call), stop)
    {
    }

    public History History => history;

    /// <summary>The answer, or null if none came and there is no key to retry with.</summary>
    public async Task<string?> SubmitAsync(CommandId[] commands, string body, string? key)
    {
        Array.ForEach(commands, command => history.Sent[command] = false);
        var start = history.Now;
        do
        {
            var answer = await send(new HttpCall("/v1/commands", body, key));
            if (answer.Status == HttpStatusCode.OK)
            {
                NoteEvents(answer.Body, new Interval(start, history.Now));
                Array.ForEach(commands, command => history.Sent[command] = true);
                return answer.Body;
            }

            if (!MayBeRetried(answer))
            {
                history.Complaints.Enqueue($"{body} was answered with {answer.Status}: {answer.Body}");
                return null;
            }

            await Task.Delay(RetryAfter, CancellationToken.None);
        }
        while (key is not null && !stop.IsCancellationRequested);
        return null;
    }

    public Task<BookRead?> ReadBookAsync(string symbol) => ReadAsync($"{symbol}/book", (answer, when) =>
    {
        var bids = JsonElement.Parse(answer.Body).GetProperty("bids");
        return new BookRead(symbol, when, answer.Node, bids.Deserialize<BookLevel[]>(JsonSerializerOptions.Web)!);
    });

    public Task<StatusRead?> ReadStatusAsync(string symbol) => ReadAsync(symbol, (answer, when) =>
    {
        var status = JsonElement.Parse(answer.Body);
        var phase = status.Text("phase")!;
        return new StatusRead(symbol, when, answer.Node, status.Number("seq"), phase, status.Number("volume"));
    });

    public Task<EventsRead?> ReadEventsAsync(string symbol, long from) =>
        ReadAsync($"{symbol}/events?from={from}", (answer, when) =>
        {
            var lines = answer.Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Array.ForEach(lines, history.Seen.Enqueue);
            var seqs = Array.ConvertAll(lines, line => JsonElement.Parse(line).Number("seq"));
            return new EventsRead(symbol, when, answer.Node, from, seqs);
        });

    private static bool MayBeRetried(HttpAnswer answer) =>
        answer.Status is null or HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests;

    private void NoteEvents(string answer, Interval when)
    {
        var events = JsonElement.Parse(answer).EnumerateArray().ToList();
        events.ForEach(happened => history.Seen.Enqueue(happened.GetRawText()));
        foreach (var seqs in events.GroupBy(happened => happened.Text("symbol")!, happened => happened.Number("seq")))
        {
            history.Acknowledgements.Enqueue(new Acknowledgement(seqs.Key, when, seqs.Min(), seqs.Max()));
        }
    }

    // A read is tried once, and gives null if it was not answered.
    private async Task<T?> ReadAsync<T>(string route, Func<HttpAnswer, Interval, T> parse)
        where T : Read
    {
        var start = history.Now;
        var answer = await send(new HttpCall($"/v1/symbols/{route}"));
        if (answer.Status == HttpStatusCode.OK)
        {
            var read = parse(answer, new Interval(start, history.Now));
            history.Reads.Enqueue(read);
            return read;
        }

        if (!MayBeRetried(answer))
        {
            history.Complaints.Enqueue($"node {answer.Node} answered {route} with {answer.Status}: {answer.Body}");
        }

        return null;
    }
}
