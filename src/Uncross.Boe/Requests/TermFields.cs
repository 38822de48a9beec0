using static Uncross.Boe.RefusedException;

namespace Uncross.Boe;

/// <summary>The field of each order term. An instruction that has no term is refused, never dropped.</summary>
internal static class TermFields
{
    private const string EquityCapacities = "APR";
    private const string OptionCapacities = "CFMUNBJ";
    private const char Customer = 'C';
    private const long UnitsPerCent = 100;

    // Each of these would change the trade in a way that the venue lacks, unless it is unset or N.
    private static readonly Field[] Lacking =
        [
            Field.DisplayRange, Field.StepUpAmount, Field.AuctionId, Field.TargetPartyId, Field.FloorDestination,
            Field.Compression,
        ];

    public static OrderTerms Read(BoeMessage message, bool isOption, DateOnly today)
    {
        var capacity = message.Letter(Field.Capacity);
        var capacities = isOption ? OptionCapacities : EquityCapacities;
        ThrowIf(
            !capacities.Contains(capacity),
            isOption ? "Capacity is C, F, M, U, N, B or J." : "Capacity is A, P or R.",
            ReasonCodes.NoCapacity);
        RefuseWhatIsLacking(message);
        var terms = new OrderTerms(SideIn(message), QtyIn(message, Field.OrderQty) ?? 0)
        {
            Tif = TimeInForceIn(message, isOption),
            Customer = isOption && capacity == Customer,
            Display = QtyIn(message, Field.MaxFloor),
            MinQty = QtyIn(message, Field.MinQty),
            PegOffset = message.PriceIn(Field.PegDifference),
            Discretion = message.Has(Field.DiscretionAmount)
                ? new Price(message.Number(Field.DiscretionAmount) * UnitsPerCent)
                : null,
            Expires = ExpireTimeIn(message, today),
            Prevent = PreventionIn(message),
        };
        ThrowIf(
            terms.Side != Side.Buy && terms.Side != Side.Sell && message.Letter(Field.LocateReqd) == 'Y',
            "Locate the shares first, and send LocateReqd N.");
        terms = WithExecInst(terms, message);
        terms = WithDisplay(terms, message);
        terms = WithRouting(terms, message);
        terms = WithSessions(terms, message);
        var usualType = terms.Peg is null ? OrdTypes.Limit : OrdTypes.Pegged;
        return WithPrices(terms, message, usualType, message.PriceIn(Field.StopPx));
    }

    /// <summary>The terms that a modify would leave.</summary>
    public static OrderTerms Modified(OrderTerms old, BoeMessage message)
    {
        ThrowIf(!message.Carries(Field.OrderQty), "A modify needs OrderQty.");
        var terms = old with
        {
            Side = message.Has(Field.Side) ? SideIn(message) : old.Side,
            Qty = QtyIn(message, Field.OrderQty) ?? 0,
            Display = QtyIn(message, Field.MaxFloor) ?? old.Display,
        };
        ThrowIf(
            (terms.Side == Side.Buy) != (old.Side == Side.Buy), "A modify cannot make a buy a sell, or a sell a buy.");
        terms = WithPrices(terms, message, OrderFields.OrdTypeOf(old), message.PriceIn(Field.StopPx) ?? old.Stop);
        ThrowIf(old.Peg is not null && old.Limit is not null && terms.Limit is null, "A modify needs Price.");
        return terms;
    }

    private static void RefuseWhatIsLacking(BoeMessage message)
    {
        foreach (var field in Lacking)
        {
            var isNo = message[field] is [(byte)'N'];
            if (message.Has(field) && !isNo)
            {
                throw new RefusedException($"The venue has no {field}. Leave it out.");
            }
        }
    }

    private static Side SideIn(BoeMessage message) =>
        CboeLetters.SideOf(message.Letter(Field.Side)) ?? throw Unsupported(Field.Side, "1, 2, 5 and 6");

    private static int? QtyIn(BoeMessage message, Field field) => message.Number(field) switch
    {
        0 => null,
        > Limits.MaxOrderQty =>
            throw new RefusedException(ReasonCodes.TooLarge, $"{field} is at most {Limits.MaxOrderQty}."),
        var qty => (int)qty,
    };

    private static TimeInForce TimeInForceIn(BoeMessage message, bool isOption)
    {
        var given = message.Has(Field.TimeInForce)
            ? CboeLetters.TimeInForceOf(message.Letter(Field.TimeInForce))
            : TimeInForce.Day;
        return given switch
        {
            null => throw Unsupported(Field.TimeInForce, "0 to 7, R, E, X and T"),
            TimeInForce.Gtc when !isOption => TimeInForce.Day,
            _ => given.Value,
        };
    }

    private static TimeOfDay? ExpireTimeIn(BoeMessage message, DateOnly today)
    {
        if (!message.Has(Field.ExpireTime))
        {
            return null;
        }

        var expires = BoeTime.MomentOf(message.Number(Field.ExpireTime));
        ThrowIf(expires.Date != today, "ExpireTime must fall on the venue's own day.");
        return expires.Time;
    }

    // Bats's own software sends NN for an order that may trade with its member's others.
    private static Prevention? PreventionIn(BoeMessage message) =>
        message.Has(Field.PreventMatch) && !message[Field.PreventMatch].StartsWith("NN"u8)
        ? CboeLetters.PreventionOf(message.Text(Field.PreventMatch)) ?? throw Unsupported(
            Field.PreventMatch, "N, O, B, S, D or d, and then F, M or X")
        : null;

    private static OrderTerms WithExecInst(OrderTerms terms, BoeMessage message) =>
        message.Letter(Field.ExecInst) is not '\0' and var letter
            ? CboeLetters.WithExecInst(terms, letter) ?? throw Unsupported(Field.ExecInst, "f, r, R, P, M, m, L and U")
            : terms;

    private static OrderTerms WithDisplay(OrderTerms terms, BoeMessage message)
    {
        var letter = message.Letter(Field.DisplayIndicator);
        var shown = letter == '\0' ? terms : CboeLetters.WithDisplay(terms, letter);
        ThrowIf(shown?.Display == 0 && terms.Display is not null, "A hidden order takes no MaxFloor.");
        return shown ?? throw Unsupported(Field.DisplayIndicator, "V, S, L, M, P, m, v, N, I, R and r");
    }

    private static OrderTerms WithRouting(OrderTerms terms, BoeMessage message) => message.Has(Field.RoutingInst)
        ? CboeLetters.WithRouting(terms, message.Text(Field.RoutingInst)) ?? throw Unsupported(
            Field.RoutingInst, "B, P, and R, S, X, K and A as B")
        : terms;

    private static OrderTerms WithSessions(OrderTerms terms, BoeMessage message) =>
        terms.Tif == TimeInForce.Close && message.Has(Field.CmcSessions)
            ? CboeLetters.WithSessions(terms, message.Text(Field.CmcSessions)) ?? throw Unsupported(
                Field.CmcSessions, "A, D, L and S")
            : terms;

    private static OrderTerms WithPrices(OrderTerms terms, BoeMessage message, char usualType, Price? stop)
    {
        var type = message.Has(Field.OrdType) ? message.Letter(Field.OrdType) : usualType;
        var limit = message.PriceIn(Field.Price);
        var isMarket = type is OrdTypes.Market or OrdTypes.Stop;
        var isLimit = type is OrdTypes.Limit or OrdTypes.StopLimit;
        var isStop = type is OrdTypes.Stop or OrdTypes.StopLimit;
        ThrowIf(!isMarket && !isLimit && type != OrdTypes.Pegged, "OrdType is 1, 2, 3, 4 or P.");
        ThrowIf(isMarket && limit is not null, "A market order takes no Price.");
        ThrowIf(isLimit && limit is null, "A limit order needs a Price.");
        ThrowIf(isStop != stop.HasValue, "StopPx goes with OrdType 3 or 4.");
        ThrowIf(type == OrdTypes.Pegged && terms.Peg is null, "OrdType P needs a peg in ExecInst.");
        return terms with { IsMarket = isMarket, Limit = limit, Stop = stop };
    }
}
