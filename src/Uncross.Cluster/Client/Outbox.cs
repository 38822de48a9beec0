namespace Uncross.Cluster;

/// <summary>
/// One node's requests for one symbol. A single batch is in flight, sent again until it is answered, and what comes
/// meanwhile makes the next. So requests are applied in the order given, and a busier symbol gets larger batches.
/// </summary>
/// <param name="senderId">Names this run of this node.</param>
internal sealed class Outbox(Symbol symbol, ulong senderId, NodeServices node, RetryingSender sender)
{
    private const int MaxBatchBytes = 256 * 1024;

    private readonly Lock _lock = new();
    private readonly LinkedList<Pending> _waiting = [];
    private Task _inFlight = Task.CompletedTask;
    private bool _isSending;
    private long _number;

    /// <param name="cancel">
    /// Withdraws the request if it has not gone yet. One that has gone may still be applied.
    /// </param>
    public async Task<Answer> SendAsync(Request request, CancellationToken cancel)
    {
        var pending = new LinkedListNode<Pending>(new Pending(request));
        bool isFirst;
        lock (_lock)
        {
            _waiting.AddLast(pending);
            isFirst = !_isSending;
            _isSending = true;
        }

        if (isFirst)
        {
            _ = SendAllAsync();
        }

        try
        {
            return await pending.Value.Answer.Task.WaitAsync(cancel);
        }
        finally
        {
            lock (_lock)
            {
                if (pending.List is not null)
                {
                    _waiting.Remove(pending);
                    pending.Value.Answer.SetCanceled(CancellationToken.None);
                }
            }
        }
    }

    /// <summary>Ends once the batch in flight and the last request that waits are answered, or have failed.</summary>
    public async Task SettleAsync()
    {
        Task both;
        lock (_lock)
        {
            both = Task.WhenAll(_inFlight, _waiting.Last?.Value.Answer.Task ?? Task.CompletedTask);
        }

        await both.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task SendAllAsync()
    {
        while (TakeBatch() is { Count: > 0 } taken)
        {
            _number++;
            var batch = new Submit { Sender = senderId, Number = _number };
            batch.Requests.AddRange(taken.Select(pending => pending.Request));
            try
            {
                var clockVersion = node.Clock.Read()?.Version ?? 0;
                var addressed = new ToSymbol { Symbol = symbol.Name, ClockVersion = clockVersion, Submit = batch };
                var answers = await sender.AskAsync<Answers>(addressed, CancellationToken.None);
                foreach (var (pending, answer) in taken.Zip(answers.All))
                {
                    pending.Answer.SetResult(answer);
                }
            }
            catch (OperationCanceledException)
            {
                taken.ForEach(
                    pending => pending.Answer.SetException(VenueUnavailableException.Unknown("The node is stopping")));
            }
        }
    }

    private List<Pending> TakeBatch()
    {
        lock (_lock)
        {
            var taken = new List<Pending>();
            var bytes = 0;
            while (bytes < MaxBatchBytes && _waiting.First is { Value: var next })
            {
                bytes += next.Request.CalculateSize();
                taken.Add(next);
                _waiting.RemoveFirst();
            }

            _isSending = taken.Count > 0;
            _inFlight = _isSending ? taken[^1].Answer.Task : Task.CompletedTask;
            return taken;
        }
    }

    private sealed record Pending(Request Request)
    {
        public TaskCompletionSource<Answer> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
