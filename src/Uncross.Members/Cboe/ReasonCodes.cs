namespace Uncross.Members;

/// <summary>The letters by which Cboe's protocols say why an order was rejected or cancelled.</summary>
public static class ReasonCodes
{
    public const char Administrative = 'A';
    public const char NoCapacity = 'C';
    public const char DuplicateId = 'D';
    public const char Halted = 'H';
    public const char TooLateToCancel = 'J';
    public const char MessageRate = 'K';
    public const char WouldLockOrCross = 'L';
    public const char TooLarge = 'M';
    public const char NoMoreLiquidity = 'N';
    public const char UnknownOrder = 'O';
    public const char Pending = 'P';
    public const char ShortSalePrice = 'S';
    public const char WouldTradeThrough = 'T';
    public const char MemberAsked = 'U';
    public const char WouldTradeWithItself = 'V';
    public const char WouldRemove = 'W';
    public const char Expired = 'X';
    public const char UnknownSymbol = 'Y';
    public const char Unforeseen = 'Z';
    public const char Risk = 'f';
    public const char TooManyOrders = 'o';
    public const char PriceBands = 'u';
    public const char DuringReplay = 'y';

    public static char Of(RejectReason reason) => reason switch
    {
        RejectReason.NotListed => UnknownSymbol,
        RejectReason.DuplicateId => DuplicateId,
        RejectReason.UnknownOrder => UnknownOrder,
        RejectReason.TooLateToCancel => TooLateToCancel,
        RejectReason.LimitExceeded => TooLarge,
        RejectReason.NotTrading => Halted,
        RejectReason.OutsideNbbo => WouldTradeThrough,
        RejectReason.InternalError => Unforeseen,
        RejectReason.ShortSaleTest => ShortSalePrice,
        RejectReason.LockedOut => Risk,
        _ => Administrative,
    };

    /// <summary>For a report of a cancel.</summary>
    public static char Of(OrderReport report) => report.Reason switch
    {
        CancelReason.Requested when report.Origin is { IsDisconnect: true } => Administrative,
        CancelReason.Requested or CancelReason.Replaced => MemberAsked,
        CancelReason.Expired => Expired,
        CancelReason.Unfilled or CancelReason.MinQty => NoMoreLiquidity,
        CancelReason.PostOnly => WouldRemove,
        CancelReason.WouldLockOrCross => WouldLockOrCross,
        CancelReason.OutsideBands => PriceBands,
        CancelReason.ShortSaleTest => ShortSalePrice,
        CancelReason.MatchPrevention => WouldTradeWithItself,
        _ => Administrative,
    };
}
