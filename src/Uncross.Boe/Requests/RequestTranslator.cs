using static Uncross.Boe.RefusedException;

namespace Uncross.Boe;

/// <summary>Makes the venue's command of an order, a modify or a cancel, and applies the port's own limits.</summary>
internal sealed class RequestTranslator(SessionContext session)
{
    // Cboe's defaults for a port. A member's own limit on size or rate takes the place of the first two.
    private const int UsualMaxQty = 25_000;
    private const int UsualMessagesPerSecond = 5000;
    private const int MaxOpenOrders = 300_000;
    private const int MaxModifies = 1295;

    private readonly SecondWindow _rate = new(UsualMessagesPerSecond);

    private VenueMember Member => session.Admission.Member;

    /// <exception cref="RefusedException">No command can stand for it.</exception>
    public OpenRequest Translate(BoeMessage message)
    {
        var isWithinRate = Member.Rate?.TryTake(1) ?? _rate.TryTake();
        var origin = session.NewOrigin();
        origin.MemberSequence = message.Sequence;
        if (message.Type == MessageType.NewOrder)
        {
            ThrowIf(!isWithinRate, "Over the session's message rate.", ReasonCodes.MessageRate);
            return Enter(message, origin);
        }

        // Past the rate, a member can still get out of its orders.
        return message.Type == MessageType.ModifyOrder && isWithinRate
            ? Modify(message, origin)
            : Cancel(message, origin);
    }

    private static bool IsReduction(OrderTerms terms, OrderTerms old) =>
        terms.Qty < old.Qty && terms with { Qty = old.Qty } == old;

    private OpenRequest Enter(BoeMessage message, Origin origin)
    {
        var id = NewIdIn(message);
        ThrowIf(
            session.Blotter.LiveCount >= MaxOpenOrders,
            "The session has too many open orders.",
            ReasonCodes.TooManyOrders);
        CheckClearingFirm(message);
        var symbol = Instruments.Find(message, session.Venue)
            ?? throw new RefusedException(ReasonCodes.UnknownSymbol, "An order needs a Symbol.");
        var isOption = session.Venue.Listings.Find(symbol)?.Kind == SecurityKind.Option;
        var terms = TermFields.Read(message, isOption, session.Venue.Clock.Now.Date);
        CheckQty(terms.Qty);
        OrderFields.CopyEchoed(message, origin);
        var command = new EnterOrder(new OrderKey(Member.Name, id), terms);
        return new OpenRequest(message.Type, symbol, command, id, terms) { Origin = origin };
    }

    private OpenRequest Cancel(BoeMessage message, Origin origin)
    {
        var id = message.Text(Field.OrigClOrdId);
        var (symbol, terms) = OrderNamed(id);
        var command = new CancelOrder(new OrderKey(Member.Name, id));
        return new OpenRequest(MessageType.CancelOrder, symbol, command, id, terms) { Origin = origin };
    }

    private OpenRequest Modify(BoeMessage message, Origin origin)
    {
        var oldId = message.Text(Field.OrigClOrdId);
        var (symbol, old) = OrderNamed(oldId);
        var id = message.Text(Field.ClOrdId) == oldId ? oldId : NewIdIn(message);
        var order = session.Blotter.Find(symbol, oldId);
        var terms = TermFields.Modified(order is { IsElected: true } ? old with { Stop = null } : old, message);
        var mayFollow = session.Open.About(oldId) is null || (id == oldId && IsReduction(terms, old));
        ThrowIf(!mayFollow, "The order's last request has no answer yet.", ReasonCodes.Pending);
        ThrowIf(order?.Replaces >= MaxModifies, $"An order may be modified {MaxModifies} times.");
        CheckClearingFirm(message);
        CheckQty(terms.Qty);
        origin.RequestId = id;
        var command = new ReplaceOrder(new OrderKey(Member.Name, oldId))
        {
            NewId = id,
            Qty = terms.Qty,
            Limit = terms.Limit,
            ToMarket = terms.IsMarket,
            Stop = terms.Stop,
            Display = terms.Display,
            Side = terms.Side == old.Side ? null : terms.Side,
        };
        return new OpenRequest(message.Type, symbol, command, id, terms)
        {
            Origin = origin,
            CancelsIfRejected = message.Letter(Field.CancelOrigOnReject) == 'Y',
        };
    }

    /// <summary>The session's own order, as it will be once the requests in flight have been accepted.</summary>
    private (Symbol Symbol, OrderTerms Terms) OrderNamed(string id)
    {
        if (session.Open.About(id) is { } earlier)
        {
            return (earlier.Symbol, earlier.Terms);
        }

        return session.Blotter.FindLatest(null, id) switch
        {
            { Leaves: > 0 } order when order.Id == id => (new Symbol(order.Symbol), order.Terms),
            { Leaves: 0 } =>
                throw new RefusedException(ReasonCodes.TooLateToCancel, "The order has been filled or cancelled."),
            _ => throw new RefusedException(
                ReasonCodes.UnknownOrder, "The session has no live order with that ClOrdID."),
        };
    }

    private string NewIdIn(BoeMessage message)
    {
        var id = message.Text(Field.ClOrdId);
        ThrowIf(!CboeIds.IsClOrdId(id), "ClOrdID is ASCII 33 to 126, without , ; | @ and \".");
        var isLive = session.Blotter.IsLive(id) || session.Open.About(id) is not null;
        ThrowIf(isLive, "A live order has this ClOrdID.", ReasonCodes.DuplicateId);
        return id;
    }

    private void CheckQty(int qty) => ThrowIf(
        Member.Limits.MaxQty is null && qty > UsualMaxQty,
        "The port's limit for one order is 25000.",
        ReasonCodes.TooLarge);

    private void CheckClearingFirm(BoeMessage message)
    {
        var allowed = session.Admission.Session.ClearingFirms;
        var isAllowed = allowed is null || !message.Has(Field.ClearingFirm)
            || allowed.Contains(message.Text(Field.ClearingFirm));
        ThrowIf(!isAllowed, "This session may not use that ClearingFirm.");
    }
}
