using static Uncross.Formats.Field;

namespace Uncross.Formats;

/// <summary>The fields that one type of command takes, besides <c>type</c> and <c>time</c>.</summary>
public sealed record CommandShape(CommandType Type, FieldSet Required, FieldSet Optional = default)
{
    public static IReadOnlyList<CommandShape> All { get; } =
    [
        new(CommandType.Day, FieldSet.Of(Date), FieldSet.Of(Hours, Rules)),
        new(CommandType.List, OnSymbol(), FieldSet.Of(
            Kind, Field.Listing, PreviousClose, IssuePrice, Tier, RoundLot, Underlying, Field.Ticks)),
        new(CommandType.Order, OnSymbol(Id, Field.Side, Qty), FieldSet.Of(
            Member, Field.Price, Tif, Expires, Late, Stop, Display, MinQty, PostOnly, PartialPostOnly, Iso, Slide, Field.Peg, PegOffset,
            Discretion, Prevent, Customer)),
        new(CommandType.Cancel, OnSymbol(Id), FieldSet.Of(Member)),
        new(CommandType.Replace, OnSymbol(Id), FieldSet.Of(Member, NewId, Qty, Field.Price, Stop, Display)),
        new(CommandType.Cross, OnSymbol(Id, Qty, Field.Price), FieldSet.Of(Member)),
        new(CommandType.Quote, OnSymbol(Venue), FieldSet.Of(Bid, Ask)),
        new(CommandType.Print, OnSymbol(Venue, Field.Price, Qty), FieldSet.Of(Eligible)),
        new(CommandType.Bands, OnSymbol(Lower, Upper)),
        new(CommandType.OfficialClose, OnSymbol(Field.Price), FieldSet.Of(Venue)),
        new(CommandType.Designate, OnSymbol(Venue)),
        new(CommandType.Halt, OnSymbol(), FieldSet.Of(Reason)),
        new(CommandType.Resume, OnSymbol()),
        new(CommandType.Reschedule, OnSymbol(Field.Auction, To), FieldSet.Of(Force)),
        new(CommandType.Suspend, OnSymbol(Field.Auction)),
        new(CommandType.Review, OnSymbol(TradeId)),
        new(CommandType.Breaker, FieldSet.Of(Field.Level)),
        new(CommandType.Outage, FieldSet.Of(Until)),
        new(CommandType.Refuse, OnSymbol(Request, Reason, Text), FieldSet.Of(Member, Id)),
    ];

    private static readonly FieldSet Always = FieldSet.Of(Field.Type, Time);

    private static readonly CommandShape?[] ByType =
        [.. Enumerable.Range(0, 256).Select(number => All.FirstOrDefault(shape => (int)shape.Type == number))];

    public string Name => Keywords<CommandType>.NameOf(Type);

    /// <summary>Null for a command that only the venue itself sends.</summary>
    public static CommandShape? Of(CommandType type) => ByType[(int)type];

    public void Check(FieldSet given)
    {
        if (given.Without(Required).Without(Optional).Without(Always) is { IsEmpty: false } extra)
        {
            var taken = string.Join(", ", Required.With(Optional).Members.Select(FieldNames.Name));
            throw extra.Members.First().Fault($"'{Name}' does not take this field; it takes {taken}");
        }

        if (Required.Without(given) is { IsEmpty: false } missing)
        {
            throw missing.Members.First().Fault($"missing; '{Name}' needs it");
        }
    }

    private static FieldSet OnSymbol(params Field[] fields) => FieldSet.Of(fields).With(Field.Symbol);
}
