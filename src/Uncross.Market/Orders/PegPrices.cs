namespace Uncross.Market;

/// <summary>
/// Finds one side's pegs whose prices must change. Each offset is a group of its own, so it remembers when a look
/// found none, and looks at them all again only when something that they follow has moved. That memory is not
/// journaled, since losing it only costs one more look.
/// </summary>
internal sealed class PegPrices(MarketState state, BookSide book)
{
    private (Followed Followed, long Additions)? _settled;

    public void CollectMoved(Price? floor, List<Order> toMove)
    {
        var followed = new Followed(state.Nbbo, state.Away.Best, state.Bands, floor, state.IsShortSaleTestOn);
        var before = toMove.Count;
        if (_settled is var (last, additions) && last == followed && book.Pegs.HasOnlyLatestGrownSince(additions))
        {
            if (book.Pegs.Latest is var (kind, group))
            {
                Collect(kind, group, followed, toMove);
            }
        }
        else
        {
            foreach (var (kind, group) in book.Pegs)
            {
                Collect(kind, group, followed, toMove);
            }
        }

        _settled = toMove.Count == before ? (followed, book.Pegs.Additions) : null;
    }

    private void Collect(PegKind kind, TrackingOrders group, in Followed followed, List<Order> toMove)
    {
        var target = Pegs.Target(state, book.Side, kind.Peg, kind.Offset, followed.Nbbo);
        if (kind.IsShort && ShortSales.StopsPeg(state, kind.Peg, followed.Nbbo))
        {
            target = null;
        }
        else if (kind.IsShort && kind.Peg != Peg.Midpoint && target < followed.Floor)
        {
            target = followed.Floor;
        }

        group.CollectMovedBy(target is { } price ? book.Side.Rank(price) : TrackingOrders.Nowhere, toMove);
    }

    /// <summary>All that a peg's price depends on, apart from its own terms.</summary>
    private readonly record struct Followed(Quote Nbbo, Quote Away, PriceRange? Bands, Price? Floor, bool IsTestOn);
}
