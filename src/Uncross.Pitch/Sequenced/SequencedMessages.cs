namespace Uncross.Pitch;

/// <summary>One symbol's messages on the sequenced feed, which has Cboe's own ids and auction types.</summary>
internal class SequencedMessages(JournalReader journal, Symbol symbol, string name, int place)
    : SymbolMessages(symbol, name)
{
    private const int RecordsAtOnce = 256;

    private readonly ExecutionIds _executionIds = new(place);
    private readonly Symbol _symbol = symbol;

    public override bool SplitsTrades => false;

    /// <summary>Null for a symbol that the feed cannot name.</summary>
    /// <param name="place">The symbol's place in the order of listing.</param>
    public static SequencedMessages? Of(JournalReader journal, Symbol symbol, Listing listing, int place)
    {
        if (listing.Kind == SecurityKind.Option)
        {
            return SeriesMessages.MappingOf(symbol, listing, place) is null
                ? null
                : new SeriesMessages(journal, symbol, place);
        }

        return Fits(symbol) ? new SequencedMessages(journal, symbol, symbol.Name, place) : null;
    }

    // Another market's listing opens here with no auction.
    public override bool Announces(TradeKind auction) => auction != TradeKind.OpeningProcess;

    public override PitchMessage Break(long tradeId, Moment at) => Break(tradeId, KindOf(tradeId, at));

    protected override ulong ExecutionIdOf(long tradeId, TradeKind kind) => _executionIds.OfTrade(tradeId, kind);

    protected override ulong DisguiseOf(long tradeId) => Ids.Disguise(tradeId);

    protected override char TypeOf(TradeKind kind) =>
        kind == TradeKind.VolatilityClose ? AuctionTypeCode.Closing : base.TypeOf(kind);

    // Busts are rare, and come soon after their trades.
    private TradeKind KindOf(long tradeId, Moment bustedAt)
    {
        var stored = journal.Of(_symbol);
        for (var last = Math.Min(stored.RecordBeyond(bustedAt), stored.Length); last > 0; last -= RecordsAtOnce)
        {
            var trades = journal.Records(Streams.Of(_symbol), Math.Max(1, last - RecordsAtOnce + 1), last)
                .SelectMany(record => PublishedLog.In(record.Commit.Events.Span))
                .Select(stamped => stamped.Event)
                .OfType<Trade>();
            foreach (var trade in trades.Where(trade => trade.TradeId == tradeId))
            {
                return trade.Kind;
            }
        }

        return TradeKind.Continuous;
    }
}
