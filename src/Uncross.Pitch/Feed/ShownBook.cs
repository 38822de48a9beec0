namespace Uncross.Pitch;

/// <summary>An order as the feed's readers know it.</summary>
internal readonly record struct ShownOrder(ulong Id, bool IsBuy, int Shares, Price Price, long Priority);

/// <summary>
/// What the feed has told of one symbol's book. Given an order as it now is, it sends the difference.
/// </summary>
internal sealed class ShownBook(SymbolMessages messages, Action<PitchMessage> send)
{
    private readonly Dictionary<OrderKey, ShownOrder> _shown = [];

    // The live orders whose shown shares have all traded, so that whatever they show next is a refill.
    private readonly HashSet<OrderKey> _spent = [];

    public IEnumerable<ShownOrder> OldestFirst => _shown.Values.OrderBy(order => order.Priority);

    public void Rename(OrderKey from, OrderKey to)
    {
        if (_shown.Remove(from, out var order))
        {
            _shown[to] = order;
        }

        if (_spent.Remove(from))
        {
            _spent.Add(to);
        }
    }

    /// <summary>False if none of the party's shares in the trade were on the feed.</summary>
    public bool TryExecute(in Party party, in Trade trade)
    {
        if (!party.FromShown || !_shown.TryGetValue(party.Order, out var order))
        {
            return false;
        }

        if (order.Shares < trade.Qty && !messages.SplitsTrades)
        {
            // The caller prints the whole trade as hidden, and whatever the order then shows is a refill.
            _shown.Remove(party.Order);
            _spent.Add(party.Order);
            send(SymbolMessages.Delete(order.Id));
            return false;
        }

        _shown.Remove(party.Order);
        send(messages.Executed(order, trade with { Qty = Math.Min(trade.Qty, order.Shares) }));
        if (order.Shares > trade.Qty)
        {
            _shown[party.Order] = order with { Shares = order.Shares - trade.Qty };
            return true;
        }

        _spent.Add(party.Order);
        if (order.Shares < trade.Qty)
        {
            // Some auctions fill a reserve order's shown and hidden shares in one trade.
            send(messages.HiddenTrade(trade.TradeId, trade.Kind, trade.Qty - order.Shares, trade.Price));
        }

        return true;
    }

    /// <param name="view">Null if the order is done.</param>
    public void Update(OrderKey key, OrderView? view)
    {
        // An incoming order will rest or finish within the same command, and the feed reports only that outcome.
        if (view is { Place: OrderPlace.Incoming })
        {
            return;
        }

        if (view is null)
        {
            _spent.Remove(key);
        }

        ShownOrder? before = _shown.Remove(key, out var shown) ? shown : null;
        if (view is { Shown: > 0, ShownPrice: { } price } order)
        {
            // An order has the id that its member knows. A refill looks like a new order, which hides the reserve.
            var id = _spent.Remove(key) ? messages.Ids.Refill(order.Priority) : messages.Ids.Number(order.Number);
            var now = new ShownOrder(id, order.Terms.Side == Side.Buy, order.Shown, price, order.Priority);
            _shown[key] = before is { } old ? Change(old, now, isReserve: order.Terms.Display > 0) : Add(now);
        }
        else if (before is { } gone)
        {
            send(SymbolMessages.Delete(gone.Id));
        }
    }

    private ShownOrder Add(ShownOrder order)
    {
        send(messages.Add(order));
        return order;
    }

    private ShownOrder Change(ShownOrder old, ShownOrder now, bool isReserve)
    {
        var keptPriority = now.Priority == old.Priority;
        if (isReserve && !keptPriority && now.Price == old.Price && now.Shares > old.Shares)
        {
            send(SymbolMessages.Delete(old.Id));
            return Add(now with { Id = messages.Ids.Refill(now.Priority) });
        }

        now = now with { Id = old.Id };
        if (now != old)
        {
            send(keptPriority && now.Price == old.Price && now.Shares < old.Shares
                ? SymbolMessages.Reduce(old.Id, old.Shares - now.Shares)
                : SymbolMessages.Modify(now, keptPriority));
        }

        return now;
    }
}
