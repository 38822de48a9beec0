namespace Uncross.Fix;

/// <summary>MsgType (35).</summary>
internal static class MsgTypes
{
    public const string Heartbeat = "0";
    public const string TestRequest = "1";
    public const string Reject = "3";
    public const string SequenceReset = "4";
    public const string Logout = "5";
    public const string ExecutionReport = "8";
    public const string OrderCancelReject = "9";
    public const string Logon = "A";
    public const string NewOrderSingle = "D";
    public const string OrderCancelRequest = "F";
    public const string OrderCancelReplaceRequest = "G";
    public const string BusinessMessageReject = "j";
    public const string NewOrderCross = "s";
    public const string TradeCancelCorrect = "UCC";
}

/// <summary>ExecType (150).</summary>
internal static class ExecTypes
{
    public const string New = "0";
    public const string PartialFill = "1";
    public const string Fill = "2";
    public const string Cancelled = "4";
    public const string Replaced = "5";
    public const string Rejected = "8";
    public const string Restated = "D";
}

/// <summary>OrdStatus (39).</summary>
internal static class OrdStatuses
{
    public const string New = "0";
    public const string PartiallyFilled = "1";
    public const string Filled = "2";
    public const string Cancelled = "4";
    public const string Replaced = "5";
    public const string Rejected = "8";
}

/// <summary>ExecTransType (20).</summary>
internal static class ExecTransTypes
{
    public const string New = "0";
    public const string Cancel = "1";
    public const string Correct = "2";
}

/// <summary>OrdType (40).</summary>
internal static class OrdTypes
{
    public const string Market = "1";
    public const string Limit = "2";
    public const string Stop = "3";
    public const string StopLimit = "4";
    public const string Pegged = "P";
}

/// <summary>Side (54).</summary>
internal static class FixSides
{
    public const string Buy = "1";
    public const string Sell = "2";
    public const string SellShort = "5";
    public const string SellShortExempt = "6";
    public const string Cross = "8";
}

/// <summary>TimeInForce (59). Regular hours only is Cboe's own.</summary>
internal static class TimesInForce
{
    public const string Day = "0";
    public const string GoodTillCancel = "1";
    public const string AtTheOpen = "2";
    public const string ImmediateOrCancel = "3";
    public const string FillOrKill = "4";
    public const string GoodTillExtendedDay = "5";
    public const string GoodTillDate = "6";
    public const string AtTheClose = "7";
    public const string RegularHoursOnly = "R";
}

/// <summary>OrdRejReason (103).</summary>
internal static class OrdRejReasons
{
    public const string BrokerOption = "0";
    public const string UnknownSymbol = "1";
    public const string ExchangeClosed = "2";
    public const string OrderExceedsLimit = "3";
    public const string TooLateToEnter = "4";
    public const string DuplicateOrder = "6";
}

/// <summary>CxlRejReason (102).</summary>
internal static class CxlRejReasons
{
    public const string TooLateToCancel = "0";
    public const string UnknownOrder = "1";
    public const string BrokerOption = "2";
}

/// <summary>CxlRejResponseTo (434).</summary>
internal static class CxlRejResponsesTo
{
    public const string Cancel = "1";
    public const string Replace = "2";
}

/// <summary>ExecRestatementReason (378). Market Close is Cboe's own.</summary>
internal static class RestatementReasons
{
    public const string PartialDecline = "5";
    public const string MarketClose = "C";
}

/// <summary>SessionRejectReason (373).</summary>
internal static class SessionRejectReasons
{
    public const string InvalidMsgType = "11";
}

/// <summary>RoutingInst (9303).</summary>
internal static class RoutingInsts
{
    public const string BookOnly = "B";
    public const string PostOnly = "P";
    public const string PartialPostOnly = "Q";
}

/// <summary>The letters of ExecInst (18).</summary>
internal static class ExecInsts
{
    public const char IntermarketSweep = 'f';
    public const char Late = 'r';
    public const char PrimaryPeg = 'R';
    public const char MarketPeg = 'P';
    public const char MidpointPeg = 'M';
}

/// <summary>The letters of DisplayIndicator (9479).</summary>
internal static class DisplayIndicators
{
    public const char Visible = 'V';
    public const char Hidden = 'I';
    public const char NoSlide = 'R';
}

/// <summary>Values of which the venue needs only one for their tag.</summary>
internal static class FixValues
{
    /// <summary>True, in any Boolean field.</summary>
    public const string Yes = "Y";

    /// <summary>OrderID (37), when there is no order.</summary>
    public const string NoOrder = "NONE";

    /// <summary>SecurityType (167).</summary>
    public const string Option = "OPT";

    /// <summary>PutOrCall (201).</summary>
    public const string Call = "1";

    /// <summary>Rule80A (47).</summary>
    public const string CustomerCapacity = "C";

    /// <summary>CustomerOrFirm (204).</summary>
    public const string Customer = "0";
}
