using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Sends a request again and again until it is answered. Sharding and singletons drop messages, even in a graceful
/// hand-off. When a node is removed, every request goes again at once.
/// </summary>
internal sealed class RetryingSender(
    IActorRef symbols, IActorRef clock, NodeRemovals removals, CancellationToken stopping)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(300);

    private int _waiting;

    /// <summary>With thousands waiting the likelier cause is a queue, which more copies would only lengthen.</summary>
    public static TimeSpan PatienceWith(int waiting) => Patience * (1 + (waiting / 200));

    public Task<TAnswer> AskAsync<TAnswer>(ToSymbol request, CancellationToken cancel) =>
        RepeatAsync<TAnswer>(symbols, request, cancel);

    public Task<Announcement> AskAsync(ChangeClock request, CancellationToken cancel) =>
        RepeatAsync<Announcement>(clock, request, cancel);

    public Task<ListingsPage> AskAsync(ReadListings request, CancellationToken cancel) =>
        RepeatAsync<ListingsPage>(clock, request, cancel);

    public Task<FirstUse> AskAsync(ReadFirstUse request, CancellationToken cancel) =>
        RepeatAsync<FirstUse>(clock, request, cancel);

    public Task<LockOutsPage> AskAsync(ReadLockOuts request, CancellationToken cancel) =>
        RepeatAsync<LockOutsPage>(clock, request, cancel);

    private async Task<TAnswer> RepeatAsync<TAnswer>(IActorRef recipient, object request, CancellationToken cancel)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancel, stopping);

        // Every copy has the same return address, so an answer to the first still counts after the tenth has gone.
        IActorRef? replyTo = null;
        var answer = recipient.Ask<TAnswer>(
            address =>
            {
                replyTo = address;
                return request;
            },
            Timeout.InfiniteTimeSpan,
            either.Token);

        Interlocked.Increment(ref _waiting);
        while (true)
        {
            Task waiting = answer.WaitAsync(PatienceWith(_waiting), removals.Next);
            await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (answer.IsCompleted)
            {
                Interlocked.Decrement(ref _waiting);
                return await answer;
            }

            recipient.Tell(request, replyTo);
        }
    }
}
