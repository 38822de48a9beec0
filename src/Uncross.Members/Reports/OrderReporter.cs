namespace Uncross.Members;

/// <summary>
/// Turns the journal's events into one session's reports. Nothing else tells a member of an order or a fill, so it
/// makes no difference whether an event is a moment old or was stored while the member, or its node, was away.
/// </summary>
internal sealed class OrderReporter : IPlacementSink
{
    private readonly SessionId _session;
    private readonly Blotter _blotter;
    private readonly IReportSink _sink;
    private readonly FillReporter _fills;
    private readonly IOriginSink _events;
    private readonly Dictionary<Symbol, WireIds> _ids = [];
    private Symbol _symbol;
    private Stamp _stamp;
    private Origin? _origin;

    // An acceptance or a replace waits for the next event, which shows whether the order trades on arrival.
    private OrderReport? _arrival;

    public OrderReporter(SessionId session, Blotter blotter, IReportSink sink)
    {
        _session = session;
        _blotter = blotter;
        _sink = sink;
        _fills = new FillReporter(session.Member, blotter, Send);

        // Only BOE says where an order rests, and the events that show it are many.
        _events = session.Dialect == Dialect.Boe ? new PlacementReader(this) : this;
    }

    private bool FollowsNewOrders => _session.IsDropCopy || _session.Sent(_origin);

    public void Read(Symbol symbol, JournalRecord record)
    {
        _symbol = symbol;
        if (!_ids.ContainsKey(symbol))
        {
            _ids.Add(symbol, new WireIds(symbol));
        }

        OriginReader.Read(record.Commit, _events);
        SendArrival(tradesOnArrival: false);
        _blotter.MoveCursor(symbol, record.Number, record.Commit.LastSeq);
    }

    public void ChangeOrigin(Origin? origin)
    {
        SendArrival(tradesOnArrival: false);
        _origin = origin;
    }

    public void Place(OrderKey key, Price working, Price? shown)
    {
        var isArriving = IsMembers(key) && _arrival?.Order.Id == key.Id;
        if ((isArriving ? _arrival!.Order : Own(key)) is { } order)
        {
            order.Placement = new Placement(working.Units, shown?.Units ?? 0);
            _blotter.Keep(order, _stamp.Date);
        }
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        SendArrival(happened is Trade { Kind: TradeKind.Continuous } next && IsOfArrival(next));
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
                var leaves = matched.MatchedBefore + matched.Qty + matched.CarriedOver;
                Restate(order, leaves, ReportKind.MatchedForClose, matched.Qty);
                break;
            case Elected elected when Own(elected.Order) is { } order:
                order.IsElected = true;
                _blotter.Keep(order, stamp.Date);
                break;
            case Trade { Kind: TradeKind.Cross } cross:
                FillCross(cross);
                break;
            case Trade trade:
                // Cboe tells the resting side first, and the venue's own dialect the buyer.
                var isSellerFirst = trade.Aggressor == Side.Buy && _session.Dialect != Dialect.Uncross;
                _fills.Fill(Here, Own((isSellerFirst ? trade.Seller : trade.Buyer).Order), trade);
                _fills.Fill(Here, Own((isSellerFirst ? trade.Buyer : trade.Seller).Order), trade);
                break;
            case Busted busted:
                _fills.Amend(Here, (busted.Buyer, busted.Seller), busted.TradeId, busted.Qty, null);
                break;
            case Corrected fix:
                _fills.Amend(Here, (fix.Buyer, fix.Seller), fix.TradeId, fix.Qty, fix.Price);
                break;
        }
    }

    private EventPlace Here => new(_symbol, _ids[_symbol], _stamp, _origin);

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

    private bool IsOfArrival(in Trade trade) =>
        _arrival?.Order is { } order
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
        _arrival = Here.Report(ReportKind.Accepted, order) with
        {
            Answers = CommandType.Order,
            Liquidity = LiquidityAtRest(accepted.Terms),
        };
    }

    private void SendArrival(bool tradesOnArrival)
    {
        if (_arrival is { } report)
        {
            _arrival = null;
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
        _arrival = Here.Report(ReportKind.Replaced, order) with
        {
            Answers = CommandType.Replace,
            OldId = replaced.Order.Id,
            Liquidity = LiquidityAtRest(replaced.Terms),
        };
    }

    private void Cancel(MemberOrder order, in Cancelled cancelled)
    {
        // If Market Close matched part of the order, its Matched event came first and has already restated it.
        if ((cancelled.Open > 0 || cancelled.Reason == CancelReason.Unmatched) && order.Leaves > cancelled.Open)
        {
            var isDecrement = cancelled.Reason == CancelReason.MatchPrevention;
            Restate(order, cancelled.Open, isDecrement ? ReportKind.Decremented : ReportKind.MatchedForClose);
        }

        if (cancelled.Open == 0)
        {
            order.Leaves = 0;
            order.IsCancelled = true;
            var report = Here.Report(ReportKind.Cancelled, order);
            Send(report with { Answers = RequestBehind(cancelled.Reason), Reason = cancelled.Reason });
        }
        else if (RequestBehind(cancelled.Reason) is { } request)
        {
            // A restatement answers no request, and the order is still live.
            var text = $"Market Close has matched {cancelled.Open} shares, which will trade. The rest is cancelled.";
            var refusal = new Rejected(request, cancelled.Order, RejectReason.TooLateToCancel, text);
            _sink.Reject(_symbol, _stamp, refusal, _origin);
        }
    }

    private void Restate(MemberOrder order, int leaves, ReportKind kind, int matched = 0)
    {
        var removed = order.Leaves - leaves;
        order.Leaves = leaves;
        if (leaves > 0)
        {
            order.Terms = order.Terms with { Qty = order.Terms.Qty - removed };
        }

        Send(Here.Report(kind, order) with { Qty = removed, MatchedQty = matched });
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
                var order = NewOrder(Here.FillName(trade.TradeId, side), party.Order.Id, terms, echo);
                _fills.Fill(Here, order, trade);
                _blotter.KeepPastId(order, _stamp.Date);
            }
        }
    }
}
