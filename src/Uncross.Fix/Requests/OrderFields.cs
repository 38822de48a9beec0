using static Uncross.Fix.TagValues;

namespace Uncross.Fix;

/// <summary>The tag of each order term. An instruction that has no term is refused, never dropped.</summary>
internal static class OrderFields
{
    private static readonly Dictionary<TimeInForce, string> TimeInForceCodes = new()
    {
        [TimeInForce.Day] = TimesInForce.Day,
        [TimeInForce.Gtx] = TimesInForce.GoodTillExtendedDay,
        [TimeInForce.Gtd] = TimesInForce.GoodTillDate,
        [TimeInForce.Gtc] = TimesInForce.GoodTillCancel,
        [TimeInForce.Ioc] = TimesInForce.ImmediateOrCancel,
        [TimeInForce.Fok] = TimesInForce.FillOrKill,
        [TimeInForce.Rho] = TimesInForce.RegularHoursOnly,
        [TimeInForce.Open] = TimesInForce.AtTheOpen,
        [TimeInForce.Close] = TimesInForce.AtTheClose,
    };

    private static readonly Dictionary<string, TimeInForce> TimeInForceByCode =
        TimeInForceCodes.ToDictionary(pair => pair.Value, pair => pair.Key);

    private static readonly Dictionary<char, Prevention> PreventionByLetter = new()
    {
        ['N'] = Prevention.Newest,
        ['O'] = Prevention.Oldest,
        ['B'] = Prevention.Both,
        ['S'] = Prevention.Smallest,
        ['D'] = Prevention.Decrement,
    };

    public static OrderTerms Read(Message message, bool isOption, DateOnly today)
    {
        var terms = new OrderTerms(SideIn(message), SharesIn(message, Tags.OrderQty)!.Value)
        {
            Tif = TimeInForceIn(message) ?? TimeInForce.Day,
            Customer = isOption && IsForCustomer(message),
        };
        terms = WithInstructions(terms, message, today);
        return WithPrices(terms, message, message.GetString(Tags.OrdType));
    }

    /// <summary>Lays the tags that are present over the terms, apart from the order's prices and quantity.</summary>
    public static OrderTerms WithInstructions(OrderTerms terms, Message message, DateOnly today)
    {
        foreach (var instruction in message.Find(Tags.ExecInst) ?? "")
        {
            terms = WithExecInst(terms, instruction);
        }

        terms = terms with
        {
            Display = SharesUnlessZero(message, Tags.MaxFloor) ?? terms.Display,
            MinQty = SharesUnlessZero(message, Tags.MinQty) ?? terms.MinQty,
            PegOffset = PriceUnlessZero(message, Tags.PegDifference) ?? terms.PegOffset,
            Discretion = PriceUnlessZero(message, CboeTags.DiscretionAmount) ?? terms.Discretion,
            PartialPostOnly = MaxRemovePctIn(message) ?? terms.PartialPostOnly,
            Expires = ExpireTimeIn(message, today) ?? terms.Expires,
            Prevent = PreventionIn(message) ?? terms.Prevent,
        };
        foreach (var indicator in message.Find(CboeTags.DisplayIndicator) ?? "")
        {
            terms = WithDisplay(terms, indicator, message);
        }

        return WithRouting(terms, message.Find(CboeTags.RoutingInst));
    }

    public static OrderTerms WithPrices(OrderTerms terms, Message message, string type)
    {
        var limit = PriceIn(message, Tags.Price);
        var stop = PriceIn(message, Tags.StopPx);
        var isMarket = type is OrdTypes.Market or OrdTypes.Stop;
        var isLimit = type is OrdTypes.Limit or OrdTypes.StopLimit;
        var isStop = type is OrdTypes.Stop or OrdTypes.StopLimit;
        RefuseIf(isMarket && limit is { Units: not 0 }, $"OrdType (40) {type} takes no Price (44).");
        RefuseIf(isLimit && limit is null, $"OrdType (40) {type} needs a Price (44).");
        RefuseIf(isStop && stop is null, $"OrdType (40) {type} needs a StopPx (99).");
        RefuseIf(!isStop && stop is { Units: not 0 }, "StopPx (99) needs OrdType (40) 3 or 4.");
        RefuseIf(type == OrdTypes.Pegged && terms.Peg is null, "OrdType (40) P needs ExecInst (18) R, P or M.");
        return terms with { IsMarket = isMarket, Limit = isMarket ? null : limit, Stop = isStop ? stop : null };
    }

    public static string TypeOf(OrderTerms terms) => terms switch
    {
        { Peg: not null } => OrdTypes.Pegged,
        { Stop: not null, IsMarket: true } => OrdTypes.Stop,
        { Stop: not null } => OrdTypes.StopLimit,
        { IsMarket: true } => OrdTypes.Market,
        _ => OrdTypes.Limit,
    };

    public static Side SideIn(Message message) => message.GetString(Tags.Side) switch
    {
        FixSides.Buy => Side.Buy,
        FixSides.Sell => Side.Sell,
        FixSides.SellShort or FixSides.SellShortExempt => Side.Short,
        var other => throw RefusedException.Unsupported("Side (54)", other, "1, 2, 5 and 6. A cross is message type s"),
    };

    public static string CodeOf(Side side) => side switch
    {
        Side.Buy => FixSides.Buy,
        Side.Sell => FixSides.Sell,
        _ => FixSides.SellShort,
    };

    /// <summary>The session's dictionary has already refused any other code.</summary>
    public static TimeInForce? TimeInForceIn(Message message) =>
        message.Find(Tags.TimeInForce) is { } code ? TimeInForceByCode[code] : null;

    public static string CodeOf(TimeInForce timeInForce) => TimeInForceCodes[timeInForce];

    private static bool IsForCustomer(Message message) =>
        message.Find(Tags.Rule80A) == FixValues.CustomerCapacity
        || message.Find(Tags.CustomerOrFirm) == FixValues.Customer;

    private static Prevention? PreventionIn(Message message)
    {
        if (message.Find(CboeTags.PreventMatch) is not { } text)
        {
            return null;
        }

        // The second letter is Cboe's level: F for the firm, M for one participant. Here the two are the same.
        if (text is [var kind, .. "" or "F" or "M"] && PreventionByLetter.TryGetValue(kind, out var prevention))
        {
            return prevention;
        }

        throw RefusedException.Unsupported(
            "PreventMatch (7928)", text, "N, O, B, S and D, alone or followed by F or M");
    }

    private static OrderTerms WithExecInst(OrderTerms terms, char instruction) => instruction switch
    {
        ' ' => terms,
        ExecInsts.IntermarketSweep => terms with { Iso = true },
        ExecInsts.Late => terms with { Late = true },
        ExecInsts.PrimaryPeg => Pegged(terms, Peg.Primary),
        ExecInsts.MarketPeg => Pegged(terms, Peg.Market),
        ExecInsts.MidpointPeg => Pegged(terms, Peg.Midpoint),
        _ => throw RefusedException.Unsupported("ExecInst (18)", $"{instruction}", "f, r, R, P and M"),
    };

    private static OrderTerms Pegged(OrderTerms terms, Peg peg)
    {
        RefuseIf(terms.Peg is not null && terms.Peg != peg, "An order has one kind of peg, and keeps it.");
        return terms with { Peg = peg };
    }

    private static OrderTerms WithDisplay(OrderTerms terms, char indicator, Message message) => indicator switch
    {
        DisplayIndicators.Visible => terms,
        DisplayIndicators.NoSlide => terms with { Slide = false },
        DisplayIndicators.Hidden when SharesUnlessZero(message, Tags.MaxFloor) is null => terms with { Display = 0 },
        DisplayIndicators.Hidden => throw new RefusedException("A hidden order takes no MaxFloor (111)."),
        _ => throw RefusedException.Unsupported("DisplayIndicator (9479)", $"{indicator}", "V (the default), I and R"),
    };

    private static OrderTerms WithRouting(OrderTerms terms, string? instruction) => instruction switch
    {
        null or RoutingInsts.BookOnly => terms,
        RoutingInsts.PostOnly => terms with { PostOnly = true },
        RoutingInsts.PartialPostOnly when terms.PartialPostOnly is not null => terms,
        _ => throw RefusedException.Unsupported(
            "RoutingInst (9303)",
            instruction,
            "B (book only), P (post only), and Q with MaxRemovePct (9618). The venue does not route"),
    };

    private static void RefuseIf(bool isWrong, string text)
    {
        if (isWrong)
        {
            throw new RefusedException(text);
        }
    }
}
