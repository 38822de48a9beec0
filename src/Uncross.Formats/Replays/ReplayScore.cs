namespace Uncross.Formats;

/// <summary>
/// Counts the executions of a LOBSTER or PITCH file that our book gave to the same resting order, at the same size and
/// price, as the file's venue did. It needs only the events, from any number of symbols. It is not thread-safe.
/// </summary>
public sealed class ReplayScore : IEventSink
{
    private const char ExecutionPrefix = 'x';

    private readonly Dictionary<string, OrderTerms> _incoming = [];

    public long Executions { get; private set; }

    public long Same { get; private set; }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Add(happened);

    public void Add<TEvent>(in TEvent happened)
        where TEvent : IEvent
    {
        switch (happened)
        {
            case Accepted accepted when IsExecution(accepted.Order.Id):
                Executions++;
                _incoming[accepted.Order.Id] = accepted.Terms;
                break;
            case Rejected { Order.Id: var id } when IsExecution(id):
                Executions++;
                break;
            case Cancelled cancelled:
                _incoming.Remove(cancelled.Order.Id);
                break;
            case Trade trade:
                Compare(trade, trade.Buyer.Order.Id, trade.Seller.Order.Id);
                Compare(trade, trade.Seller.Order.Id, trade.Buyer.Order.Id);
                break;
        }
    }

    /// <summary>The id of an execution's <c>ioc</c>, which carries the resting order that the file names.</summary>
    internal static string IdFor(long execution, string restingId) => $"{ExecutionPrefix}{execution}-{restingId}";

    private static bool IsExecution(string id) =>
        id.StartsWith(ExecutionPrefix) && id.Contains('-', StringComparison.Ordinal);

    private void Compare(in Trade trade, string incoming, string resting)
    {
        if (!_incoming.Remove(incoming, out var terms))
        {
            return;
        }

        var restingInFile = incoming.AsSpan(incoming.IndexOf('-', StringComparison.Ordinal) + 1);
        if (terms.Qty == trade.Qty && terms.Limit == trade.Price && restingInFile.SequenceEqual(resting))
        {
            Same++;
        }
    }
}
