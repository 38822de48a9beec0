namespace Uncross.Web;

/// <summary>The clock, and each part of the activity that has changed. A part replaces what was sent before.</summary>
internal sealed record ActivityMessage(ClockView Clock)
{
    public SymbolPage? Page { get; init; }

    /// <summary>Only the symbols of the page that have changed.</summary>
    public WatchedSymbol[]? Symbols { get; init; }

    public IEnumerable<TapePrint>? Trades { get; init; }

    public IEnumerable<Headline>? Headlines { get; init; }

    /// <summary>Sent whenever anything has happened to the member's orders, even if no fill is new.</summary>
    public IEnumerable<Fill>? Fills { get; init; }
}

/// <param name="Total">The number of symbols on all pages.</param>
internal sealed record SymbolPage(int Total, Symbol[] Symbols);

internal sealed class WatchedSymbol(SymbolStatus status, Price[] trend) : StatusView(status)
{
    public Price[] Trend => trend;
}

/// <summary>One member's side of a trade.</summary>
internal sealed record Fill(
    TimeOfDay Time, Symbol Symbol, long TradeId, TradeKind Kind, Side Side, string Id, Price Price, int Qty)
{
    public bool Busted { get; init; }
}
