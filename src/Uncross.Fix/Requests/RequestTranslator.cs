namespace Uncross.Fix;

/// <summary>Makes the venue's command of a member's request.</summary>
internal sealed class RequestTranslator(
    Venue venue, string member, Blotter blotter, OpenRequests open, FixDialect dialect)
{
    public const int MaxClOrdIdLength = Limits.MaxNameLength;

    // SecurityType (167) of what may be listed as an equity: common and preferred stock, funds, warrants, and no type.
    private static readonly string[] EquityTypes = ["CS", "PS", "MF", "WAR", "NONE", "?"];

    /// <summary>Also notes on the request which symbol it is for.</summary>
    /// <exception cref="RefusedException">No command can stand for it.</exception>
    public Command Translate(OrderRequest request)
    {
        CheckClOrdId(request.ClOrdId);
        var message = request.Message;
        request.Symbol = request.IsByOrderId
            ? SymbolOfNamed(request)
            : Instruments.Find(message, venue.Listings) ?? SymbolOfOrder(request.OrderId);
        var isOption = venue.Listings.Find(request.Symbol)?.Kind == SecurityKind.Option;
        CheckSecurityType(request, isOption);
        if (request.Type != CommandType.Cancel)
        {
            LackingInstructions.Refuse(message, venue.Clock.Now);
        }

        var key = new OrderKey(member, request.OrderId);
        return request.Type switch
        {
            CommandType.Order => Enter(key, request, isOption),
            CommandType.Cross => Cross(key, message),
            _ when key.Id.Length > Limits.MaxNameLength => throw UnknownOrder(),
            CommandType.Cancel => new CancelOrder(key),
            _ => Replace(key, request, isOption),
        };
    }

    private static void CheckClOrdId(string id)
    {
        if (id.Length > MaxClOrdIdLength || !id.All(Fields.IsPrintable) || string.IsNullOrWhiteSpace(id))
        {
            throw new RefusedException($"ClOrdID (11) is 1 to {MaxClOrdIdLength} printable characters.");
        }
    }

    private static void CheckSecurityType(OrderRequest request, bool isOption)
    {
        var type = request.Message.Find(Tags.SecurityType);
        var fits = isOption ? type == FixValues.Option : EquityTypes.Contains(type);
        if (type is not null && !fits)
        {
            throw new RefusedException(
                RejectReason.NotListed,
                $"'{request.Symbol}' is not of SecurityType (167) {type}. "
                + "An option series is named by tags 200, 205, 201 and 202.");
        }
    }

    private static RefusedException UnknownOrder() =>
        new(RejectReason.UnknownOrder, "This member has no live order with that OrigClOrdID (41).");

    private static EnterCross Cross(OrderKey key, Message message)
    {
        var sides = CrossSide.AllIn(message);
        sides.ForEach(side => CheckClOrdId(side.Id));
        if (message.Find(Tags.OrdType) is not (null or OrdTypes.Limit))
        {
            throw new RefusedException("A cross has OrdType (40) 2.");
        }

        var sizes = sides.Select(side => side.Qty).Append(TagValues.SharesIn(message, Tags.OrderQty));
        if (sizes.OfType<int>().Distinct().ToList() is not [var qty])
        {
            throw new RefusedException("Send a cross's size in OrderQty (38). It is the same for both sides.");
        }

        var price = TagValues.PriceIn(message, Tags.Price)!.Value;
        return sides is [var own, var contra]
            ? new EnterCross(key, qty, price) { Side = own.Side, ContraId = contra.Id }
            : new EnterCross(key, qty, price);
    }

    /// <summary>Whether a replace asks that a reserve or hidden order be shown in full.</summary>
    private static bool ShowsAll(Message message, OrderTerms old)
    {
        var indicators = message.Find(CboeTags.DisplayIndicator) ?? "";
        var hides = indicators.AsSpan().ContainsAny(DisplayIndicators.Hidden, DisplayIndicators.HiddenNoSlide);
        if (old.Display is null || old.Peg is not null || hides)
        {
            return false;
        }

        return TagValues.SharesIn(message, Tags.MaxFloor) switch
        {
            0 => true,
            null => old.Display == 0 && indicators is [DisplayIndicators.Visible or DisplayIndicators.Slide],
            _ => false,
        };
    }

    private EnterOrder Enter(OrderKey key, OrderRequest request, bool isOption)
    {
        var terms = OrderFields.Read(request.Message, isOption, venue.Clock.Now.Date);
        request.Terms = terms;
        return new EnterOrder(key, terms);
    }

    // The symbol knows an order only by its ClOrdID, which may have passed to another order or be about to.
    private Symbol SymbolOfNamed(OrderRequest request)
    {
        if (request.Named is not { Leaves: > 0 } order)
        {
            throw new RefusedException(
                RejectReason.UnknownOrder, "This member has no live order with that OrderID (37).");
        }

        var symbol = new Symbol(order.Symbol);
        return open.Naming(order.Id)?.Symbol != symbol
            ? symbol
            : throw new RefusedException(
                "Another request with this order's ClOrdID is in flight. Wait for its answer.");
    }

    private Symbol SymbolOfOrder(string id) =>
        open.Naming(id)?.Symbol ?? blotter.SymbolsOf(id) switch
        {
            [var only] => only,
            [] => throw UnknownOrder(),
            _ => throw new RefusedException(
                "Orders in several symbols have that OrigClOrdID (41). Give the Symbol (55)."),
        };

    private ReplaceOrder Replace(OrderKey key, OrderRequest request, bool isOption)
    {
        var message = request.Message;
        var old = LatestTerms(request.Symbol, key.Id) ?? throw UnknownOrder();
        var terms = Restated(old, message, isOption);
        terms = OrderFields.WithPrices(terms, message, message.Find(Tags.OrdType) ?? OrderFields.TypeOf(old));
        terms = terms with { Qty = TagValues.SharesIn(message, Tags.OrderQty) ?? old.Qty };
        if (ShowsAll(message, old))
        {
            terms = terms with { Display = terms.Qty };
        }

        var dropsStop = old.Stop is not null && terms.Stop is null;
        if (dropsStop && blotter.Find(request.Symbol, key.Id) is not { IsElected: true })
        {
            throw new RefusedException("A stop order stays one until it is elected. Cancel it and enter a new order.");
        }

        request.Terms = terms;
        return new ReplaceOrder(key)
        {
            NewId = request.ClOrdId,
            Qty = terms.Qty,
            Limit = terms.Limit,
            ToMarket = terms.IsMarket,
            Stop = terms.Stop,
            Display = terms.Display,
            Side = terms.Side == old.Side ? null : terms.Side,
        };
    }

    /// <summary>The order's terms as they will be once the requests in flight have been accepted.</summary>
    private OrderTerms? LatestTerms(Symbol symbol, string id) =>
        open.Naming(id) is { } earlier && earlier.Symbol == symbol ? earlier.Terms : blotter.Find(symbol, id)?.Terms;

    // FIX restates the whole order. Only size, prices and display can change, so any other difference is refused.
    private OrderTerms Restated(OrderTerms old, Message message, bool isOption)
    {
        var today = venue.Clock.Now.Date;
        var terms = OrderFields.WithInstructions(old, message, today) with
        {
            Side = message.IsSetField(Tags.Side) ? OrderFields.SideIn(message) : old.Side,
            Tif = OrderLifetimes.Read(message, isOption, today) ?? old.Tif,
        };
        var mayChangeSide = dialect.ChangesKindOfSale && terms.Side != Side.Buy && old.Side != Side.Buy;
        var unchanging = terms with { Display = old.Display, Side = mayChangeSide ? old.Side : terms.Side };
        if (unchanging != old)
        {
            throw new RefusedException(
                "A replace changes only OrderQty, OrdType, Price, StopPx and what is displayed. For anything else, "
                + "cancel and enter a new order.");
        }

        return terms;
    }
}
