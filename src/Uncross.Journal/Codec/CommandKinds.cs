using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The commands of <c>journal.proto</c>.</summary>
internal static class CommandKinds
{
    /// <summary>Begins the command's message and writes its fields.</summary>
    public static int Write(WireWriter wire, Command command)
    {
        int start;
        switch (command)
        {
            case EnterOrder c:
                start = wire.Begin(2);
                wire.Write(1, c.Order);
                wire.Write(2, c.Terms);
                return start;
            case CancelOrder c:
                start = wire.Begin(3);
                wire.Write(1, c.Order);
                return start;
            case ReplaceOrder c:
                start = wire.Begin(4);
                wire.Write(1, c.Order);
                wire.Text(2, c.NewId);
                wire.Optional(3, c.Qty);
                wire.Optional(4, c.Limit?.Units);
                wire.Flag(5, c.ToMarket);
                wire.Optional(6, c.Stop?.Units);
                wire.Optional(7, c.Display);
                return start;
            case EnterCross c:
                start = wire.Begin(5);
                wire.Write(1, c.Order);
                wire.Number(2, c.Qty);
                wire.Number(3, c.Price.Units);
                return start;
            case ReportQuote c:
                start = wire.Begin(6);
                wire.Text(1, c.Venue);
                wire.Write(2, c.Quote);
                return start;
            case ReportPrint c:
                start = wire.Begin(7);
                wire.Text(1, c.Venue);
                wire.Number(2, c.Price.Units);
                wire.Number(3, c.Qty);
                wire.Flag(4, c.Eligible);
                return start;
            case SupplyBands c:
                start = wire.Begin(8);
                wire.Write(1, c.Bands);
                return start;
            case ReportOfficialClose c:
                start = wire.Begin(9);
                wire.Number(1, c.Price.Units);
                wire.Text(2, c.Venue);
                return start;
            case ReportUnderlying c:
                start = wire.Begin(10);
                wire.Write(1, c.Condition);
                return start;
            case StartDay c:
                start = wire.Begin(11);
                wire.Number(1, c.Date.DayNumber);
                wire.Number(2, (long)c.Kind);
                wire.Write(3, c.Settings);
                return start;
            case ListSymbol c:
                start = wire.Begin(12);
                wire.Write(1, c.Listing);
                return start;
            case DesignateVenue c:
                start = wire.Begin(13);
                wire.Text(1, c.Venue);
                return start;
            case HaltTrading c:
                start = wire.Begin(14);
                wire.Number(1, (long)c.Reason);
                return start;
            case ResumeTrading:
                return wire.Begin(15);
            case RescheduleAuction c:
                start = wire.Begin(16);
                wire.Number(1, (long)c.Auction);
                wire.Number(2, c.To.Nanoseconds);
                wire.Flag(3, c.Force);
                return start;
            case SuspendAuction c:
                start = wire.Begin(17);
                wire.Number(1, (long)c.Auction);
                return start;
            case ReviewTrade c:
                start = wire.Begin(18);
                wire.Number(1, c.TradeId);
                return start;
            case TripBreaker c:
                start = wire.Begin(19);
                wire.Number(1, c.Level);
                return start;
            case ReportOutage c:
                start = wire.Begin(20);
                wire.Number(1, c.Until.Nanoseconds);
                return start;
            case Refuse c:
                start = wire.Begin(21);
                wire.Number(1, (long)c.Request);
                wire.Write(2, c.Order);
                wire.Number(3, (long)c.Reason);
                wire.Text(4, c.Text);
                return start;
            default:
                throw new NotSupportedException($"The journal has no schema for {command.Type}.");
        }
    }

    public static Command Read(int kind, in WireMessage m) => kind switch
    {
        2 => new EnterOrder(m.Key(1), m.Terms(2)),
        3 => new CancelOrder(m.Key(1)),
        4 => new ReplaceOrder(m.Key(1))
        {
            NewId = m.OptionalText(2),
            Qty = m.OptionalInt(3),
            Limit = m.OptionalPrice(4),
            ToMarket = m.Flag(5),
            Stop = m.OptionalPrice(6),
            Display = m.OptionalInt(7),
        },
        5 => new EnterCross(m.Key(1), m.Int(2), m.Price(3)),
        6 => new ReportQuote(m.Text(1), m.Quote(2)),
        7 => new ReportPrint(m.Text(1), m.Price(2), m.Int(3), m.Flag(4)),
        8 => new SupplyBands(m.PriceRange(1)),
        9 => new ReportOfficialClose(m.Price(1), m.OptionalText(2)),
        10 => new ReportUnderlying(m.Condition(1)),
        11 => new StartDay(m.Date(1), m.Enum<DayKind>(2), m.Settings(3)),
        12 => new ListSymbol(m.Listing(1)),
        13 => new DesignateVenue(m.Text(1)),
        14 => new HaltTrading(m.Enum<HaltReason>(1)),
        15 => new ResumeTrading(),
        16 => new RescheduleAuction(m.Enum<ScheduledAuction>(1), m.Time(2), m.Flag(3)),
        17 => new SuspendAuction(m.Enum<ScheduledAuction>(1)),
        18 => new ReviewTrade(m.Number(1)),
        19 => new TripBreaker(m.Int(1)),
        20 => new ReportOutage(m.Time(1)),
        21 => new Refuse(m.Enum<CommandType>(1), m.Has(2) ? m.Key(2) : null, m.Enum<RejectReason>(3), m.Text(4)),
        _ => throw WireReader.Bad($"command {kind} is unknown"),
    };
}
