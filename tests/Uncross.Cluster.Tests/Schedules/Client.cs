namespace Uncross.Cluster.Tests;

/// <summary>Sends its requests in turn, each again and again until it is answered, as a node's outbox does.</summary>
/// <param name="answered">Told each request's index, the step at which it was first sent, and its answer.</param>
internal sealed class Client(IReadOnlyList<ToSymbol> requests, Action<int, int, object>? answered = null, int pause = 0)
{
    private int _index;
    private int? _firstSent;
    private int _lastSent;

    public bool IsDone => _index == requests.Count;

    public static Client Sending(
        Symbol symbol,
        ulong sender,
        IEnumerable<Command[]> requests,
        Action<int, int, object>? answered = null,
        int pause = 0)
    {
        var batches = requests.Select((commands, index) => Fixtures.Batch(sender, index + 1, null, commands));
        return new(
            [.. batches.Select(batch => new ToSymbol { Symbol = symbol.Name, Submit = batch })], answered, pause);
    }

    public static Client Reading(
        Symbol symbol, Query query, int times, Action<int, int, object> answered, int pause = 0) =>
        new([.. Enumerable.Repeat(new ToSymbol { Symbol = symbol.Name, Query = query }, times)], answered, pause);

    public (ToSymbol Request, Action<object> Answer)? RequestDue(int step, int resendEvery)
    {
        if (IsDone || step - _lastSent < (_firstSent is null ? pause : resendEvery))
        {
            return null;
        }

        _firstSent ??= step;
        _lastSent = step;
        var index = _index;
        return (requests[index], answer => Take(index, answer));
    }

    private void Take(int index, object answer)
    {
        if (index == _index)
        {
            answered?.Invoke(index, _firstSent!.Value, answer);
            _index++;
            _firstSent = null;
        }
    }
}
