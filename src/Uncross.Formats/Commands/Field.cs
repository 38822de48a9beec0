namespace Uncross.Formats;

/// <summary>Every field of every command. The commonest come first, because names are looked up in this order.</summary>
public enum Field : byte
{
    Time,
    Type,
    Symbol,
    Id,
    Side,
    Qty,
    Price,
    Member,
    Tif,
    Venue,
    Bid,
    Ask,
    NewId,
    Expires,
    Late,
    Stop,
    Display,
    MinQty,
    PostOnly,
    PartialPostOnly,
    Iso,
    Slide,
    Peg,
    PegOffset,
    Discretion,
    Prevent,
    Customer,
    Eligible,
    Lower,
    Upper,
    Kind,
    Listing,
    PreviousClose,
    IssuePrice,
    Tier,
    RoundLot,
    Underlying,
    Ticks,
    Reason,
    Auction,
    To,
    Force,
    TradeId,
    Date,
    Hours,
    Rules,
    Level,
    Until,
    Request,
    Text,
}

/// <summary>A set of fields in one machine word.</summary>
public readonly record struct FieldSet(ulong Bits)
{
    public bool IsEmpty => Bits == 0;

    public IEnumerable<Field> Members => Enum.GetValues<Field>().Where(Contains);

    public static FieldSet Of(params Field[] fields) => fields.Aggregate(default(FieldSet), (set, field) => set.With(field));

    public bool Contains(Field field) => (Bits & (1UL << (int)field)) != 0;

    public FieldSet With(Field field) => new(Bits | (1UL << (int)field));

    public FieldSet With(FieldSet other) => new(Bits | other.Bits);

    public FieldSet Without(FieldSet other) => new(Bits & ~other.Bits);
}

public static class FieldNames
{
    // Other systems' names, which are too far from ours for spelling to suggest them.
    private static readonly Dictionary<string, Field> Elsewhere = new()
    {
        ["quantity"] = Field.Qty,
        ["size"] = Field.Qty,
        ["shares"] = Field.Qty,
        ["ticker"] = Field.Symbol,
        ["limit"] = Field.Price,
        ["limitprice"] = Field.Price,
        ["stopprice"] = Field.Stop,
        ["timeinforce"] = Field.Tif,
        ["orderid"] = Field.Id,
        ["timestamp"] = Field.Time,
        ["prevclose"] = Field.PreviousClose,
    };

    public static string Name(this Field field) => Keywords<Field>.NameOf(field);

    public static BadLineException Fault(this Field field, string cause) => new(field.Name(), cause);

    public static BadLineException Unknown(string name)
    {
        var meant = Elsewhere.TryGetValue(Spelling.Fold(name), out var ours) ? ours.Name() : name;
        return new(Spelling.Printable(name), "unknown field" + Spelling.Suggest(meant, Keywords<Field>.Names));
    }
}
