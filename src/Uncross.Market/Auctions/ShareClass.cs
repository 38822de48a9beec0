namespace Uncross.Market;

/// <summary>
/// The classes of shares within one price, in the order that <see cref="Priority.PriceClassTime"/> fills them.
/// </summary>
internal enum ShareClass : byte
{
    Displayed,
    Hidden,
    Reserve,
}
