namespace Uncross.Market;

/// <summary>An event with its stamp, boxed for code that would rather match on types than avoid allocation.</summary>
public sealed record StampedEvent(Stamp Stamp, IEvent Event);
