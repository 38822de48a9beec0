namespace Uncross.Cluster;

/// <summary>The venue did not answer a request. The message says why, and is fit for the caller.</summary>
public abstract class VenueException(string message) : Exception(message);

/// <summary>Nothing of the request was applied.</summary>
public sealed class UnlistedSymbolException(Symbol symbol) : VenueException($"'{symbol}' is not listed.")
{
    public Symbol Symbol => symbol;
}

/// <summary>The request does not fit the venue as it stands, and sending it again will not help.</summary>
public sealed class VenueConflictException(string message) : VenueException(message);

public sealed class KeyReusedException() : VenueException(
    "This idempotency key has been used for other commands. Give each request a key of its own.");

/// <summary>Nothing of the request was applied. It may be sent again shortly.</summary>
public sealed class VenueBusyException(int limit) : VenueException(
    $"This node has its limit of {limit} commands waiting. Nothing was applied.");

/// <summary>The request may be sent again with the same key.</summary>
public sealed class VenueUnavailableException(string message, bool isOutcomeUnknown) : VenueException(message)
{
    /// <summary>Whether some of the request may have been applied, or may yet be.</summary>
    public bool IsOutcomeUnknown => isOutcomeUnknown;

    public static VenueUnavailableException JournalDown() =>
        new("The database does not answer. Nothing was applied.", false);

    public static VenueUnavailableException ClockSilent() =>
        new("This node does not hear the clock. Nothing was applied.", false);

    public static VenueUnavailableException Unknown(string cause) =>
        new($"{cause}, so the outcome is unknown. A retry with the same idempotency key is safe.", true);
}
