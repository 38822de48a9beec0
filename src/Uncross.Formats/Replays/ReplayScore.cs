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

    public List<DifferentExecution> Different { get; } = [];

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Add(happened, stamp.Time);

    public void Add<TEvent>(in TEvent happened, TimeOfDay time = default)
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
                Different.Add(new DifferentExecution(time, new Execution(RestingIn(id), null, null), Ours: null));
                break;
            case Cancelled cancelled:
                Compare(time, cancelled.Order.Id, ours: null);
                break;
            case Trade trade:
                Compare(time, trade.Buyer.Order.Id, new Execution(trade.Seller.Order.Id, trade.Qty, trade.Price));
                Compare(time, trade.Seller.Order.Id, new Execution(trade.Buyer.Order.Id, trade.Qty, trade.Price));
                break;
        }
    }

    /// <summary>The id of an execution's <c>ioc</c>, which carries the resting order that the file names.</summary>
    internal static string IdFor(long execution, string restingId) => $"{ExecutionPrefix}{execution}-{restingId}";

    private static bool IsExecution(string id) =>
        id.StartsWith(ExecutionPrefix) && id.Contains('-', StringComparison.Ordinal);

    private static string RestingIn(string id) => id[(id.IndexOf('-', StringComparison.Ordinal) + 1)..];

    private void Compare(TimeOfDay time, string incoming, Execution? ours)
    {
        if (!_incoming.Remove(incoming, out var terms))
        {
            return;
        }

        var inFile = new Execution(RestingIn(incoming), terms.Qty, terms.Limit);
        if (inFile == ours)
        {
            Same++;
        }
        else
        {
            Different.Add(new DifferentExecution(time, inFile, ours));
        }
    }
}

/// <summary>A fill of a resting order. Its size and price are unknown if we rejected the incoming order.</summary>
public readonly record struct Execution(string RestingId, int? Qty, Price? Price);

/// <param name="Ours">Our first fill of the incoming order. Null if it had none.</param>
public readonly record struct DifferentExecution(TimeOfDay Time, Execution InFile, Execution? Ours);
