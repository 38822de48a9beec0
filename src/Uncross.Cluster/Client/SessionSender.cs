using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// One session's way to the symbols, for one thread. Its commands gather until <see cref="Flush"/>, so that those which
/// came together for a symbol share a record.
/// </summary>
public sealed class SessionSender
{
    // A long run of commands goes in parts, so that the symbols need not wait for the session to read it all.
    private const int MaxGathered = 500;

    private readonly NodeServices _node;
    private readonly Outboxes _outboxes;
    private readonly Admittance _admittance;
    private readonly List<Outbox> _gathered = [];

    internal SessionSender(NodeServices node, Outboxes outboxes, Admittance admittance)
    {
        _node = node;
        _outboxes = outboxes;
        _admittance = admittance;
    }

    /// <summary>
    /// Like <see cref="Venue.SubmitAsync(IReadOnlyList{AddressedCommand}, string?, CancellationToken)"/>.
    /// </summary>
    /// <param name="command">For one symbol, which this node knows to be listed.</param>
    /// <param name="ended">It may be called on any thread, or before this returns, and must not wait.</param>
    public void Add(AddressedCommand command, string? key, Origin origin, Action<IReply> ended)
    {
        var symbol = command.Symbol!.Value;
        var single = new SingleCommand(command, key, origin, _admittance, _node.Journal) { WhenEnded = ended };
        if (!single.TryAdmit())
        {
            return;
        }

        if (!_node.Listings.Contains(symbol))
        {
            single.Fail(new UnlistedSymbolException(symbol));
        }
        else if (_outboxes.Add(symbol, single) is { } outbox)
        {
            _gathered.Add(outbox);
        }

        if (_gathered.Count >= MaxGathered)
        {
            Flush();
        }
    }

    public void Flush()
    {
        _gathered.ForEach(outbox => outbox.Send());
        _gathered.Clear();
    }
}
