using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>
/// Cancel on disconnect. It sends ordinary cancels, so the rules spare the orders that may not be cancelled.
/// </summary>
internal sealed partial class DisconnectCancels(Venue venue, ILogger log)
{
    /// <summary>
    /// Reads the journal past the member's cursors without moving them: the reports wait for its next logon.
    /// </summary>
    public void CancelAll(string member, SessionStore store)
    {
        var blotter = new Blotter(store.Notes);
        var known = blotter.Live.ToLookup(order => order.Symbol, order => order.Id);
        var cancels = new List<AddressedCommand>();
        var journal = venue.Journal.OfMember(member);
        foreach (var (symbol, last) in journal.LastRecords())
        {
            var leaves = known[symbol].ToDictionary(id => id, id => blotter.Find(symbol, id)!.Leaves);
            var liveIds = new LiveIds(member, leaves);
            foreach (var record in journal.Records(symbol, blotter.CursorOf(symbol).Record + 1, last))
            {
                EventDecoder.Read(record.Commit.Events.Span, liveIds, Wanted.Published);
            }

            foreach (var id in leaves.Keys)
            {
                cancels.Add(new AddressedCommand(symbol, new CancelOrder(new OrderKey(member, id))));
            }
        }

        foreach (var batch in cancels.Chunk(FileLimits.MaxBatch))
        {
            // It throws if the member has logged on elsewhere meanwhile.
            store.Save();
            venue.SubmitAsync(batch, null, CancellationToken.None).GetAwaiter().GetResult();
        }

        LogCancelled(log, member, cancels.Count);
    }

    [LoggerMessage(LogLevel.Information, "{Member} is disconnected: asked to cancel its {Orders} orders")]
    private static partial void LogCancelled(ILogger log, string member, int orders);

    private sealed class LiveIds(string member, Dictionary<string, int> leaves) : IEventSink
    {
        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            switch (happened)
            {
                case Accepted accepted:
                    Set(accepted.Order, accepted.Terms.Qty);
                    break;
                case Replaced replaced:
                    Set(replaced.Order, 0);
                    Set(new OrderKey(replaced.Order.Member, replaced.NewId), replaced.Open);
                    break;
                case Cancelled cancelled:
                    Set(cancelled.Order, cancelled.Open);
                    break;
                case Trade { Buyer.Order: var buyer, Seller.Order: var seller } trade:
                    Set(buyer, leaves.GetValueOrDefault(buyer.Id) - trade.Qty);
                    Set(seller, leaves.GetValueOrDefault(seller.Id) - trade.Qty);
                    break;
            }
        }

        private void Set(OrderKey order, int shares)
        {
            if (order.Member == member && shares > 0)
            {
                leaves[order.Id] = shares;
            }
            else if (order.Member == member)
            {
                leaves.Remove(order.Id);
            }
        }
    }
}
