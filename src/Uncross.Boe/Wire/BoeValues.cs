namespace Uncross.Boe;

internal static class LoginStatus
{
    public const char Accepted = 'A';
    public const char NotAuthorized = 'N';
    public const char Disabled = 'D';
    public const char InUse = 'B';
    public const char NoSuchSession = 'S';
    public const char SequenceAhead = 'Q';
    public const char NoSuchUnit = 'I';
    public const char BitNotAllowed = 'F';
    public const char Malformed = 'M';
}

internal static class LogoutReason
{
    public const char Requested = 'U';
    public const char Administrative = 'A';
    public const char Violation = '!';
}

internal static class RestatedBecause
{
    public const char MarketClose = 'C';
    public const char MatchPrevention = 'W';
}

internal static class OrdTypes
{
    public const char Market = '1';
    public const char Limit = '2';
    public const char Stop = '3';
    public const char StopLimit = '4';
    public const char Pegged = 'P';
}
