using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Starts the listed symbols that run on no node: at once, after each node's removal, and when it is asked to.
/// </summary>
internal sealed class MissingSymbolStarter(NodeServices node) : IDisposable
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
        var missing = node.Listings.All.Select(symbol => symbol.Name).Except(running);
        var options = new ParallelOptions { MaxDegreeOfParallelism = StartedAtOnce, CancellationToken = cancel };
        await Parallel.ForEachAsync(missing, options, StartAsync);
    }

    private async ValueTask StartAsync(string symbol, CancellationToken cancel) =>
        await TryAskAsync<StreamHead>(node.Symbols, new ToSymbol { Symbol = symbol, CatchUp = new() }, cancel);
}
