namespace Uncross.Market;

/// <summary>How far the opening process, or a reopening, has got.</summary>
/// <param name="GivesUpAt">When the orders are released if nothing has triggered it.</param>
/// <param name="HasPrint">The listing venue has printed.</param>
/// <param name="HasQuote">The listing venue has quoted both sides.</param>
/// <param name="WaitEndsAt">Set while a quote waits its one second for a print.</param>
/// <param name="Nbbo">The NBBO whose midpoint it will run at, once there is a usable one.</param>
internal sealed record Opening(
    TimeOfDay GivesUpAt, bool HasPrint = false, bool HasQuote = false, TimeOfDay? WaitEndsAt = null, Quote? Nbbo = null)
{
    public bool IsTriggered => HasQuote && WaitEndsAt is null;
}
