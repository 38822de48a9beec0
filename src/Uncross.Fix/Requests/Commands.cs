namespace Uncross.Fix;

/// <summary>Makes the venue's command of a member's request.</summary>
internal sealed class Commands(Venue venue, string member, Blotter blotter, OpenRequests open)
{
    public const int MaxClOrdIdLength = 20;

    /// <summary>Also notes on the request which symbol it is for.</summary>
    /// <exception cref="RefusedException">No command can stand for it.</exception>
    public Command Of(Request request)
    {
        if (request.ClOrdId.Length > MaxClOrdIdLength || request.ClOrdId.Any(char.IsControl) || string.IsNullOrWhiteSpace(request.ClOrdId))
        {
            throw new RefusedException($"ClOrdID (11) is 1 to {MaxClOrdIdLength} printable characters.");
        }

        request.Symbol = Instruments.Find(request.Message, venue.Listings.Contains) ?? SymbolOfOrder(request.OrderId);
        var (message, key) = (request.Message, new OrderKey(member, request.OrderId));
        var isOption = venue.Listings.Find(request.Symbol)?.Kind == SecurityKind.Option;
        if (message.Find(Tags.SecurityType) is { } type && type == "OPT" != isOption)
        {
            throw new RefusedException(
                RejectReason.NotListed,
                $"'{request.Symbol}' is not of SecurityType (167) {type}. An option series is named by tags 200, 205, 201 and 202.");
        }

        return request.Type switch
        {
            CommandType.Order => new EnterOrder(key, (request.Terms = OrderFields.Read(message, isOption, venue.Clock.Now.Date)).Value),
            CommandType.Cross => Cross(key, message),
            _ when key.Id.Length > Limits.MaxNameLength => throw UnknownOrder(),
            CommandType.Cancel => new CancelOrder(key),
            _ => Replace(key, request),
        };
    }

    private static RefusedException UnknownOrder() =>
        new(RejectReason.UnknownOrder, "This member has no live order with that OrigClOrdID (41).");

    private static EnterCross Cross(OrderKey key, Message message) =>
        message.Find(Tags.OrdType) is null or "2"
            ? new EnterCross(key, OrderFields.SharesIn(message, Tags.OrderQty)!.Value, OrderFields.PriceIn(message, Tags.Price)!.Value)
            : throw new RefusedException("A cross has OrdType (40) 2.");

    private Symbol SymbolOfOrder(string id) =>
        open.Naming(id)?.Symbol ?? blotter.SymbolsOf(id) switch
        {
            [var only] => only,
            [] => throw UnknownOrder(),
            _ => throw new RefusedException("Orders in several symbols have that OrigClOrdID (41). Give the Symbol (55)."),
        };

    // FIX restates the whole order. Only size, prices and display can change, so any other difference is refused.
    private ReplaceOrder Replace(OrderKey key, Request request)
    {
        var message = request.Message;
        var old = (open.Naming(key.Id) is { } earlier && earlier.Symbol == request.Symbol
            ? earlier.Terms
            : blotter.Find(request.Symbol, key.Id)?.Terms)
            ?? throw UnknownOrder();
        var terms = OrderFields.WithInstructions(old, message, venue.Clock.Now.Date) with
        {
            Side = message.IsSetField(Tags.Side) ? OrderFields.SideIn(message) : old.Side,
            Tif = OrderFields.TimeInForceIn(message) ?? old.Tif,
        };
        if (terms with { Display = old.Display } != old)
        {
            throw new RefusedException(
                "A replace changes only OrderQty, OrdType, Price, StopPx and what is displayed. For anything else, "
                + "cancel and enter a new order.");
        }

        terms = OrderFields.WithPrices(terms, message, message.Find(Tags.OrdType) ?? OrderFields.TypeOf(old)) with
        {
            Qty = OrderFields.SharesIn(message, Tags.OrderQty)!.Value,
        };
        request.Terms = terms = ShowsAll(message, old) ? terms with { Display = terms.Qty } : terms;
        return old.Stop is not null && terms.Stop is null && blotter.Find(request.Symbol, key.Id) is not { IsElected: true }
            ? throw new RefusedException("A stop order stays one until it is elected. Cancel it and enter a new order.")
            : new ReplaceOrder(key)
            {
                NewId = request.ClOrdId,
                Qty = terms.Qty,
                Limit = terms.Limit,
                ToMarket = terms.IsMarket,
                Stop = terms.Stop,
                Display = terms.Display,
            };
    }

    private static bool ShowsAll(Message message, OrderTerms old) =>
        old is { Display: not null, Peg: null } && message.Find(CboeTags.DisplayIndicator)?.Contains('I', StringComparison.Ordinal) != true
        && OrderFields.SharesIn(message, Tags.MaxFloor) switch
        {
            0 => true,
            null => old.Display == 0 && message.Find(CboeTags.DisplayIndicator) == "V",
            _ => false,
        };
}
