using System.Collections.Frozen;
using static Uncross.Pitch.PitchField;

namespace Uncross.Pitch;

internal enum PitchField : byte
{
    Time,
    OrderId,
    ExecutionId,
    Ticker,
    Code,
    Shares,
    OtherShares,
    LongPrice,
    ShortPrice,
    IndicativePrice,
    AuctionOnlyPrice,
    Flags,
    Tail,
    TradeCondition,
    Epoch,
    Seconds,
    Date,
    Unit,
    Sequence,
}

/// <summary>A message's fields, end to end after its length and type, with the size of each in bytes.</summary>
internal sealed class MessageLayout(params (PitchField Field, int Size)[] fields)
{
    /// <summary>Every message starts with one byte for its length and one for its type.</summary>
    public const int PrefixLength = 2;

    private static readonly (PitchField, int) Order = (OrderId, 8);
    private static readonly (PitchField, int) Execution = (ExecutionId, 8);
    private static readonly (PitchField, int) Letter = (Code, 1);
    private static readonly (PitchField, int) Numbered = (Sequence, 4);

    private static readonly FrozenDictionary<PitchType, MessageLayout> All = new Dictionary<PitchType, MessageLayout>
    {
        [PitchType.Time] = Timed().MayEndWith(Epoch, 4),
        [PitchType.UnitClear] = Timed(),
        [PitchType.EndOfSession] = Timed(),
        [PitchType.AddLong] = Timed(Order, Letter, (Shares, 4), (Ticker, 6), (LongPrice, 8), (Flags, 1)),
        [PitchType.AddShort] = Timed(Order, Letter, (Shares, 2), (Ticker, 6), (ShortPrice, 2), (Flags, 1)),
        [PitchType.AddExpanded] = Timed(Order, Letter, (Shares, 4), (Ticker, 8), (LongPrice, 8), (Flags, 1), (Tail, 5)),
        [PitchType.Executed] = Timed(Order, (Shares, 4), Execution).MayEndWith(TradeCondition, 1),
        [PitchType.ExecutedAtPrice] = Timed(Order, (Shares, 4), (OtherShares, 4), Execution, (LongPrice, 8))
            .MayEndWith(TradeCondition, 1),
        [PitchType.ReduceLong] = Timed(Order, (Shares, 4)),
        [PitchType.ReduceShort] = Timed(Order, (Shares, 2)),
        [PitchType.ModifyLong] = Timed(Order, (Shares, 4), (LongPrice, 8), (Flags, 1)),
        [PitchType.ModifyShort] = Timed(Order, (Shares, 2), (ShortPrice, 2), (Flags, 1)),
        [PitchType.Delete] = Timed(Order),
        [PitchType.TradeLong] = Timed(Order, Letter, (Shares, 4), (Ticker, 6), (LongPrice, 8), Execution)
            .MayEndWith(TradeCondition, 1),
        [PitchType.TradeShort] = Timed(Order, Letter, (Shares, 2), (Ticker, 6), (ShortPrice, 2), Execution)
            .MayEndWith(TradeCondition, 1),
        [PitchType.TradeExpanded] = Timed(Order, Letter, (Shares, 4), (Ticker, 8), (LongPrice, 8), Execution)
            .MayEndWith(TradeCondition, 1),
        [PitchType.TradeBreak] = Timed(Execution),
        [PitchType.TradingStatus] = Timed((Ticker, 8), Letter, (Tail, 3)),
        [PitchType.AuctionUpdate] = Timed(
            (Ticker, 8),
            Letter,
            (LongPrice, 8),
            (Shares, 4),
            (OtherShares, 4),
            (IndicativePrice, 8),
            (AuctionOnlyPrice, 8)),
        [PitchType.AuctionSummary] = Timed((Ticker, 8), Letter, (LongPrice, 8), (Shares, 4)),
        [PitchType.TimeReference] = new((Epoch, 4), (Seconds, 4), (Time, 4), (Date, 4)),
        [PitchType.SymbolMapping] = new((Ticker, 6), (Tail, 30)),

        // The gap proxy and the spin server.
        [PitchType.Login] = new((Tail, 20)),
        [PitchType.LoginResponse] = new(Letter),
        [PitchType.GapRequest] = new((Unit, 1), Numbered, (Shares, 2)),
        [PitchType.GapResponse] = new((Unit, 1), Numbered, (Shares, 2), Letter),
        [PitchType.SpinImageAvailable] = new(Numbered),
        [PitchType.SpinRequest] = new(Numbered),
        [PitchType.SpinResponse] = new(Numbered, (Shares, 4), Letter),
        [PitchType.SpinFinished] = new(Numbered),
        [PitchType.DefinitionRequest] = new(Numbered),
        [PitchType.DefinitionResponse] = new(Numbered, (Shares, 4), Letter),
        [PitchType.DefinitionFinished] = new(),

        // The venue never sends these, so most of each is kept as one run of bytes.
        [PitchType.RetailPriceImprovement] = Timed((Ticker, 8), Letter),
        [PitchType.StrikeRangeUpdate] = Timed((Tail, 36)),
        [PitchType.ConstituentMapping] = new((Ticker, 6), (Tail, 50)),
        [PitchType.AuctionNotification] = Timed((Ticker, 6), (Tail, 35)),
        [PitchType.AuctionCancel] = Timed(Order),
        [PitchType.AuctionTrade] = Timed(Order, Execution, (LongPrice, 8), (Shares, 4)),
        [PitchType.OptionsAuctionUpdate] = Timed((Ticker, 8), Letter, (Tail, 49)),
        [PitchType.WidthUpdate] = Timed((Ticker, 8), Letter, (Shares, 4)),
    }.ToFrozenDictionary();

    public (PitchField Field, int Size)[] Fields => fields;

    public int Length { get; } = PrefixLength + fields.Sum(field => field.Size);

    /// <summary>The layout with one more field, which only some of Cboe's feeds have.</summary>
    public MessageLayout? Longer { get; private init; }

    /// <summary>Null for a type that it does not know.</summary>
    public static MessageLayout? Of(PitchType type) => All.GetValueOrDefault(type);

    public static MessageLayout Of(in PitchMessage message)
    {
        var layout = All[message.Type];
        return message is { Condition: '\0', Epoch: 0 } ? layout : layout.Longer ?? layout;
    }

    private static MessageLayout Timed(params (PitchField, int)[] rest) => new([(Time, 4), .. rest]);

    private MessageLayout MayEndWith(PitchField field, int size) =>
        new(fields) { Longer = new([.. fields, (field, size)]) };
}
