namespace Uncross.Pitch;

internal enum PitchType : byte
{
    Login = 0x01,
    LoginResponse = 0x02,
    GapRequest = 0x03,
    GapResponse = 0x04,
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
    SymbolMapping = 0x2E,
    AddExpanded = 0x2F,
    TradeExpanded = 0x30,
    TradingStatus = 0x31,
    SpinImageAvailable = 0x80,
    SpinRequest = 0x81,
    SpinResponse = 0x82,
    SpinFinished = 0x83,
    DefinitionRequest = 0x84,
    DefinitionResponse = 0x85,
    DefinitionFinished = 0x86,
    AuctionUpdate = 0x95,
    AuctionSummary = 0x96,
    UnitClear = 0x97,
    RetailPriceImprovement = 0x98,
    StrikeRangeUpdate = 0x9D,
    ConstituentMapping = 0x9E,
    AuctionNotification = 0xAD,
    AuctionCancel = 0xAE,
    AuctionTrade = 0xAF,
    TimeReference = 0xB1,
    OptionsAuctionUpdate = 0xD1,
    WidthUpdate = 0xD2,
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

    /// <summary>The side, the trading status, the type of auction, or the status of a response.</summary>
    public char Code { get; set; }

    /// <summary>In an auction update, the buy shares. In a request or a response, its count.</summary>
    public uint Shares { get; set; }

    /// <summary>The shares that remain after an execution, or an auction update's sell shares.</summary>
    public uint OtherShares { get; set; }

    /// <summary>In an auction update, the reference price.</summary>
    public Price Price { get; set; }

    public Price IndicativePrice { get; set; }

    public Price AuctionOnlyPrice { get; set; }

    public byte Flags { get; set; }

    /// <summary>The closing text fields, such as participant and customer, or Reg SHO and reserved.</summary>
    public string? Tail { get; set; }

    /// <summary>An option trade's condition. NUL leaves the field out.</summary>
    public char Condition { get; set; }

    /// <summary>
    /// Seconds since 1970: in a Time message its own, where 0 leaves the field out, and otherwise midnight's.
    /// </summary>
    public uint Epoch { get; set; }

    /// <summary>A Time Reference's seconds since midnight.</summary>
    public uint Seconds { get; set; }

    /// <summary>A Time Reference's date, as YYYYMMDD.</summary>
    public uint Date { get; set; }

    public byte Unit { get; set; }

    public uint Sequence { get; set; }
}

internal readonly record struct TimedMessage(Moment At, PitchMessage Message);
