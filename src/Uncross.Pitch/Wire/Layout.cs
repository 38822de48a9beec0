using System.Collections.Frozen;
using static Uncross.Pitch.Slot;

namespace Uncross.Pitch;

internal enum Slot : byte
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
internal sealed class Layout(params (Slot Slot, int Size)[] fields)
{
    private static readonly (Slot, int) Order = (OrderId, 8);
    private static readonly (Slot, int) Execution = (ExecutionId, 8);
    private static readonly (Slot, int) Letter = (Code, 1);

    private static readonly FrozenDictionary<PitchType, Layout> All = new Dictionary<PitchType, Layout>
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
            (Ticker, 8), Letter, (LongPrice, 8), (Shares, 4), (OtherShares, 4), (IndicativePrice, 8), (AuctionOnlyPrice, 8)),
        [PitchType.AuctionSummary] = new((Ticker, 8), Letter, (LongPrice, 8), (Shares, 4)),
    }.ToFrozenDictionary();

    public (Slot Slot, int Size)[] Fields { get; } = [(Time, 4), .. fields];

    public int Length { get; } = 6 + fields.Sum(field => field.Size);

    /// <summary>Null for a type that is not ours.</summary>
    public static Layout? Of(PitchType type) => All.GetValueOrDefault(type);
}
