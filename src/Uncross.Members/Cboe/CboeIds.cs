namespace Uncross.Members;

/// <summary>Cboe's rule for a member's own ids, which is the same in FIX and BOE.</summary>
public static class CboeIds
{
    /// <summary>As part of a sentence.</summary>
    public const string ClOrdIdRule = "printable ASCII with no space, comma, semicolon, bar, at sign or quotation mark";

    public static bool IsClOrdId(ReadOnlySpan<char> id) =>
        id.Length > 0 && !id.ContainsAnyExceptInRange('!', '~') && !id.ContainsAny(",;|@\"");
}
