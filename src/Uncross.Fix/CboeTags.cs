namespace Uncross.Fix;

/// <summary>The tags that FIX 4.2 lacks. They are numbered as Cboe numbers them.</summary>
internal static class CboeTags
{
    public const int PreventMatch = 7928;
    public const int DisplayRange = 8020;
    public const int RoutingInst = 9303;
    public const int ExtendedExecInst = 9416;
    public const int DisplayIndicator = 9479;
    public const int MaxRemovePct = 9618;
    public const int CancelOrigOnReject = 9619;
    public const int CorrectedPrice = 9620;
    public const int DiscretionAmount = 9622;
    public const int CmcSessions = 25020;
}
