namespace Uncross.Fix;

/// <summary>The tags that FIX 4.2 lacks. They are numbered as Cboe numbers them.</summary>
internal static class CboeTags
{
    public const int RiskReset = 7692;
    public const int MassCancelID = 7695;
    public const int CancelledOrderCount = 7696;
    public const int CustomGroupIDCnt = 7698;
    public const int CustomGroupID = 7699;
    public const int MassCancelInst = 7700;
    public const int PreventMatch = 7928;
    public const int DisplayRange = 8020;
    public const int RoutingInst = 9303;
    public const int ExtendedExecInst = 9416;
    public const int DisplayIndicator = 9479;
    public const int ModifySequence = 9617;
    public const int MaxRemovePct = 9618;
    public const int CancelOrigOnReject = 9619;
    public const int CorrectedPrice = 9620;
    public const int DiscretionAmount = 9622;
    public const int OrigCompID = 9688;
    public const int OrigSubID = 9689;
    public const int TradeLiquidityIndicator = 9730;
    public const int FeeCode = 9882;
    public const int MatchingUnit = 25017;
    public const int CmcSessions = 25020;
    public const int CmcMatchQty = 25023;
}
