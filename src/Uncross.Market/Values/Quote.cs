namespace Uncross.Market;

/// <summary>A best bid and offer, either of which may be missing.</summary>
public readonly record struct Quote(Price? Bid, Price? Ask)
{
    public bool IsTwoSided => Bid is not null && Ask is not null;

    public bool IsCrossed => Bid > Ask;

    /// <summary>The midpoint of a two-sided quote that is not crossed, rounded down to $0.0001.</summary>
    public Price? Midpoint =>
        Bid is { } bid && Ask is { } ask && bid <= ask ? new Price((bid.Units + ask.Units) / 2) : null;

    /// <summary>The bid for a buyer, the offer for a seller.</summary>
    internal Price? Near(Side side) => side == Side.Buy ? Bid : Ask;

    /// <summary>The offer for a buyer, the bid for a seller.</summary>
    internal Price? Far(Side side) => side == Side.Buy ? Ask : Bid;
}
