namespace Uncross.Market;

/// <summary>The stable code of a rejection. Its text says more.</summary>
public enum RejectReason : byte
{
    NotListed = 1,
    AlreadyListed = 2,
    InvalidListing = 3,
    InvalidDay = 4,
    MarketClosed = 5,
    DuplicateId = 6,

    /// <summary>
    /// No such order is live. Another member's order gets this too, so that its existence is not given away.
    /// </summary>
    UnknownOrder = 7,
    InvalidQty = 8,
    InvalidPrice = 9,
    OffTick = 10,

    /// <summary>The order's terms contradict each other.</summary>
    InvalidTerms = 11,

    /// <summary>Not offered for this kind of symbol.</summary>
    NotOffered = 12,

    /// <summary>Too early or too late for this command.</summary>
    OutsideWindow = 13,
    TooLateToCancel = 14,
    NotTrading = 15,
    UnderlyingLimitState = 16,
    OutsideNbbo = 17,
    CustomerPriority = 18,
    WrongVenue = 19,
    AlreadyHalted = 20,
    NotHalted = 21,
    NoSuchAuction = 22,
    BreakerUsed = 23,
    NotReviewable = 24,

    /// <summary>Past one of the venue's <see cref="Limits"/>, or a member's own.</summary>
    LimitExceeded = 25,

    /// <summary>A rule failed. The command changed nothing.</summary>
    InternalError = 26,

    /// <summary>The member is locked out by a <see cref="CancelAll"/>.</summary>
    LockedOut = 27,

    /// <summary>Market Close takes no short sale while the short sale price test is on.</summary>
    ShortSaleTest = 28,
}

public enum CancelReason : byte
{
    Requested = 1,

    /// <summary>A replace brought the total to the filled shares or under.</summary>
    Replaced = 2,
    Expired = 3,

    /// <summary>What an immediate or market order could not trade.</summary>
    Unfilled = 4,
    MinQty = 5,
    PostOnly = 6,
    WouldLockOrCross = 7,
    OutsideBands = 8,
    MatchPrevention = 9,

    /// <summary>Its auction ran, or was called off, without filling it.</summary>
    AuctionOver = 10,
    Unmatched = 11,
    NoOfficialClose = 12,
    Outage = 13,

    /// <summary>A short sale could not trade above the NBB, and may not rest there.</summary>
    ShortSaleTest = 14,
}
