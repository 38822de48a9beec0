using static Uncross.Fix.RefusedException;
using static Uncross.Fix.TagValues;

namespace Uncross.Fix;

/// <summary>The tag of each order term. An instruction that has no term is refused, never dropped.</summary>
internal static class OrderFields
{
    public static OrderTerms Read(Message message, bool isOption, DateOnly today)
    {
        var terms = new OrderTerms(SideIn(message), QtyIn(message))
        {
            Tif = OrderLifetimes.Read(message, isOption, today) ?? TimeInForce.Day,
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

        if (terms.Tif == TimeInForce.Close && message.Find(CboeTags.CmcSessions) is { } sessions)
        {
            terms = CboeLetters.WithSessions(terms, sessions)
                ?? throw Unsupported("CmcSessions (25020)", sessions, "one or two of A, D, L and S");
        }

        return WithRouting(terms, message.Find(CboeTags.RoutingInst));
    }

    public static OrderTerms WithPrices(OrderTerms terms, Message message, string type)
    {
        var limit = PriceIn(message, Tags.Price);
        var stop = PriceIn(message, Tags.StopPx);
        var isMarket = type is OrdTypes.Market or OrdTypes.Stop or OrdTypes.MarketOnClose;
        var isLimit = type is OrdTypes.Limit or OrdTypes.StopLimit or OrdTypes.LimitOnClose;
        if (!isMarket && !isLimit && type != OrdTypes.Pegged)
        {
            throw Unsupported("OrdType (40)", type, "1, 2, 3, 4, 5, B and P");
        }

        var isStop = type is OrdTypes.Stop or OrdTypes.StopLimit;
        ThrowIf(isMarket && limit is { Units: not 0 }, $"OrdType (40) {type} takes no Price (44).");
        ThrowIf(isLimit && limit is null, $"OrdType (40) {type} needs a Price (44).");
        ThrowIf(isStop && stop is null, $"OrdType (40) {type} needs a StopPx (99).");
        ThrowIf(!isStop && stop is { Units: not 0 }, "StopPx (99) needs OrdType (40) 3 or 4.");
        ThrowIf(type == OrdTypes.Pegged && terms.Peg is null, "OrdType (40) P needs ExecInst (18) R, P or M.");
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

    public static int QtyIn(Message message) =>
        SharesIn(message, Tags.OrderQty) ?? throw new RefusedException("Send the size in OrderQty (38).");

    public static Side SideIn(QuickFix.FieldMap fields) =>
        CboeLetters.SideOf(fields.GetChar(Tags.Side))
        ?? throw Unsupported("Side (54)", fields.GetString(Tags.Side), "1, 2, 5 and 6. A cross is message type s");

    private static bool IsForCustomer(Message message) =>
        message.Find(Tags.Rule80A) == FixValues.CustomerCapacity
        || message.Find(Tags.CustomerOrFirm) == FixValues.Customer;

    private static Prevention? PreventionIn(Message message)
    {
        if (message.Find(CboeTags.PreventMatch) is not { } text)
        {
            return null;
        }

        return CboeLetters.PreventionOf(text) ?? throw Unsupported(
            "PreventMatch (7928)", text, "N, O, B, S, D and d, alone or followed by F, M or X and a trading group");
    }

    private static OrderTerms WithExecInst(OrderTerms terms, char instruction) => instruction switch
    {
        ' ' => terms,
        ExecInsts.IntermarketSweep => terms with { Iso = true },
        ExecInsts.Late => terms with { Late = true },
        ExecInsts.PrimaryPeg => Pegged(terms, Peg.Primary),
        ExecInsts.MarketPeg => Pegged(terms, Peg.Market),
        ExecInsts.MidpointPeg => Pegged(terms, Peg.Midpoint),
        ExecInsts.DoNotInitiate => terms with { PostOnly = true },
        _ when ExecInsts.Harmless.Contains(instruction) => terms,
        _ => throw Unsupported("ExecInst (18)", $"{instruction}", "f, r, R, P, M and 6"),
    };

    private static OrderTerms Pegged(OrderTerms terms, Peg peg)
    {
        ThrowIf(terms.Peg is not null && terms.Peg != peg, "An order has one kind of peg, and keeps it.");
        return terms with { Peg = peg };
    }

    private static OrderTerms WithDisplay(OrderTerms terms, char indicator, Message message) => indicator switch
    {
        DisplayIndicators.Visible or DisplayIndicators.Slide or DisplayIndicators.NoRescrape => terms,
        DisplayIndicators.HiddenNoSlide => WithDisplay(terms with { Slide = false }, DisplayIndicators.Hidden, message),
        DisplayIndicators.NoSlide => terms with { Slide = false },
        DisplayIndicators.Hidden when SharesUnlessZero(message, Tags.MaxFloor) is null => terms with { Display = 0 },
        DisplayIndicators.Hidden => throw new RefusedException("A hidden order takes no MaxFloor (111)."),
        _ => throw Unsupported(
            "DisplayIndicator (9479)", $"{indicator}", "V (the default), S, I, R and r"),
    };

    private static OrderTerms WithRouting(OrderTerms terms, string? instruction)
    {
        // Partial post only is set by its percentage.
        var letters = instruction is [RoutingInsts.PartialPostOnly, .. var rest] && terms.PartialPostOnly is not null
            ? RoutingInsts.BookOnly + rest
            : instruction;
        return letters is null ? terms : CboeLetters.WithRouting(terms, letters) ?? throw Unsupported(
            "RoutingInst (9303)",
            instruction!,
            "B (book only), R (as book only), P (post only), and Q with MaxRemovePct (9618)");
    }
}
