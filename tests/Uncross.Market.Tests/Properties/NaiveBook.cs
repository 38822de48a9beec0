namespace Uncross.Market.Tests;

/// <summary>
/// The continuous book as plainly as it can be written: one list, sorted afresh for every fill, in decimals. It knows
/// limit, ioc, fok, hidden, reserve, iso and post-only orders, sliding, and replaces, and shares no code with the
/// rules.
/// </summary>
internal sealed class NaiveBook
{
    private readonly List<Entry> _orders = [];
    private (decimal? Bid, decimal? Ask) _away;
    private int _clock;

    public List<(string Buyer, string Seller, int Qty, decimal Price)> Trades { get; } = [];

    public IEnumerable<(string Id, int Open, int Shown, decimal Working)> Resting =>
        _orders.Select(order => (order.Id, order.Open, order.Shown, order.Working)).Order();

    public void Handle(Command command)
    {
        var named = _orders.Find(order => order.Id == (command as OrderCommand)?.Order.Id);
        switch (command)
        {
            case EnterOrder enter:
                var entry = new Entry(enter.Order.Id, enter.Terms)
                {
                    Open = enter.Terms.Qty,
                    Limit = enter.Terms.Limit!.Value.Dollars,
                };
                Arrive(entry, ++_clock);
                break;
            case CancelOrder when named is not null:
                _orders.Remove(named);
                break;
            case ReplaceOrder replace when named is not null:
                Replace(named, replace.Qty!.Value - named.Filled, replace.Limit?.Dollars ?? named.Limit);
                break;
            case ReportQuote quote:
                _away = (quote.Quote.Bid?.Dollars, quote.Quote.Ask?.Dollars);
                var movers = _orders.Where(order => order.IsHidden && !order.Terms.Iso && order.Working != Held(order))
                    .OrderBy(order => order.Time).ToList();
                _orders.RemoveAll(movers.Contains);
                movers.ForEach(order => Arrive(order, order.Time));
                break;
        }
    }

    private void Replace(Entry order, int open, decimal limit)
    {
        if (open > 0 && open <= order.Open && limit == order.Limit)
        {
            (order.Open, order.Shown) = (open, Math.Min(order.Shown, open));
            return;
        }

        _orders.Remove(order);
        (order.Open, order.Limit) = (open, limit);
        if (open > 0)
        {
            Arrive(order, ++_clock);
        }
    }

    private decimal Held(Entry order) => order.Terms.Iso ? order.Limit
        : order.IsBuy ? Math.Min(order.Limit, _away.Ask ?? decimal.MaxValue) : Math.Max(order.Limit, _away.Bid ?? 0);

    private void Arrive(Entry order, int time)
    {
        var reach = _away.Bid > _away.Ask ? order.Limit : Held(order);
        var against = _orders.FindAll(other => other.IsBuy != order.IsBuy
            && (order.IsBuy ? other.Working <= reach : other.Working >= reach));
        if ((order.Terms.PostOnly && against.Count > 0)
            || (order.Terms.Tif == TimeInForce.Fok && against.Sum(other => other.Open) < order.Open))
        {
            return;
        }

        var hit = new List<Entry>();
        while (order.Open > 0 && against.Where(other => other.Open > 0).MinBy(other => other.Priority) is { } best)
        {
            var qty = Math.Min(order.Open, best.Shown > 0 ? best.Shown : best.Open);
            Trades.Add(order.IsBuy ? (order.Id, best.Id, qty, best.Working) : (best.Id, order.Id, qty, best.Working));
            (order.Open, order.Filled) = (order.Open - qty, order.Filled + qty);
            (best.Open, best.Filled, best.Shown) = (best.Open - qty, best.Filled + qty, Math.Max(0, best.Shown - qty));
            hit.Add(best);
        }

        foreach (var low in hit.Where(other => other.Shown < Math.Min(100, other.FullDisplay)))
        {
            (low.Shown, low.ShownTime) = (low.FullDisplay, ++_clock);
        }

        _orders.RemoveAll(other => other.Open == 0);
        if (order.Open > 0 && order.Terms.Tif == TimeInForce.Day)
        {
            (order.Working, order.Shown, order.Time, order.ShownTime) = (Held(order), order.FullDisplay, time, time);
            _orders.Add(order);
        }
    }

    private sealed class Entry(string id, OrderTerms terms)
    {
        public string Id { get; } = id;

        public OrderTerms Terms { get; } = terms;

        public decimal Limit { get; set; }

        public decimal Working { get; set; }

        public int Open { get; set; }

        public int Filled { get; set; }

        public int Shown { get; set; }

        public int Time { get; set; }

        public int ShownTime { get; set; }

        public bool IsBuy => Terms.Side == Side.Buy;

        public bool IsHidden => Terms.Display == 0;

        public int FullDisplay => Math.Min(Open, Terms.Display ?? Open);

        public (decimal, int, int) Priority =>
            (IsBuy ? -Working : Working, Shown > 0 ? 0 : IsHidden ? 1 : 2, Shown > 0 ? ShownTime : Time);
    }
}
