namespace Uncross.Formats;

/// <summary>
/// One symbol's execution ids as Cboe's ports carry them, in nine base-36 digits. The first digit says what kind of
/// thing happened. The other eight are shared out among the symbols, so no two of a day's ids are alike.
/// </summary>
/// <param name="place">The symbol's place in the order of listing.</param>
public readonly struct ExecutionIds(int place)
{
    private const int Length = 9;
    private const ulong PerKind = 2_821_109_907_456;

    // A symbol's ids come round again after this many trades, which is over 28 million.
    private const ulong PerSymbol = PerKind / FileLimits.MaxSymbols;

    /// <summary>The id of a trade, which is the same for both its sides.</summary>
    public ulong OfTrade(long tradeId, TradeKind kind) => kind switch
    {
        TradeKind.Continuous or TradeKind.Cross => Of('0', tradeId),
        TradeKind.MarketClose => Of('M', tradeId),
        _ => Of('C', tradeId),
    };

    /// <param name="kind">The first digit.</param>
    public ulong Of(char kind, long count) =>
        ((ulong)Base36.ValueOf(kind) * PerKind) + ((ulong)place * PerSymbol) + ((ulong)count % PerSymbol);

    public static string Text(ulong id) => Base36.Text(id, Length);
}
