namespace Uncross.Cluster;

/// <summary>
/// One node's requests for one symbol. A single batch is in flight, sent again until it is answered, and what comes
/// meanwhile makes the next. So requests are applied in the order given, and a busier symbol gets larger batches.
/// </summary>
/// <param name="sender">Names this life of this node.</param>
internal sealed class Outbox(Symbol symbol, ulong sender, NodeParts node, Courier courier)
{
    private const int MaxBatchBytes = 256 * 1024;

    private readonly Lock _lock = new();
    private readonly LinkedList<Letter> _waiting = [];
    private bool _isSending;
    private long _number;

    /// <param name="cancel">Withdraws the request if it has not gone yet. One that has gone may still be applied.</param>
    public async Task<Answer> SendAsync(Request request, CancellationToken cancel)
    {
        var letter = new LinkedListNode<Letter>(new Letter(request));
        bool isFirst;
        lock (_lock)
        {
            _waiting.AddLast(letter);
            (isFirst, _isSending) = (!_isSending, true);
        }

        if (isFirst)
        {
            _ = SendAllAsync();
        }

        try
        {
            return await letter.Value.Answer.Task.WaitAsync(cancel);
        }
        finally
        {
            lock (_lock)
            {
                letter.List?.Remove(letter);
            }
        }
    }

    private async Task SendAllAsync()
    {
        while (TakeBatch() is { Count: > 0 } letters)
        {
            var batch = new Submit { Sender = sender, Number = ++_number, Requests = { letters.Select(letter => letter.Request) } };
            try
            {
                var addressed = new ToSymbol { Symbol = symbol.Name, ClockVersion = node.Clock.Read()?.Version ?? 0, Submit = batch };
                var answers = await courier.AskAsync<Answers>(addressed, CancellationToken.None);
                foreach (var (letter, answer) in letters.Zip(answers.All))
                {
                    letter.Answer.SetResult(answer);
                }
            }
            catch (OperationCanceledException)
            {
                letters.ForEach(letter => letter.Answer.SetException(VenueUnavailableException.Unknown("The node is stopping")));
            }
        }
    }

    private List<Letter> TakeBatch()
    {
        lock (_lock)
        {
            var (letters, bytes) = (new List<Letter>(), 0);
            while (bytes < MaxBatchBytes && _waiting.First is { Value: var next })
            {
                bytes += next.Request.CalculateSize();
                letters.Add(next);
                _waiting.RemoveFirst();
            }

            _isSending = letters.Count > 0;
            return letters;
        }
    }

    private sealed record Letter(Request Request)
    {
        public TaskCompletionSource<Answer> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
