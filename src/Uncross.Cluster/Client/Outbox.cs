namespace Uncross.Cluster;

/// <summary>
/// One node's requests for one symbol. A single batch is in flight, sent again until it is answered, and what comes
/// meanwhile makes the next. So requests are applied in the order given, and a busier symbol gets larger batches.
/// </summary>
internal sealed class Outbox(Symbol symbol, Outboxes outboxes)
{
    private const int MaxInputBytes = 256 * 1024;

    // This bounds the origins, each of which came in one message of a few kilobytes at most.
    private const int MaxRequests = 512;

    private readonly Lock _lock = new();
    private readonly Queue<PendingRequest> _waiting = [];
    private PendingRequest? _newest;
    private Batch? _inFlight;
    private long _number;

    /// <summary>The request goes with the next <see cref="Send"/>, or once the batch in flight is answered.</summary>
    /// <returns>Whether it needs that call, because no batch is in flight.</returns>
    public bool Add(PendingRequest request)
    {
        lock (_lock)
        {
            var wasIdle = _inFlight is null && _waiting.Count == 0;
            _waiting.Enqueue(request);
            _newest = request;
            if (wasIdle)
            {
                outboxes.NoteBusy(this);
            }

            return _inFlight is null;
        }
    }

    public void Send()
    {
        lock (_lock)
        {
            if (_inFlight is null)
            {
                SendNextBatch();
            }
        }
    }

    /// <summary>Ends once the batch in flight and the last request that waits are answered, or have failed.</summary>
    public async Task SettleAsync()
    {
        Task both;
        lock (_lock)
        {
            Send();
            both = Task.WhenAll(
                _inFlight?.Requests[^1].Answer ?? Task.CompletedTask, _newest?.Answer ?? Task.CompletedTask);
        }

        await both.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Hear(Answers answers)
    {
        Batch answered;
        lock (_lock)
        {
            if (_inFlight is null || answers.Number != _number)
            {
                return;
            }

            answered = _inFlight;
            SendNextBatch();
        }

        for (var i = 0; i < answered.Requests.Count; i++)
        {
            answered.Requests[i].End(answers.All[i]);
        }
    }

    /// <summary>Fails the requests that are overdue, and repeats a batch that has waited that long.</summary>
    public void Check(TimeSpan patience)
    {
        lock (_lock)
        {
            ForEachRequest(request => request.FailIfOverdue());
            DropEnded();
            if (_inFlight is null)
            {
                SendNextBatch();
            }
            else if (Environment.TickCount64 - _inFlight.SentAt >= patience.TotalMilliseconds)
            {
                _inFlight.SentAt = Environment.TickCount64;
                outboxes.SendAgain(_inFlight.Message);
            }
        }
    }

    public void ForEachRequest(Action<PendingRequest> action)
    {
        lock (_lock)
        {
            foreach (var request in _waiting.Concat(_inFlight?.Requests ?? []))
            {
                action(request);
            }
        }
    }

    private void DropEnded()
    {
        while (_waiting.TryPeek(out var oldest) && oldest.HasEnded)
        {
            _waiting.Dequeue();
        }
    }

    private void SendNextBatch()
    {
        DropEnded();
        if (_waiting.Count == 0)
        {
            _inFlight = null;
            _newest = null;
            outboxes.NoteIdle(this);
            return;
        }

        _number++;
        var taken = new List<PendingRequest>(_waiting.Count);
        var submit = new Submit { Sender = outboxes.SenderId, Number = _number };
        var bytes = 0;
        while (bytes < MaxInputBytes && taken.Count < MaxRequests && _waiting.TryDequeue(out var next))
        {
            bytes += next.Request.Inputs.Length;
            taken.Add(next);
            submit.Requests.Add(next.Request);
            DropEnded();
        }

        _inFlight = new Batch(outboxes.Send(symbol, submit), taken);
    }

    private sealed record Batch(ToSymbol Message, List<PendingRequest> Requests)
    {
        public long SentAt { get; set; } = Environment.TickCount64;
    }
}
