namespace Uncross.Fix;

/// <summary>MsgType (35).</summary>
internal static class MsgTypes
{
    public const string Heartbeat = "0";
    public const string TestRequest = "1";
    public const string ResendRequest = "2";
    public const string Reject = "3";
    public const string SequenceReset = "4";
    public const string Logout = "5";
    public const string ExecutionReport = "8";
    public const string OrderCancelReject = "9";
    public const string Logon = "A";
    public const string NewOrderSingle = "D";
    public const string OrderCancelRequest = "F";
    public const string OrderCancelReplaceRequest = "G";
    public const string OrderStatusRequest = "H";
    public const string SecurityStatusRequest = "e";
    public const string SecurityStatus = "f";
    public const string BusinessMessageReject = "j";
    public const string OrderMassCancelRequest = "q";
    public const string OrderMassCancelReport = "r";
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
    public const string MassCancelComplete = "M";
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
    public const string Status = "3";
}

/// <summary>OrdType (40).</summary>
internal static class OrdTypes
{
    public const string Market = "1";
    public const string Limit = "2";
    public const string Stop = "3";
    public const string StopLimit = "4";
    public const string MarketOnClose = "5";
    public const string LimitOnClose = "B";
    public const string Pegged = "P";
}

/// <summary>Side (54).</summary>
internal static class FixSides
{
    public const string Buy = "1";
    public const string Sell = "2";
    public const string Undisclosed = "7";
    public const string Cross = "8";
}

/// <summary>OrdRejReason (103).</summary>
internal static class OrdRejReasons
{
    public const string BrokerOption = "0";
    public const string UnknownSymbol = "1";
    public const string ExchangeClosed = "2";
    public const string OrderExceedsLimit = "3";
    public const string TooLateToEnter = "4";
    public const string UnknownOrder = "5";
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

/// <summary>TargetSubID (57) of a Logon.</summary>
internal static class TargetSubIds
{
    public const string Drop = "DROP";
    public const string OrderByOrderDrop = "ODROP";
}

/// <summary>MassCancelRequestType (530) and MassCancelResponse (531).</summary>
internal static class MassCancelTypes
{
    public const string Rejected = "0";
    public const string Security = "1";
    public const string Underlying = "2";
    public const string All = "7";
}

/// <summary>MassCancelRejectReason (532).</summary>
internal static class MassCancelRejectReasons
{
    public const string NotSupported = "0";
    public const string UnknownSecurity = "1";
    public const string Other = "99";
}

/// <summary>SessionRejectReason (373).</summary>
internal static class SessionRejectReasons
{
    public const string InvalidTagNumber = "0";
    public const string RequiredTagMissing = "1";
    public const string ValueIncorrect = "5";
    public const string IncorrectDataFormat = "6";
    public const string InvalidMsgType = "11";
}

/// <summary>BusinessRejectReason (380).</summary>
internal static class BusinessRejectReasons
{
    public const string Other = "0";
    public const string ApplicationNotAvailable = "4";
}

/// <summary>SubscriptionRequestType (263).</summary>
internal static class SubscriptionTypes
{
    public const string Subscribe = "1";
    public const string Unsubscribe = "2";
}

/// <summary>SecurityTradingStatus (326).</summary>
internal static class TradingStatuses
{
    public const string Halt = "2";
    public const string Resume = "3";
    public const string ReadyToTrade = "17";
    public const string NotAvailable = "18";
    public const string Unknown = "20";
}

/// <summary>HaltReason (327).</summary>
internal static class HaltReasons
{
    public const string OrderImbalance = "I";
    public const string AdditionalInformation = "M";
    public const string NewsPending = "P";
}

/// <summary>The letters of RoutingInst (9303).</summary>
internal static class RoutingInsts
{
    public const char BookOnly = 'B';
    public const char PartialPostOnly = 'Q';
}

/// <summary>The letters of ExecInst (18).</summary>
internal static class ExecInsts
{
    public const char IntermarketSweep = 'f';
    public const char Late = 'r';
    public const char PrimaryPeg = 'R';
    public const char MarketPeg = 'P';
    public const char MidpointPeg = 'M';
    public const char DoNotInitiate = '6';

    /// <summary>
    /// These ask nothing of an exchange: not held, work, held, OK to cross, do not increase, do not reduce,
    /// non-negotiable and netting.
    /// </summary>
    public const string Harmless = "125BEFNV";
}

/// <summary>The letters of DisplayIndicator (9479).</summary>
internal static class DisplayIndicators
{
    public const char Visible = 'V';
    public const char Hidden = 'I';
    public const char NoSlide = 'R';
    public const char Slide = 'S';
    public const char HiddenNoSlide = 'r';
    public const char NoRescrape = 'N';
}

/// <summary>Values of which the venue needs only one for their tag.</summary>
internal static class FixValues
{
    /// <summary>True, in any Boolean field.</summary>
    public const string Yes = "Y";

    /// <summary>False, in any Boolean field.</summary>
    public const string No = "N";

    /// <summary>Symbol (55), when there is none.</summary>
    public const string NoSymbol = "[N/A]";

    /// <summary>ExecID (17) of a report that only answers a status request.</summary>
    public const string NoExecution = "0";

    /// <summary>Currency (15) and SettlCurrency (120).</summary>
    public const string Dollars = "USD";

    /// <summary>SettlmntTyp (63).</summary>
    public const string RegularSettlement = "0";

    /// <summary>DiscretionInst (388).</summary>
    public const string RelatedToDisplayedPrice = "0";

    /// <summary>ExtendedExecInst (9416).</summary>
    public const string Retail = "R";

    /// <summary>CrossType (549), as Cboe numbers it.</summary>
    public const string ContingentCross = "2";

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
