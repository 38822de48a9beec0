namespace Uncross.Members;

/// <summary>
/// Turns the journal's events into one session's reports. Nothing else tells a member of an order or a fill, so it
/// makes no difference whether an event is a moment old or was stored while the member, or its node, was away.
/// </summary>
internal sealed class OrderReporter : IOriginSink
{
    private readonly SessionId _session;
    private readonly Blotter _blotter;
    private readonly IReportSink _sink;
    private readonly FillReporter _fills;
    private readonly Dictionary<Symbol, WireIds> _ids = [];
    private Symbol _symbol;
    private Stamp _stamp;
    private Origin? _origin;

    // It waits for the next event, which shows whether the order trades on arrival.
    private OrderReport? _acceptance;

    public OrderReporter(SessionId session, Blotter blotter, IReportSink sink)
    {
        _session = session;
        _blotter = blotter;
        _sink = sink;
        _fills = new FillReporter(session.Member, blotter, Send);
    }

    private bool FollowsNewOrders => _session.IsDropCopy || _session.Sent(_origin);

    public void Read(Symbol symbol, JournalRecord record)
    {
        _symbol = symbol;
        if (!_ids.ContainsKey(symbol))
        {
            _ids.Add(symbol, new WireIds(symbol));
        }

        OriginReader.Read(record.Commit, this);
        SendAcceptance(tradesOnArrival: false);
        _blotter.MoveCursor(symbol, record.Number, record.Commit.LastSeq);
    }

    public void ChangeOrigin(Origin? origin)
    {
        SendAcceptance(tradesOnArrival: false);
        _origin = origin;
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        SendAcceptance(happened is Trade { Kind: TradeKind.Continuous } next && IsOfAcceptance(next));
        _stamp = stamp;
        switch (happened)
        {
            case Accepted accepted when IsMembers(accepted.Order) && FollowsNewOrders:
                Accept(accepted);
                break;
            case Rejected { Order: { } key } rejected when IsMembers(key):
                _sink.Reject(_symbol, stamp, rejected, _origin);
                break;
            case Replaced replaced when Own(replaced.Order, CommandType.Replace) is { } order:
                Replace(order, replaced);
                break;
            case Cancelled cancelled when Own(cancelled.Order, RequestBehind(cancelled.Reason)) is { } order:
                Cancel(order, cancelled);
                break;
            case Matched matched when Own(matched.Order) is { } order:
                Restate(order, matched.MatchedBefore + matched.Qty + matched.CarriedOver, ReportKind.MatchedForClose);
                break;
            case Elected elected when Own(elected.Order) is { } order:
                order.IsElected = true;
                _blotter.Keep(order, stamp.Date);
                break;
            case Trade { Kind: TradeKind.Cross } cross:
                FillCross(cross);
                break;
            case Trade trade:
                _fills.Fill(Place, Own(trade.Buyer.Order), trade);
                _fills.Fill(Place, Own(trade.Seller.Order), trade);
                break;
            case Busted busted:
                _fills.Amend(Place, (busted.Buyer, busted.Seller), busted.TradeId, busted.Qty, null);
                break;
            case Corrected fix:
                _fills.Amend(Place, (fix.Buyer, fix.Seller), fix.TradeId, fix.Qty, fix.Price);
                break;
        }
    }

    private EventPlace Place => new(_symbol, _ids[_symbol], _stamp, _origin);

    private static CommandType? RequestBehind(CancelReason reason) => reason switch
    {
        CancelReason.Requested => CommandType.Cancel,
        CancelReason.Replaced => CommandType.Replace,
        _ => null,
    };

    private static Liquidity LiquidityAtRest(in OrderTerms terms) => terms switch
    {
        { Tif: TimeInForce.Open or TimeInForce.Close } => Liquidity.Auction,
        { Stop: not null } => Liquidity.Waiting,
        _ => Liquidity.Added,
    };

    private bool IsMembers(OrderKey key) => key.Member == _session.Member;

    private bool IsOfAcceptance(in Trade trade) =>
        _acceptance?.Order is { } order
        && (order.Terms.Side == Side.Buy ? trade.Buyer : trade.Seller).Order == new OrderKey(_session.Member, order.Id);

    /// <param name="request">What has changed the order, if that was a request.</param>
    private MemberOrder? Own(OrderKey key, CommandType? request = null)
    {
        if (!IsMembers(key))
        {
            return null;
        }

        var order = _blotter.Find(_symbol, key.Id);
        if (order is null && request is { } type && _origin?.Session == _session.Name)
        {
            _sink.ReportOthersOrder(_symbol, _stamp, key.Id, type, _origin);
        }

        return order;
    }

    private void Send(OrderReport report)
    {
        _blotter.Keep(report.Order, report.Stamp.Date);
        _sink.Report(report);
    }

    private MemberOrder NewOrder(string orderId, string id, OrderTerms terms, IDictionary<int, string>? echo) => new()
    {
        OrderId = orderId,
        Symbol = _symbol.Name,
        Id = id,
        Terms = terms,
        Leaves = terms.Qty,
        Session = _origin?.Session,
        Echo = echo is null ? [] : new(echo),
    };

    private void Accept(in Accepted accepted)
    {
        var order = NewOrder(_ids[_symbol].Text(accepted.Number), accepted.Order.Id, accepted.Terms, _origin?.Tags);
        _acceptance = Place.Report(ReportKind.Accepted, order) with
        {
            Answers = CommandType.Order,
            Liquidity = LiquidityAtRest(accepted.Terms),
        };
    }

    private void SendAcceptance(bool tradesOnArrival)
    {
        if (_acceptance is { } report)
        {
            _acceptance = null;
            Send(tradesOnArrival ? report with { Liquidity = Liquidity.Removed } : report);
        }
    }

    private void Replace(MemberOrder order, in Replaced replaced)
    {
        foreach (var (tag, value) in _origin?.Tags ?? [])
        {
            order.Echo[tag] = value;
        }

        _blotter.Rename(order, replaced.NewId, _stamp.Date);
        order.Terms = replaced.Terms;
        order.Leaves = replaced.Open;
        order.Replaces++;
        Send(
            Place.Report(ReportKind.Replaced, order) with { Answers = CommandType.Replace, OldId = replaced.Order.Id });
    }

    private void Cancel(MemberOrder order, in Cancelled cancelled)
    {
        // If Market Close matched part of the order, its Matched event came first and has already restated it.
        var isMarketClose = cancelled.Reason == CancelReason.Unmatched;
        if ((cancelled.Open > 0 || isMarketClose) && order.Leaves > cancelled.Open)
        {
            Restate(order, cancelled.Open, isMarketClose ? ReportKind.MatchedForClose : ReportKind.Decremented);
        }

        if (cancelled.Open == 0)
        {
            order.Leaves = 0;
            order.IsCancelled = true;
            var report = Place.Report(ReportKind.Cancelled, order);
            Send(report with { Answers = RequestBehind(cancelled.Reason), Reason = cancelled.Reason });
        }
    }

    private void Restate(MemberOrder order, int leaves, ReportKind kind)
    {
        var removed = order.Leaves - leaves;
        order.Leaves = leaves;
        if (leaves > 0)
        {
            order.Terms = order.Terms with { Qty = order.Terms.Qty - removed };
        }

        Send(Place.Report(kind, order) with { Qty = removed });
    }

    // A cross never rests, so its two sides exist only for these reports.
    private void FillCross(in Trade trade)
    {
        foreach (var (side, party) in new[] { (Side.Buy, trade.Buyer), (Side.Sell, trade.Seller) })
        {
            if (IsMembers(party.Order) && FollowsNewOrders)
            {
                var terms = new OrderTerms(side, trade.Qty) { Limit = trade.Price };
                var echo = side == Side.Sell && _origin?.SellTags.Count > 0 ? _origin.SellTags : _origin?.Tags;
                var order = NewOrder(Place.FillName(trade.TradeId, side), party.Order.Id, terms, echo);
                _fills.Fill(Place, order, trade);
                _blotter.KeepPastId(order, _stamp.Date);
            }
        }
    }
}
