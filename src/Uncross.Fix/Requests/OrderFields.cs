using QuickFix.Fields.Converters;

namespace Uncross.Fix;

/// <summary>A request that goes no further than the gateway.</summary>
internal sealed class RefusedException(RejectReason reason, string text) : Exception(text)
{
    public RefusedException(string text)
        : this(RejectReason.InvalidTerms, text)
    {
    }

    public RejectReason Reason => reason;
}

/// <summary>Reads an order's terms from its tags. An instruction that has no term is refused, never dropped.</summary>
internal static class OrderFields
{
    /// <summary>TimeInForce (59), in the order of our own values.</summary>
    public const string TimesInForce = "056134R27";

    public static OrderTerms Read(Message message, bool isOption, DateOnly today)
    {
        var terms = new OrderTerms(SideIn(message), SharesIn(message, Tags.OrderQty)!.Value)
        {
            Tif = TimeInForceIn(message) ?? TimeInForce.Day,
            Customer = isOption && (message.Find(Tags.Rule80A) == "C" || message.Find(Tags.CustomerOrFirm) == "0"),
        };
        return WithPrices(WithInstructions(terms, message, today), message, message.GetString(Tags.OrdType));
    }

    /// <summary>Lays the tags that are present over the terms, prices and sizes aside.</summary>
    public static OrderTerms WithInstructions(OrderTerms terms, Message message, DateOnly today)
    {
        terms = (message.Find(Tags.ExecInst) ?? "").Where(c => c != ' ').Aggregate(terms, WithExecInst);
        terms = terms with
        {
            Display = SharesIn(message, Tags.MaxFloor) is { } floor and not 0 ? floor : terms.Display,
            MinQty = SharesIn(message, Tags.MinQty) is { } least and not 0 ? least : terms.MinQty,
            PegOffset = PriceIn(message, Tags.PegDifference) is { Units: not 0 } offset ? offset : terms.PegOffset,
            Discretion = PriceIn(message, CboeTags.DiscretionAmount) is { Units: not 0 } discretion ? discretion : terms.Discretion,
            PartialPostOnly = PercentIn(message) ?? terms.PartialPostOnly,
            Expires = ExpiryIn(message, today) ?? terms.Expires,
            Prevent = PreventionIn(message) ?? terms.Prevent,
        };
        terms = (message.Find(CboeTags.DisplayIndicator) ?? "")
            .Aggregate(terms, (soFar, indicator) => WithDisplay(soFar, indicator, message));
        return message.Find(CboeTags.RoutingInst) switch
        {
            null or "B" => terms,
            "P" => terms with { PostOnly = true },
            "Q" when terms.PartialPostOnly is not null => terms,
            var other =>
                throw Unsupported(
                    "RoutingInst (9303)", other, "B (book only), P (post only), and Q with MaxRemovePct (9618). The venue does not route"),
        };
    }

    public static OrderTerms WithPrices(OrderTerms terms, Message message, string type)
    {
        var (limit, stop) = (PriceIn(message, Tags.Price), PriceIn(message, Tags.StopPx));
        var (isMarket, isStop) = (type is "1" or "3", type is "3" or "4");
        return isMarket && limit is { Units: not 0 } ? throw new RefusedException($"OrdType (40) {type} takes no Price (44).")
            : type is "2" or "4" && limit is null ? throw new RefusedException($"OrdType (40) {type} needs a Price (44).")
            : isStop && stop is null ? throw new RefusedException($"OrdType (40) {type} needs a StopPx (99).")
            : !isStop && stop is { Units: not 0 } ? throw new RefusedException("StopPx (99) needs OrdType (40) 3 or 4.")
            : type == "P" && terms.Peg is null ? throw new RefusedException("OrdType (40) P needs ExecInst (18) R, P or M.")
            : terms with { IsMarket = isMarket, Limit = isMarket ? null : limit, Stop = isStop ? stop : null };
    }

    public static string TypeOf(OrderTerms terms) => terms switch
    {
        { Peg: not null } => "P",
        { Stop: not null } => terms.IsMarket ? "3" : "4",
        _ => terms.IsMarket ? "1" : "2",
    };

    public static Side SideIn(Message message) => message.GetString(Tags.Side) switch
    {
        "1" => Side.Buy,
        "2" => Side.Sell,
        "5" or "6" => Side.Short,
        var other => throw Unsupported("Side (54)", other, "1, 2, 5 and 6. A cross is message type s"),
    };

    public static TimeInForce? TimeInForceIn(Message message) =>
        message.Find(Tags.TimeInForce) is { } code ? (TimeInForce)TimesInForce.IndexOf(code, StringComparison.Ordinal) : null;

    public static int? SharesIn(Message message, int tag) => AmountIn(message, tag) switch
    {
        null => null,
        { Fit: Fit.Exact, Units: var units } when units % Amount.One == 0 && Math.Abs(units / Amount.One) <= int.MaxValue =>
            (int)(units / Amount.One),
        _ => throw new RefusedException(RejectReason.InvalidQty, $"Tag {tag} is a whole number, at most {Limits.MaxOrderQty}."),
    };

    public static Price? PriceIn(Message message, int tag) => AmountIn(message, tag) switch
    {
        null => null,
        { Fit: Fit.Exact, Units: var units } => new Price(units),
        _ => throw new RefusedException(RejectReason.InvalidPrice, $"Tag {tag} is a price in steps of 0.0001, at most {Price.Highest}."),
    };

    private static Amount? AmountIn(Message message, int tag) =>
        message.Find(tag) is { } text ? Amount.Read(text) ?? throw new RefusedException($"Tag {tag} is not a number.") : null;

    private static Percent? PercentIn(Message message) => AmountIn(message, CboeTags.MaxRemovePct) switch
    {
        null => null,
        { Fit: Fit.Exact, Units: >= 0 and <= 100 * Amount.One and var units } when units % 100 == 0 => new Percent((int)(units / 100)),
        _ => throw new RefusedException("MaxRemovePct (9618) is from 0 to 100, in steps of 0.01."),
    };

    private static TimeOfDay? ExpiryIn(Message message, DateOnly today)
    {
        if (message.Find(Tags.ExpireTime) is not { } text)
        {
            return null;
        }

        var utc = DateTime.SpecifyKind(DateTimeConverter.ParseToDateTime(text), DateTimeKind.Utc);
        return utc.Year == today.Year || utc.Year == today.AddDays(1).Year ? OnDay(EasternTime.At(utc)) : throw NotToday();

        TimeOfDay OnDay((DateOnly Date, TimeOfDay Time) eastern) => eastern.Date == today ? eastern.Time : throw NotToday();

        RefusedException NotToday() => new($"ExpireTime (126) is in UTC, and must fall on the venue's own day, {today:O}.");
    }

    // The second letter is Cboe's level, member or participant. Here the two are the same.
    private static Prevention? PreventionIn(Message message) => message.Find(CboeTags.PreventMatch) switch
    {
        null => null,
        [var kind, .. var level] when level is "" or "F" or "M" && "NOBSD".Contains(kind, StringComparison.Ordinal) =>
            (Prevention)("NOBSD".IndexOf(kind, StringComparison.Ordinal) + 1),
        var other => throw Unsupported("PreventMatch (7928)", other, "N, O, B, S and D, alone or followed by F or M"),
    };

    private static OrderTerms WithExecInst(OrderTerms terms, char instruction) => instruction switch
    {
        'f' => terms with { Iso = true },
        'r' => terms with { Late = true },
        'R' => Pegged(terms, Peg.Primary),
        'P' => Pegged(terms, Peg.Market),
        'M' => Pegged(terms, Peg.Midpoint),
        _ => throw Unsupported("ExecInst (18)", $"{instruction}", "f, r, R, P and M"),
    };

    private static OrderTerms Pegged(OrderTerms terms, Peg peg) =>
        (terms.Peg ?? peg) == peg ? terms with { Peg = peg } : throw new RefusedException("An order has one kind of peg, and keeps it.");

    private static OrderTerms WithDisplay(OrderTerms terms, char indicator, Message message) => indicator switch
    {
        'V' => terms,
        'R' => terms with { Slide = false },
        'I' => SharesIn(message, Tags.MaxFloor) is null or 0
            ? terms with { Display = 0 }
            : throw new RefusedException("A hidden order takes no MaxFloor (111)."),
        _ => throw Unsupported("DisplayIndicator (9479)", $"{indicator}", "V (the default), I and R"),
    };

    private static RefusedException Unsupported(string field, string value, string supported) =>
        new(RejectReason.NotOffered, $"{field} {Spelling.Quote(value)} is not supported. The venue takes {supported}.");
}
