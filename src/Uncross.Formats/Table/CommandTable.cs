namespace Uncross.Formats;

// Inside the namespace, so that Price and Symbol mean the fields here and not the market's types.
using static Field;

/// <summary>
/// Every command that a file or a request may hold. One entry gives a command its reader, its writer and its schema.
/// Fields are read, and so checked, in the order of the entry's <c>read</c>.
/// </summary>
internal static class CommandTable
{
    /// <summary>The field <c>price</c> of a command that does not take the word "market".</summary>
    private static readonly Field NumericPrice = Price.Narrowed(ValueSchemas.Number);

    public static IReadOnlyList<CommandShape> All { get; } =
    [
        new CommandShape<StartDay>(CommandType.Day, "Ends the running day and starts a later one.",
            needs: [Date],
            mayHave: [Hours, Rules],
            read: DayFields.Read,
            write: DayFields.Write),

        new CommandShape<ListSymbol>(CommandType.List, "Lists a symbol.",
            needs: [Symbol],
            mayHave: [Kind, Listing, PreviousClose, IssuePrice, Tier, RoundLot, Underlying, Ticks, Expiry],
            read: row => new(row.Listing()),
            write: (list, line) => line.Listing(list.Listing)),

        new CommandShape<EnterOrder>(CommandType.Order, "Enters an order. Only a peg may leave out its price.",
            needs: [Symbol, Id, Side, Qty],
            mayHave: [Member, Price, Tif, .. OptionalTerms],
            read: row => new(row.Order(), row.Terms()),
            write: (order, line) => line.Order(order.Order).Terms(order.Terms)),

        new CommandShape<CancelOrder>(CommandType.Cancel, "Cancels a live order.",
            needs: [Symbol, Id],
            mayHave: [Member],
            read: row => new(row.Order()),
            write: (cancel, line) => line.Order(cancel.Order)),

        new CommandShape<ReplaceOrder>(CommandType.Replace, "Changes a live order.",
            needs: [Symbol, Id],
            mayHave: [Member, NewId, Qty, Price, Stop, Display, Side],
            read: row => new(row.Order())
            {
                NewId = row.OptionalId(NewId),
                Qty = row.OptionalShares(Qty),
                Limit = row.Limit(),
                ToMarket = row.IsMarket(),
                Stop = row.OptionalDollars(Stop),
                Display = row.OptionalShares(Display),
                Side = row.OptionalKeyword<Side>(Side),
            },
            write: (replace, line) => line
                .Order(replace.Order)
                .Text(NewId, replace.NewId)
                .Number(Qty, replace.Qty)
                .LimitOrMarket(Price, replace.Limit, replace.ToMarket)
                .Dollars(Stop, replace.Stop)
                .Number(Display, replace.Display)
                .Keyword(Side, replace.Side)),

        new CommandShape<EnterCross>(CommandType.Cross, "A qualified contingent cross.",
            needs: [Symbol, Id, Qty, NumericPrice],
            mayHave: [Member, Side, ContraMember, ContraId],
            read: row => new(row.Order(), row.Shares(Qty), row.Dollars(Price))
            {
                Side = row.OptionalKeyword<Side>(Side) ?? Market.Side.Buy,
                ContraMember = row.OptionalId(ContraMember),
                ContraId = row.OptionalId(ContraId),
            },
            write: (cross, line) => line
                .Order(cross.Order)
                .Number(Qty, cross.Qty)
                .Dollars(Price, cross.Price)
                .Keyword<Side>(Side, cross.Side == Market.Side.Buy ? null : cross.Side)
                .Text(ContraMember, cross.ContraMember)
                .Text(ContraId, cross.ContraId)),

        new CommandShape<ReportQuote>(CommandType.Quote, "Another venue's whole quote.",
            needs: [Symbol, Venue],
            mayHave: [Bid, Ask],
            read: row => new(row.Venue(Venue), new Quote(row.OptionalDollars(Bid), row.OptionalDollars(Ask))),
            write: (report, line) => line
                .Text(Venue, report.Venue)
                .Dollars(Bid, report.Quote.Bid)
                .Dollars(Ask, report.Quote.Ask)),

        new CommandShape<ReportPrint>(CommandType.Print, "A trade on another venue.",
            needs: [Symbol, Venue, NumericPrice, Qty],
            mayHave: [Eligible],
            read: row => new(row.Venue(Venue), row.Dollars(Price), row.Shares(Qty), row.Flag(Eligible, usual: true)),
            write: (print, line) => line
                .Text(Venue, print.Venue)
                .Dollars(Price, print.Price)
                .Number(Qty, print.Qty)
                .Flag(Eligible, print.Eligible, usual: true)),

        new CommandShape<SupplyBands>(CommandType.Bands, "Price bands from outside.",
            needs: [Symbol, Lower, Upper],
            mayHave: [],
            read: row => new(new PriceRange(row.Dollars(Lower), row.Dollars(Upper))),
            write: (supply, line) => line.Range(supply.Bands)),

        new CommandShape<ReportOfficialClose>(CommandType.OfficialClose,
            "The official close of a symbol listed elsewhere.",
            needs: [Symbol, NumericPrice],
            mayHave: [Venue],
            read: row => new(row.Dollars(Price), row.OptionalVenue(Venue)),
            write: (close, line) => line.Dollars(Price, close.Price).Text(Venue, close.Venue)),

        new CommandShape<DesignateVenue>(CommandType.Designate, "Names the backup venue for the official close.",
            needs: [Symbol, Venue],
            mayHave: [],
            read: row => new(row.Venue(Venue)),
            write: (designate, line) => line.Text(Venue, designate.Venue)),

        new CommandShape<HaltTrading>(CommandType.Halt, "Halts a symbol.",
            needs: [Symbol],
            mayHave: [Reason.Narrowed(ValueSchemas.Keyword<HaltReason>)],
            read: row => new(row.OptionalKeyword<HaltReason>(Reason) ?? HaltReason.Volatility),
            write: (halt, line) => line.Keyword(Reason, halt.Reason)),

        new CommandShape<ResumeTrading>(CommandType.Resume, "Starts the way back from a halt, or an IPO.",
            needs: [Symbol],
            mayHave: [],
            read: _ => new(),
            write: (_, _) => { }),

        new CommandShape<RescheduleAuction>(CommandType.Reschedule, "Moves an auction.",
            needs: [Symbol, Auction, To],
            mayHave: [Force],
            read: row => new(row.Keyword<ScheduledAuction>(Auction), row.Time(To), row.Flag(Force, usual: false)),
            write: (reschedule, line) => line
                .Keyword(Auction, reschedule.Auction)
                .Time(To, reschedule.To)
                .Flag(Force, reschedule.Force, usual: false)),

        new CommandShape<SuspendAuction>(CommandType.Suspend, "Calls an auction off.",
            needs: [Symbol, Auction],
            mayHave: [],
            read: row => new(row.Keyword<ScheduledAuction>(Auction)),
            write: (suspend, line) => line.Keyword(Auction, suspend.Auction)),

        new CommandShape<ReviewTrade>(CommandType.Review, "Asks for a trade to be busted.",
            needs: [Symbol, TradeId],
            mayHave: [],
            read: row => new(row.Int64(TradeId)),
            write: (review, line) => line.Number(TradeId, review.TradeId)),

        new CommandShape<TripBreaker>(CommandType.Breaker, "A market-wide circuit breaker.",
            needs: [Level],
            mayHave: [],
            read: row => new(row.Int32(Level)),
            write: (breaker, line) => line.Number(Level, breaker.Level)),

        new CommandShape<ReportOutage>(CommandType.Outage, "The venue is down from time to until.",
            needs: [Until],
            mayHave: [],
            read: row => new(row.Time(Until)),
            write: (outage, line) => line.Time(Until, outage.Until)),

        new CommandShape<Refuse>(CommandType.Refuse,
            "A command that was turned down before it reached the rules. Files only.",
            needs: [Symbol, Request, Reason, Text],
            mayHave: [Member, Id],
            read: row => new(
                row.Keyword<CommandType>(Request),
                row.Has(Id) ? row.Order() : null,
                row.Keyword<RejectReason>(Reason),
                row.Text(Text, FileLimits.MaxRefusalText)),
            write: (refuse, line) => line
                .Keyword(Request, refuse.Request)
                .Order(refuse.Order)
                .Keyword(Reason, refuse.Reason)
                .Text(Text, refuse.Text)),

        new CommandShape<CancelAll>(CommandType.CancelAll,
            "Cancels a member's live orders, in one symbol or in every symbol, and may lock the member out.",
            needs: [],
            mayHave: [Symbol, Member, Side, LockOut, By],
            read: row => new(row.Member())
            {
                Side = row.OptionalKeyword<Side>(Side),
                LockOut = row.Flag(LockOut, usual: false),
                By = row.OptionalId(By),
            },
            write: (cancel, line) => line
                .Text(Member, cancel.Member)
                .Keyword(Side, cancel.Side)
                .Flag(LockOut, cancel.LockOut, usual: false)
                .Text(By, cancel.By)),

        new CommandShape<Unlock>(CommandType.Unlock, "Lifts a member's lock-outs, in one symbol or in every symbol.",
            needs: [],
            mayHave: [Symbol, Member, By],
            read: row => new(row.Member()) { By = row.OptionalId(By) },
            write: (unlock, line) => line.Text(Member, unlock.Member).Text(By, unlock.By)),

        new CommandShape<SetShortSaleTest>(CommandType.ShortSaleTest, "Starts or lifts the short sale price test.",
            needs: [Symbol],
            mayHave: [On],
            read: row => new(row.Flag(On, usual: true)),
            write: (test, line) => line.Flag(On, test.On)),
    ];

    private static readonly CommandShape?[] ByType = IndexByType();

    /// <summary>Null for a command that only the venue itself sends.</summary>
    public static CommandShape? Find(CommandType type) => ByType[(int)type];

    private static CommandShape?[] IndexByType()
    {
        var shapes = new CommandShape?[byte.MaxValue + 1];
        foreach (var shape in All)
        {
            shapes[(int)shape.Type] = shape;
        }

        return shapes;
    }
}
