namespace Uncross.Market;

// The journal stores the numbers of every enum in this library: add members, never renumber them.
public enum Side : byte
{
    Buy = 0,
    Sell = 1,

    /// <summary>A sell in every rule; the marking is only kept and reported.</summary>
    Short = 2,
}

public enum TimeInForce : byte
{
    Day = 0,
    Gtx = 1,
    Gtd = 2,
    Gtc = 3,
    Ioc = 4,
    Fok = 5,
    Rho = 6,
    Open = 7,
    Close = 8,
}

public enum Peg : byte
{
    Primary = 1,
    Market = 2,
    Midpoint = 3,
}

/// <summary>What to cancel when two orders of one member would trade (rule 2.10).</summary>
public enum Prevention : byte
{
    Newest = 1,
    Oldest = 2,
    Both = 3,
    Smallest = 4,
    Decrement = 5,
}

/// <summary>What a member asked for. The rules, not this type, say which combinations are taken.</summary>
public sealed record OrderTerms(Side Side, int Qty)
{
    /// <summary>The limit, or a peg's cap. Absent for a market order and an uncapped peg.</summary>
    public Price? Limit { get; init; }

    /// <summary>Said outright, because a missing limit never means "market".</summary>
    public bool IsMarket { get; init; }

    public TimeInForce Tif { get; init; }

    /// <summary>A late open or late close order, taken only after the auction's cut-off.</summary>
    public bool Late { get; init; }

    public bool Iso { get; init; }

    /// <summary>False cancels the order where it would otherwise be repriced (rules 2.3, 4.4).</summary>
    public bool Slide { get; init; } = true;

    public bool PostOnly { get; init; }

    public bool Customer { get; init; }

    public Prevention? Prevent { get; init; }

    /// <summary>When a <see cref="TimeInForce.Gtd"/> order ends.</summary>
    public TimeOfDay? Expires { get => Rare.Expires; init => Rare = Rare with { Expires = value }; }

    public Price? Stop { get => Rare.Stop; init => Rare = Rare with { Stop = value }; }

    /// <summary>The shares shown: absent for all of them, 0 for a hidden order, more for a reserve order.</summary>
    public int? Display { get => Rare.Display; init => Rare = Rare with { Display = value }; }

    public int? MinQty { get => Rare.MinQty; init => Rare = Rare with { MinQty = value }; }

    public Percent? PartialPostOnly { get => Rare.PartialPostOnly; init => Rare = Rare with { PartialPostOnly = value }; }

    public Peg? Peg { get => Rare.Peg; init => Rare = Rare with { Peg = value }; }

    /// <summary>Added to the peg's reference on either side, so a negative offset lowers the price.</summary>
    public Price? PegOffset { get => Rare.PegOffset; init => Rare = Rare with { PegOffset = value }; }

    /// <summary>How far beyond its limit the order will trade.</summary>
    public Price? Discretion { get => Rare.Discretion; init => Rare = Rare with { Discretion = value }; }

    /// <summary>Whether none of the rarer terms, from <see cref="Expires"/> on, was ever set.</summary>
    internal bool IsPlain => ReferenceEquals(Rare, RareTerms.None);

    // Most orders have none of these and share one instance, which halves a resting order's memory.
    private RareTerms Rare { get => field; set => field = value == RareTerms.None ? RareTerms.None : value; } = RareTerms.None;

    private sealed record RareTerms(
        TimeOfDay? Expires, Price? Stop, int? Display, int? MinQty, Percent? PartialPostOnly, Peg? Peg, Price? PegOffset, Price? Discretion)
    {
        public static readonly RareTerms None = new(null, null, null, null, null, null, null, null);
    }
}
