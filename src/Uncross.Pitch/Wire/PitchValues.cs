namespace Uncross.Pitch;

/// <summary>The values of the Side Indicator field.</summary>
internal static class SideIndicator
{
    public const char Buy = 'B';
    public const char Sell = 'S';
}

/// <summary>The values of the Trading Status field.</summary>
internal static class TradingStatusCode
{
    public const char AcceptingOrders = 'A';
    public const char Halted = 'H';
    public const char QuoteOnly = 'Q';
    public const char OpeningRotation = 'R';
    public const char Suspended = 'S';
    public const char Trading = 'T';
}

/// <summary>The values of the Auction Type field.</summary>
internal static class AuctionTypeCode
{
    public const char Closing = 'C';
    public const char Halt = 'H';
    public const char Ipo = 'I';
    public const char MarketClose = 'M';
    public const char Opening = 'O';
    public const char VolatilityClosing = 'V';
}

/// <summary>The values of <see cref="PitchMessage.Tail"/>.</summary>
internal static class TailText
{
    /// <summary>A blank Participant ID, and the Customer Indicator of an order that is not a customer's.</summary>
    public const string AnonymousNonCustomer = "    N";

    /// <summary>The Reg SHO Action that says that no price test is in effect.</summary>
    public const string NoPriceTest = "0";

    /// <summary>The Reg SHO Action that says that the price test is in effect.</summary>
    public const string PriceTest = "1";
}

/// <summary>The values of an option trade's Trade Condition field.</summary>
internal static class TradeConditions
{
    public const char Electronic = 'I';
    public const char Opening = 'O';
    public const char Cross = 'c';
}

/// <summary>The statuses in the responses of the gap proxy and the spin server.</summary>
internal static class ResponseStatus
{
    public const char Accepted = 'A';
    public const char OutOfRange = 'O';

    public const char NotAuthorized = 'N';
    public const char InUse = 'B';

    public const char CountTooLarge = 'C';
    public const char SecondUsedUp = 'S';
    public const char MinuteUsedUp = 'M';
    public const char DayUsedUp = 'D';
    public const char NoSuchUnit = 'I';
    public const char Unavailable = 'U';

    public const char SpinRunning = 'S';
}
