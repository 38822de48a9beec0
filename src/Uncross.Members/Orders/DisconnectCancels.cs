using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>
/// Cancel on disconnect. It sends ordinary cancels, so the rules spare the orders that may not be cancelled.
/// </summary>
internal sealed partial class DisconnectCancels(Venue venue, ILogger log)
{
    /// <summary>
    /// Reads the journal past the session's cursors without moving them: the reports wait for its next logon.
    /// </summary>
    public void Cancel(MemberSession session, SessionStore store)
    {
        if (session.CancelOnDisconnect == DisconnectScope.None)
        {
            return;
        }

        var member = session.Id.Member;
        var blotter = new Blotter(store.Notes);
        var known = blotter.Live.Where(order => Covers(session, order.Terms)).ToLookup(order => order.Symbol);
        var cancels = new List<AddressedCommand>();
        var journal = venue.Journal.OfMember(member);
        foreach (var (symbol, last) in journal.LastRecords())
        {
            var leaves = known[symbol.Name].ToDictionary(order => order.Id, order => order.Leaves);
            var liveIds = new LiveIds(session, leaves);
            foreach (var record in journal.Records(symbol, blotter.CursorOf(symbol).Record + 1, last))
            {
                OriginReader.Read(record.Commit, liveIds);
            }

            foreach (var id in leaves.Keys)
            {
                cancels.Add(new AddressedCommand(symbol, new CancelOrder(new OrderKey(member, id))));
            }
        }

        var origin = new Origin { Session = session.Id.Name, IsDisconnect = true };
        foreach (var batch in cancels.Chunk(FileLimits.MaxBatch))
        {
            // It throws if the member has logged on elsewhere meanwhile.
            store.Save();
            venue.SubmitAsync(batch, null, origin, CancellationToken.None).GetAwaiter().GetResult();
        }

        LogCancelled(log, session.Id.Name, cancels.Count);
    }

    private static bool Covers(MemberSession session, in OrderTerms terms) =>
        session.CancelOnDisconnect == DisconnectScope.All || terms.Tif is not (TimeInForce.Open or TimeInForce.Close);

    [LoggerMessage(LogLevel.Information, "{Session} is disconnected: asked to cancel its {Orders} orders")]
    private static partial void LogCancelled(ILogger log, string session, int orders);

    /// <summary>Keeps the open shares of each of the session's orders in one symbol.</summary>
    private sealed class LiveIds(MemberSession session, Dictionary<string, int> leaves) : IOriginSink
    {
        private Origin? _origin;

        public void ChangeOrigin(Origin? origin) => _origin = origin;

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            switch (happened)
            {
                case Accepted accepted when IsMembers(accepted.Order) && session.Id.Sent(_origin):
                    Keep(accepted.Order.Id, Covers(session, accepted.Terms) ? accepted.Terms.Qty : 0);
                    break;
                case Replaced replaced when Take(replaced.Order) > 0:
                    Keep(replaced.NewId, replaced.Open);
                    break;
                case Cancelled cancelled when Take(cancelled.Order) > 0:
                    Keep(cancelled.Order.Id, cancelled.Open);
                    break;
                case Trade { Buyer.Order: var buyer, Seller.Order: var seller, Kind: not TradeKind.Cross } trade:
                    Keep(buyer.Id, Take(buyer) - trade.Qty);
                    Keep(seller.Id, Take(seller) - trade.Qty);
                    break;
            }
        }

        private bool IsMembers(OrderKey order) => order.Member == session.Id.Member;

        private int Take(OrderKey order) => IsMembers(order) && leaves.Remove(order.Id, out var shares) ? shares : 0;

        private void Keep(string id, int shares)
        {
            if (shares > 0)
            {
                leaves[id] = shares;
            }
        }
    }
}
