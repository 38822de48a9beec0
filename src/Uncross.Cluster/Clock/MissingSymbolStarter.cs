using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Starts the live symbols that run on no node: at once, after each node's removal, and when it is asked to. It then
/// has the clock retire the series that have expired.
/// </summary>
internal sealed class MissingSymbolStarter(NodeServices node, IActorRef clock) : IDisposable
{
    // Recoveries take their turns, so a symbol that a member is waiting for must find only a few ahead of it.
    private const int StartedAtOnce = 16;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stopping = new();
    private volatile TaskCompletionSource? _wanted;

    public void Watch() => _ = Task.Run(WatchAsync);

    /// <summary>Does nothing while a search is under way.</summary>
    public void Search() => _wanted?.TrySetResult();

    public void Dispose() => _stopping.Cancel();

    // Whoever does not answer is found missing again at the next search.
    private static async Task<T?> TryAskAsync<T>(ICanTell recipient, object request, CancellationToken cancel)
        where T : class
    {
        try
        {
            return await recipient.Ask<T>(request, Patience, cancel);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    private async Task WatchAsync()
    {
        while (!_stopping.IsCancellationRequested)
        {
            using var interrupted = CancellationTokenSource.CreateLinkedTokenSource(
                _stopping.Token, node.NodeRemovals.Next);
            await SearchAsync(interrupted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _wanted = new(TaskCreationOptions.RunContinuationsAsynchronously);
            await _wanted.Task.WaitAsync(interrupted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task SearchAsync(CancellationToken cancel)
    {
        var listeners = node.OnEveryNode(ClockListener.Name);
        var questions = listeners.Select(listener => TryAskAsync<Running>(listener, new ReadRunning(), cancel));
        var answers = await Task.WhenAll(questions);
        var running = answers.SelectMany(answer => answer?.Symbols ?? []);
        await TryWakeAsync(node.Live.All.Select(symbol => symbol.Name).Except(running), clockVersion: 0, cancel);
        await RetireExpiredAsync(cancel);
    }

    // A series that has started a day after its expiry has cancelled its orders, even if the venue was down on that
    // day.
    private async Task RetireExpiredAsync(CancellationToken cancel)
    {
        if (node.Clock.Read() is not { } reading || !node.Live.HasAnyToRetire(reading.Now.Date))
        {
            return;
        }

        var (series, done) = node.Live.ToRetire(reading.Now.Date);
        if (await TryWakeAsync(series.Select(symbol => symbol.Name), reading.Version, cancel))
        {
            await TryAskAsync<Announcement>(clock, new ChangeClock { Retire = done }, cancel);
        }
    }

    /// <returns>Whether each of them has said that it has stored all that is due.</returns>
    private async Task<bool> TryWakeAsync(IEnumerable<string> symbols, long clockVersion, CancellationToken cancel)
    {
        var unanswered = 0;
        var options = new ParallelOptions { MaxDegreeOfParallelism = StartedAtOnce, CancellationToken = cancel };
        await Parallel.ForEachAsync(symbols, options, async (symbol, stop) =>
        {
            var request = new ToSymbol { Symbol = symbol, ClockVersion = clockVersion, CatchUp = new() };
            if (await TryAskAsync<StreamHead>(node.Symbols, request, stop) is null)
            {
                Interlocked.Increment(ref unanswered);
            }
        });
        return unanswered == 0;
    }
}
