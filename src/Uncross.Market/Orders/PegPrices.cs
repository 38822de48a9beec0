namespace Uncross.Market;

/// <summary>Finds one side's pegs whose prices must change.</summary>
internal sealed class PegPrices(MarketState state, BookSide book)
{
    private readonly SortedSet<Price> _unsteady = [];

    /// <param name="boundRank">The away quote or the band, whichever holds this side back more.</param>
    /// <param name="floorRank">The short sale price test's floor.</param>
    public void CollectMoved(long boundRank, long floorRank, List<Order> toMove)
    {
        var nbbo = state.Nbbo;
        var isKeptInRange = boundRank <= SteadyRanges.ValidRanks(book.Side).Highest;
        foreach (var (kind, offsets) in book.Pegs)
        {
            var isStopped = kind.IsShort && ShortSales.StopsPeg(state, kind.Peg, nbbo);
            var reference = isStopped ? null : Pegs.Reference(book.Side, kind.Peg, nbbo);
            var hasFloor = kind.IsShort && kind.Peg != Peg.Midpoint;
            var market = new PegMarket(
                reference is { } price ? book.Side.Rank(price) : null,
                hasFloor ? Math.Min(boundRank, floorRank) : boundRank,
                isKeptInRange);

            _unsteady.Clear();
            offsets.CollectUnsteady(market, _unsteady);
            if (_unsteady.Count > 0)
            {
                LookAtUnsteady(kind.Peg, offsets, market, nbbo, toMove);
            }
        }
    }

    private void LookAtUnsteady(Peg peg, PegOffsets offsets, in PegMarket market, in Quote nbbo, List<Order> toMove)
    {
        var side = book.Side;
        var ticks = peg == Peg.Midpoint ? Ticks.Finest : state.Ticks;
        foreach (var offset in _unsteady)
        {
            var target = market.Reference is null ? null : Pegs.Target(state, side, peg, offset, nbbo);
            var targetRank = target is { } price ? Math.Min(side.Rank(price), market.Bound) : TrackingOrders.Nowhere;
            var before = toMove.Count;
            offsets[offset].CollectMovedBy(targetRank, toMove);

            var steady = target switch
            {
                _ when toMove.Count > before => SteadyRanges.None,
                null => SteadyRanges.OfUnpriced(side, side.Rank(offset), market),
                _ => SteadyRanges.OfPriced(side, ticks, side.Rank(offset), market, offsets[offset]),
            };
#pragma warning disable UNCROSS001 // The ranges are only a cache, so they need not be journaled.
            offsets.Remember(offset, market, steady);
#pragma warning restore UNCROSS001
        }
    }
}
