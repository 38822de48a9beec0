using System.Net.ServerSentEvents;
using System.Net.Sockets;

namespace Uncross.Chaos;

/// <summary>Follows one symbol's live stream, and goes on at another node whenever it ends or falls silent.</summary>
internal sealed class Watcher(Rig rig, string symbol, Random random) : IClient
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(20);

    private long _seq;

    public async Task RunAsync(History history, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ReadAsync(history, stop);
            }
            catch (Exception error)
                when (error is HttpRequestException or IOException or OperationCanceledException or SocketException)
            {
                await Task.Delay(200, CancellationToken.None);
            }
        }

        if (_seq == 0)
        {
            history.Complaints.Enqueue($"{symbol}'s stream never gave an event");
        }
    }

    private async Task ReadAsync(History history, CancellationToken stop)
    {
        using var quiet = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var request = new HttpRequestMessage(
            HttpMethod.Get, new Uri(rig.AnyRunning(random).Http, $"/v1/symbols/{symbol}/events"));
        request.Headers.Add("Accept", "text/event-stream");
        request.Headers.Add("Last-Event-ID", $"{_seq}");
        quiet.CancelAfter(Silence);
        using var response = await rig.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, quiet.Token);
        var stream = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(quiet.Token);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(quiet.Token))
        {
            if (item.EventId != $"{++_seq}")
            {
                history.Complaints.Enqueue($"{symbol}'s stream gave {item.EventId} where {_seq} was due");
            }

            history.Seen.Enqueue(item.Data);
            quiet.CancelAfter(Silence);
        }
    }
}
