namespace Uncross.Pitch;

/// <summary>One option series' messages, which name it by its feed symbol and give each trade a condition.</summary>
internal sealed class SeriesMessages(JournalReader journal, Symbol symbol, int place)
    : SequencedMessages(journal, symbol, FeedSymbols.Of(place), place)
{
    private const int OccLength = 21;
    private const int AfterRootLength = 15;
    private const int RootLength = 6;
    private const int UnderlyingLength = 8;
    private const char Normal = 'N';

    /// <summary>Null for a series whose name does not fit. An underlying that does not fit is left blank.</summary>
    public static PitchMessage? MappingOf(Symbol series, Listing listing, int place)
    {
        var name = OccSymbol.ExpiryOf(series) is null
            ? series.Name
            : series.Name[..^AfterRootLength].PadRight(RootLength) + series.Name[^AfterRootLength..];
        if (name.Length > OccLength || !name.All(char.IsAscii))
        {
            return null;
        }

        var underlying = listing.Underlying is { } stock && Fits(stock) ? stock.Name : "";
        var tail = name.PadRight(OccLength) + Normal + underlying.PadRight(UnderlyingLength);
        return new PitchMessage(PitchType.SymbolMapping) { Symbol = FeedSymbols.Of(place), Tail = tail };
    }

    /// <summary>Of every series that has not expired.</summary>
    public static List<PitchMessage> Mappings(ListedSymbols listings, DateOnly today) =>
    [
        .. from listed in listings.All.Index()
           let listing = listings.Find(listed.Item)
           where listing is { Kind: SecurityKind.Option } && !(listing.Expiry < today)
           let mapping = MappingOf(listed.Item, listing, listed.Index)
           where mapping is not null
           select mapping.Value,
    ];

    public override char StatusOf(Phase phase) =>
        phase == Phase.Queuing ? TradingStatusCode.QuoteOnly : base.StatusOf(phase);

    public override char? StatusBetween(char? from, char to) =>
        from is (TradingStatusCode.QuoteOnly or TradingStatusCode.Halted) && to == TradingStatusCode.Trading
            ? TradingStatusCode.OpeningRotation
            : null;

    public override PitchMessage Status(char status, bool isPriceTestOn) =>
        base.Status(status, false) with { Tail = "" };

    public override bool Announces(TradeKind auction) => true;

    protected override char ConditionOf(TradeKind kind) => kind switch
    {
        TradeKind.Continuous => TradeConditions.Electronic,
        TradeKind.Cross => TradeConditions.Cross,
        _ => TradeConditions.Opening,
    };
}
