namespace Uncross.Pitch;

internal enum PitchType : byte
{
    Time = 0x20,
    AddLong = 0x21,
    AddShort = 0x22,
    Executed = 0x23,
    ExecutedAtPrice = 0x24,
    ReduceLong = 0x25,
    ReduceShort = 0x26,
    ModifyLong = 0x27,
    ModifyShort = 0x28,
    Delete = 0x29,
    TradeLong = 0x2A,
    TradeShort = 0x2B,
    TradeBreak = 0x2C,
    EndOfSession = 0x2D,
    AddExpanded = 0x2F,
    TradeExpanded = 0x30,
    TradingStatus = 0x31,
    AuctionUpdate = 0x95,
    AuctionSummary = 0x96,
    UnitClear = 0x97,
}

/// <summary>Any PITCH message. <see cref="MessageLayout"/> says which of these fields each type carries.</summary>
internal record struct PitchMessage(PitchType Type)
{
    public const byte Displayed = 1;
    public const byte KeptPriority = 2;

    /// <summary>Nanoseconds since the last Time message; in that message itself, seconds since midnight.</summary>
    public uint Time { get; set; }

    public ulong OrderId { get; set; }

    public ulong ExecutionId { get; set; }

    public string? Symbol { get; set; }

    /// <summary>The side, the trading status or the type of auction.</summary>
    public char Code { get; set; }

    /// <summary>In an auction update, the buy shares.</summary>
    public uint Shares { get; set; }

    /// <summary>The shares that remain after an execution, or an auction update's sell shares.</summary>
    public uint OtherShares { get; set; }

    /// <summary>In an auction update, the reference price.</summary>
    public Price Price { get; set; }

    public Price IndicativePrice { get; set; }

    public Price AuctionOnlyPrice { get; set; }

    public byte Flags { get; set; }

    /// <summary>
    /// The closing text fields, which never vary here: participant and customer, or Reg SHO and reserved.
    /// </summary>
    public string? Tail { get; set; }
}

internal readonly record struct TimedMessage(Moment At, PitchMessage Message);
