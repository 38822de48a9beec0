using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// The messages between an option series and its underlying. A series lets a batch into its backlog only once the
/// underlying has told it of the halts up to that batch's time. An equity's batches pass straight through.
/// </summary>
internal sealed class UnderlyingExchange(
    Symbol symbol, NodeServices node, DecisionQueue queue, DecisionBacklog backlog, IWithTimers owner, IActorRef self)
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(300);

    public void StartBatch(ClockReading? clock)
    {
        if (queue.IsAsking || clock is null)
        {
            return;
        }

        if (queue.TakeBatch(clock) is { } batch)
        {
            backlog.Add(batch);
        }
        else
        {
            AskUnderlying();
        }
    }

    public void AskUnderlying()
    {
        if (queue.Question() is { } question)
        {
            node.Symbols.Tell(question, self);
            owner.Timers.StartSingleTimer(nameof(AskAgain), new AskAgain(), AskAgainAfter);
        }
    }

    public void HearUnderlying(Changes changes)
    {
        if (!queue.IsAnsweredBy(changes))
        {
            return;
        }

        if (queue.Release(changes) is not { } batch)
        {
            AskUnderlying();
            return;
        }

        owner.Timers.Cancel(nameof(AskAgain));
        backlog.Add(batch);
        StartBatch(node.Clock.Read());
    }

    /// <param name="clock">Null if the question has been put off or dropped.</param>
    public void AnswerSeries(ChangesRequest request, IActorRef series, ClockReading? clock)
    {
        if (clock is not null)
        {
            backlog.Add(request, series, clock);
        }
    }

    /// <summary>
    /// This only saves time, since a series asks before it decides. In a run, only the file moves it on.
    /// </summary>
    public void WakeSeries()
    {
        if (node.Clock.Read() is { IsFile: false })
        {
            node.Wake(node.Listings.SeriesOf(symbol).Where(node.Live.Contains));
        }
    }

    internal sealed record AskAgain;
}
