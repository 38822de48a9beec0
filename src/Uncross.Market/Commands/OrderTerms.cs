namespace Uncross.Market;

// The journal stores the numbers of every enum in this library: add members, never renumber them.
public enum Side : byte
{
    Buy = 0,
    Sell = 1,

    /// <summary>A sell, which the short sale price test restricts while it is on.</summary>
    Short = 2,

    /// <summary>A short sale that the test does not restrict. Every rule treats it as a sell.</summary>
    ShortExempt = 3,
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

/// <summary>What to cancel when two orders of one member would trade.</summary>
public enum Prevention : byte
{
    Newest = 1,
    Oldest = 2,
    Both = 3,
    Smallest = 4,
    Decrement = 5,
}

/// <summary>
/// What a member asked for. The rules, not this type, say which combinations are taken. It is a struct of 32 bytes,
/// so that it lies inside its order and a replace allocates nothing.
/// </summary>
public readonly record struct OrderTerms(Side Side, int Qty)
{
    // Most orders have none of the rarer terms, and so no object for them.
    private readonly RareTerms? _rare;
    private readonly Price _limit;
    private readonly bool _hasLimit;
    private readonly bool _noSlide;

    /// <summary>The limit, or a peg's cap. Absent for a market order and an uncapped peg.</summary>
    public Price? Limit
    {
        get => _hasLimit ? _limit : null;
        init
        {
            _hasLimit = value is not null;
            _limit = value ?? default;
        }
    }

    /// <summary>A market order says so here, because a missing limit never means "market".</summary>
    public bool IsMarket { get; init; }

    public TimeInForce Tif { get; init; }

    /// <summary>A late open or late close order, taken only after the auction's cut-off.</summary>
    public bool Late { get; init; }

    public bool Iso { get; init; }

    /// <summary>If false, the order is cancelled where the away quote or a band would reprice it.</summary>
    public bool Slide { get => !_noSlide; init => _noSlide = !value; }

    public bool PostOnly { get; init; }

    public bool Customer { get; init; }

    public Prevention? Prevent { get; init; }

    /// <summary>When a <see cref="TimeInForce.Gtd"/> order ends.</summary>
    public TimeOfDay? Expires { get => _rare?.Expires; init => Rare = Rare with { Expires = value }; }

    public Price? Stop { get => _rare?.Stop; init => Rare = Rare with { Stop = value }; }

    /// <summary>The shares shown: absent for all of them, 0 for a hidden order, more for a reserve order.</summary>
    public int? Display { get => _rare?.Display; init => Rare = Rare with { Display = value }; }

    public int? MinQty { get => _rare?.MinQty; init => Rare = Rare with { MinQty = value }; }

    public Percent? PartialPostOnly
    {
        get => _rare?.PartialPostOnly;
        init => Rare = Rare with { PartialPostOnly = value };
    }

    public Peg? Peg { get => _rare?.Peg; init => Rare = Rare with { Peg = value }; }

    /// <summary>Added to the peg's reference on either side, so a negative offset lowers the price.</summary>
    public Price? PegOffset { get => _rare?.PegOffset; init => Rare = Rare with { PegOffset = value }; }

    /// <summary>How far beyond its limit the order will trade.</summary>
    public Price? Discretion { get => _rare?.Discretion; init => Rare = Rare with { Discretion = value }; }

    /// <summary>The first Market Close session that the order joins. Given alone, it is the only one.</summary>
    public TimeOfDay? FirstSession { get => _rare?.FirstSession; init => Rare = Rare with { FirstSession = value }; }

    /// <summary>The last Market Close session that the order joins.</summary>
    public TimeOfDay? LastSession { get => _rare?.LastSession; init => Rare = Rare with { LastSession = value }; }

    /// <summary>Whether it has none of the rarer terms, from <see cref="Expires"/> on.</summary>
    internal bool IsPlain => _rare is null;

    private RareTerms Rare { get => _rare ?? RareTerms.None; init => _rare = value == RareTerms.None ? null : value; }

    private sealed record RareTerms(
        TimeOfDay? Expires,
        Price? Stop,
        int? Display,
        int? MinQty,
        Percent? PartialPostOnly,
        Peg? Peg,
        Price? PegOffset,
        Price? Discretion,
        TimeOfDay? FirstSession,
        TimeOfDay? LastSession)
    {
        public static readonly RareTerms None = new(null, null, null, null, null, null, null, null, null, null);
    }
}
