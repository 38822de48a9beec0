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
}

/// <summary>A message's fields, end to end after its length and type, with the size of each in bytes.</summary>
internal sealed class MessageLayout(params (PitchField Field, int Size)[] fields)
{
    /// <summary>Every message starts with one byte for its length and one for its type.</summary>
    public const int PrefixLength = 2;

    private const int TimeLength = 4;

    private static readonly (PitchField, int) Order = (OrderId, 8);
    private static readonly (PitchField, int) Execution = (ExecutionId, 8);
    private static readonly (PitchField, int) Letter = (Code, 1);

    private static readonly FrozenDictionary<PitchType, MessageLayout> All = new Dictionary<PitchType, MessageLayout>
    {
        [PitchType.Time] = new(),
        [PitchType.UnitClear] = new(),
        [PitchType.EndOfSession] = new(),
        [PitchType.AddLong] = new(Order, Letter, (Shares, 4), (Ticker, 6), (LongPrice, 8), (Flags, 1)),
        [PitchType.AddShort] = new(Order, Letter, (Shares, 2), (Ticker, 6), (ShortPrice, 2), (Flags, 1)),
        [PitchType.AddExpanded] = new(Order, Letter, (Shares, 4), (Ticker, 8), (LongPrice, 8), (Flags, 1), (Tail, 5)),
        [PitchType.Executed] = new(Order, (Shares, 4), Execution),
        [PitchType.ExecutedAtPrice] = new(Order, (Shares, 4), (OtherShares, 4), Execution, (LongPrice, 8)),
        [PitchType.ReduceLong] = new(Order, (Shares, 4)),
        [PitchType.ReduceShort] = new(Order, (Shares, 2)),
        [PitchType.ModifyLong] = new(Order, (Shares, 4), (LongPrice, 8), (Flags, 1)),
        [PitchType.ModifyShort] = new(Order, (Shares, 2), (ShortPrice, 2), (Flags, 1)),
        [PitchType.Delete] = new(Order),
        [PitchType.TradeLong] = new(Order, Letter, (Shares, 4), (Ticker, 6), (LongPrice, 8), Execution),
        [PitchType.TradeShort] = new(Order, Letter, (Shares, 2), (Ticker, 6), (ShortPrice, 2), Execution),
        [PitchType.TradeExpanded] = new(Order, Letter, (Shares, 4), (Ticker, 8), (LongPrice, 8), Execution),
        [PitchType.TradeBreak] = new(Execution),
        [PitchType.TradingStatus] = new((Ticker, 8), Letter, (Tail, 3)),
        [PitchType.AuctionUpdate] = new(
            (Ticker, 8),
            Letter,
            (LongPrice, 8),
            (Shares, 4),
            (OtherShares, 4),
            (IndicativePrice, 8),
            (AuctionOnlyPrice, 8)),
        [PitchType.AuctionSummary] = new((Ticker, 8), Letter, (LongPrice, 8), (Shares, 4)),
    }.ToFrozenDictionary();

    public (PitchField Field, int Size)[] Fields { get; } = [(Time, TimeLength), .. fields];

    public int Length { get; } = PrefixLength + TimeLength + fields.Sum(field => field.Size);

    /// <summary>Returns null for a type that this feed never sends.</summary>
    public static MessageLayout? Of(PitchType type) => All.GetValueOrDefault(type);
}
