namespace Uncross.Market;

public enum DayKind : byte
{
    Full = 0,
    EarlyClose = 1,

    /// <summary>A weekend or holiday: every order is rejected.</summary>
    Closed = 2,
}

public enum HaltReason : byte
{
    Volatility = 0,
    News = 1,
}

/// <summary>The auction that an operator moves or calls off.</summary>
public enum ScheduledAuction : byte
{
    Open = 0,
    Close = 1,

    /// <summary>Whichever quote-only period is running.</summary>
    Halt = 2,
}

/// <summary>
/// Ends the running day, if any, and starts a later one at midnight. A symbol's first command is one of these.
/// The kind of day and the settings come with it, so that a replay needs neither a calendar nor a file.
/// </summary>
public sealed record StartDay(DateOnly Date, DayKind Kind, RuleSettings Settings) : Command
{
    public override CommandType Type => CommandType.Day;
}

public sealed record ListSymbol(Listing Listing) : Command
{
    public override CommandType Type => CommandType.List;
}

/// <summary>Names the venue whose official close stands in for an impaired listing venue's.</summary>
public sealed record DesignateVenue(string Venue) : Command
{
    public override CommandType Type => CommandType.Designate;
}

public sealed record HaltTrading(HaltReason Reason = HaltReason.Volatility) : Command
{
    public override CommandType Type => CommandType.Halt;
}

public sealed record ResumeTrading : Command
{
    public override CommandType Type => CommandType.Resume;
}

public sealed record RescheduleAuction(ScheduledAuction Auction, TimeOfDay To, bool Force = false) : Command
{
    public override CommandType Type => CommandType.Reschedule;
}

public sealed record SuspendAuction(ScheduledAuction Auction) : Command
{
    public override CommandType Type => CommandType.Suspend;
}

public sealed record ReviewTrade(long TradeId) : Command
{
    public override CommandType Type => CommandType.Review;
}

/// <summary>
/// A market-wide circuit breaker, sent to every symbol. Option series ignore it and follow their underlying.
/// </summary>
public sealed record TripBreaker(int Level) : Command
{
    public override CommandType Type => CommandType.Breaker;
}

/// <summary>The venue was down from this command's time until <paramref name="Until"/>. Sent to every symbol.</summary>
public sealed record ReportOutage(TimeOfDay Until) : Command
{
    public override CommandType Type => CommandType.Outage;
}

/// <summary>Starts an equity's short sale price test, as a fall in its price would, or lifts it.</summary>
public sealed record SetShortSaleTest(bool On) : Command
{
    public override CommandType Type => CommandType.ShortSaleTest;
}
