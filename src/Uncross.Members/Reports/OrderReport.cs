namespace Uncross.Members;

public enum ReportKind : byte
{
    Accepted,
    Replaced,
    Cancelled,

    /// <summary>Match prevention has cancelled some of its shares.</summary>
    Decremented,

    /// <summary>A Market Close session has matched some of its shares or none, and the rest are cancelled.</summary>
    MatchedForClose,
    Filled,
    Busted,
    Corrected,
}

/// <summary>What an order does for the book. The numbers are stored.</summary>
public enum Liquidity : byte
{
    Added = 0,
    Removed = 1,
    Auction = 2,

    /// <summary>It has been accepted, and is not yet on the book.</summary>
    Waiting = 3,
}

/// <summary>One thing that a session is told of an order, in no protocol's words.</summary>
/// <param name="Order">As it stands after the event, until the next report.</param>
public sealed record OrderReport(ReportKind Kind, Symbol Symbol, Stamp Stamp, MemberOrder Order)
{
    /// <summary>
    /// The request that was being applied, which may be about another order. Null if no session sent it.
    /// </summary>
    public Origin? Origin { get; init; }

    /// <summary>
    /// The kind of request that it answers. Null if the market, and no request, has changed the order.
    /// </summary>
    public CommandType? Answers { get; init; }

    /// <summary>The order's id before a replace.</summary>
    public string? OldId { get; init; }

    public CancelReason? Reason { get; init; }

    public Liquidity Liquidity { get; init; }

    /// <summary>The shares that were filled, removed, busted or corrected.</summary>
    public int Qty { get; init; }

    /// <summary>The trade that it tells of, as it stood before any bust or correction.</summary>
    public ReportedTrade? Trade { get; init; }

    public Price? CorrectedPrice { get; init; }

    /// <summary>The shares that this session of Market Close has matched.</summary>
    public int MatchedQty { get; init; }

    /// <summary>
    /// Whether that session has purged the order, and asked for one acknowledgment in place of reports.
    /// </summary>
    public bool IsOnlyAcknowledgedTo(SessionId session) =>
        Answers is not null && Origin is { AcknowledgedOnce: true } && session.Sent(Origin);
}

public sealed record ReportedTrade(long Id, TradeKind Kind, Price Price, Moment At);

/// <summary>A protocol's end of an <see cref="OrderReporter"/>.</summary>
public interface IReportSink
{
    void Report(OrderReport report);

    /// <summary>A request about one of the member's orders was rejected. It may be any session's.</summary>
    void Reject(Symbol symbol, Stamp stamp, Rejected rejected, Origin? origin);

    /// <summary>
    /// This session has cancelled or replaced an order that another of the member's sessions entered.
    /// </summary>
    void ReportOthersOrder(Symbol symbol, Stamp stamp, string id, CommandType type, Origin origin);
}
