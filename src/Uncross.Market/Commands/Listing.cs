namespace Uncross.Market;

public enum SecurityKind : byte
{
    Stock = 0,
    Etp = 1,
    Option = 2,
}

/// <summary>An option's price steps.</summary>
public enum OptionTicks : byte
{
    Penny = 0,
    PennyPilot = 1,
    Standard = 2,
}

/// <summary>What a symbol is and where it is listed.</summary>
public sealed record Listing
{
    public SecurityKind Kind { get; init; }

    /// <summary>The listing venue, such as <c>NYSE</c>. Absent for our own listings.</summary>
    public string? Venue { get; init; }

    public Price? PreviousClose { get; init; }

    /// <summary>With no <see cref="PreviousClose"/>, makes the listing an IPO.</summary>
    public Price? IssuePrice { get; init; }

    /// <summary>The Limit Up-Limit Down tier, 1 or 2. Without one no bands are computed.</summary>
    public int? Tier { get; init; }

    /// <summary>Absent for 1 contract, or for the shares that the settings give at the listing's price.</summary>
    public int? RoundLot { get; init; }

    public Symbol? Underlying { get; init; }

    public OptionTicks? Ticks { get; init; }

    /// <summary>
    /// The day at whose close an option series expires. Without one it never does: the rules do not look at the name,
    /// so use <see cref="OccSymbol.ExpiryOf"/> for that.
    /// </summary>
    public DateOnly? Expiry { get; init; }

    /// <summary>The field at fault and why, or null if the listing makes sense.</summary>
    public (string Field, string Cause)? Problem() => this switch
    {
        { RoundLot: < 1 or > Limits.MaxOrderQty } => ("roundLot", $"a round lot is 1 to {Limits.MaxOrderQty}"),
        { Kind: SecurityKind.Option } => OptionProblem(),
        { Underlying: not null } => ("underlying", "only an option has an underlying"),
        { Ticks: not null } => ("ticks", "only an option has a choice of ticks"),
        { Expiry: not null } => ("expiry", "only an option expires"),
        { Tier: not (null or 1 or 2) } => ("tier", "the tier is 1 or 2"),
        { PreviousClose: null, IssuePrice: null } =>
            ("previousClose", "an equity needs previousClose, or issuePrice for an IPO"),
        { PreviousClose.IsInRange: false } => ("previousClose", Limits.PriceRule),
        { IssuePrice.IsInRange: false } => ("issuePrice", Limits.PriceRule),
        _ => null,
    };

    private (string Field, string Cause)? OptionProblem() => this switch
    {
        { Underlying: null } => ("underlying", "an option needs an underlying"),
        { PreviousClose: not null } => ("previousClose", "an option has no previous close"),
        { IssuePrice: not null } => ("issuePrice", "an option has no issue price"),
        { Tier: not null } => ("tier", "an option has no bands, so no tier"),
        _ => null,
    };
}
