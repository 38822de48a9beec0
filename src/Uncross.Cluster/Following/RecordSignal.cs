using System.Threading.Channels;

namespace Uncross.Cluster;

/// <summary>Says that a record has been stored, and keeps none.</summary>
public sealed class RecordSignal : IRecordListener, IDisposable
{
    private readonly Channel<bool> _news = Channel.CreateBounded<bool>(1);
    private readonly Action<RecordSignal> _leave;

    internal RecordSignal(Action<RecordSignal> leave) => _leave = leave;

    /// <summary>Returns at once if there has been news since the last wait ended.</summary>
    /// <returns>False if there was none in that time.</returns>
    public async Task<bool> WaitAsync(TimeSpan patience, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(patience);
        try
        {
            return await _news.Reader.ReadAsync(deadline.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return false;
        }
    }

    public void Dispose() => _leave(this);

    void IRecordListener.Add(Symbol symbol, JournalRecord record) => _news.Writer.TryWrite(true);

    // The reader checks for itself whether it has lost anything.
    void IRecordListener.Fail(JournalException failure) => _news.Writer.TryWrite(true);
}
