namespace Uncross.Cluster;

/// <summary>A request in an <see cref="Outbox"/>. Once it has ended, it is not sent if it has not gone yet.</summary>
internal class PendingRequest(Request request)
{
    private readonly TaskCompletionSource<Answer> _answer = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Request Request => request;

    public Task<Answer> Answer => _answer.Task;

    public bool HasEnded => Answer.IsCompleted;

    public void End(Answer answer)
    {
        if (_answer.TrySetResult(answer))
        {
            Ended();
        }
    }

    public void Fail(Exception error)
    {
        if (_answer.TrySetException(error))
        {
            Ended();
        }
    }

    /// <summary>For a caller that no longer waits. A request that has gone may still be applied.</summary>
    public void Withdraw()
    {
        if (_answer.TrySetCanceled())
        {
            Ended();
        }
    }

    /// <summary>Called several times a second while it waits. A caller with a timer of its own needs nothing.</summary>
    public virtual void FailIfOverdue()
    {
    }

    protected virtual void Ended()
    {
    }
}
