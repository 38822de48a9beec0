namespace Uncross.Market;

/// <summary>The shares that want to buy and to sell at each price.</summary>
internal sealed class Interest
{
    private readonly Dictionary<Price, long> _buys = [];
    private readonly Dictionary<Price, long> _sells = [];

    public long MarketBuys { get; private set; }

    public long MarketSells { get; private set; }

    /// <summary>
    /// Reads the totals that the queues and levels keep, so that the work grows with the prices and not with the
    /// orders.
    /// </summary>
    public static Interest Of(MarketState state, OffBookQueue[] queues, bool withBook)
    {
        var interest = new Interest();
        var nbbo = state.Nbbo;
        var restriction = ShortSales.Restriction(state);
        foreach (var queue in queues)
        {
            foreach (var ((side, working), qty) in queue.Shares)
            {
                interest.Add(side, working == Price.Zero ? null : working, qty, restriction);
            }

            foreach (var peg in queue.Pegs)
            {
                if (!peg.HasMinimum && Pegs.PriceOf(state, peg, nbbo) is { } price)
                {
                    interest.Add(peg.Terms.Side, price, peg.Open, restriction);
                }
            }
        }

        if (withBook)
        {
            interest.AddBook(state.Places.Buys, restriction);
            interest.AddBook(state.Places.Sells, restriction);
        }

        return interest;
    }

    public static Interest Of(List<Entrant> entrants)
    {
        var interest = new Interest();
        entrants.ForEach(entrant => interest.Add(entrant.Side, entrant.Price, entrant.Qty));
        return interest;
    }

    public bool HasLimitReaching(Side side, Price price) => Limits(side).Keys.Any(limit => side.Reaches(limit, price));

    /// <summary>The shares at exactly this price, on the tick or not.</summary>
    public Stretch At(Price price)
    {
        var buyQty = MarketBuys + Reaching(Side.Buy, price);
        var sellQty = MarketSells + Reaching(Side.Sell, price);
        return new Stretch(new PriceRange(price, price), buyQty, sellQty);
    }

    /// <summary>
    /// Every tick of the range, lowest first, joined into stretches over which the shares do not change.
    /// </summary>
    public List<Stretch> Over(PriceRange range, Ticks ticks)
    {
        var buys = Ascending(_buys);
        var sells = Ascending(_sells);
        var buyQty = MarketBuys + _buys.Values.Sum();
        var sellQty = MarketSells;
        var last = ticks.AtOrBelow(Price.Min(range.Upper, Price.Highest));
        var stretches = new List<Stretch>(buys.Length + sells.Length + 1);
        var buyAt = 0;
        var sellAt = 0;
        var from = ticks.AtOrAbove(Price.Max(range.Lower, ticks.Lowest));
        while (from <= last)
        {
            for (; buyAt < buys.Length && buys[buyAt].Key < from; buyAt++)
            {
                buyQty -= buys[buyAt].Value;
            }

            for (; sellAt < sells.Length && sells[sellAt].Key <= from; sellAt++)
            {
                sellQty += sells[sellAt].Value;
            }

            // The stretch ends where the next buyer drops out or the next seller comes in.
            var to = buyAt < buys.Length ? Price.Min(last, ticks.AtOrBelow(buys[buyAt].Key)) : last;
            to = sellAt < sells.Length ? Price.Min(to, ticks.Below(sells[sellAt].Key)) : to;
            stretches.Add(new Stretch(new PriceRange(from, to), buyQty, sellQty));
            from = ticks.Above(to);
        }

        return stretches;
    }

    private static KeyValuePair<Price, long>[] Ascending(Dictionary<Price, long> limits)
    {
        var sorted = limits.ToArray();
        Array.Sort(Array.ConvertAll(sorted, limit => limit.Key.Units), sorted);
        return sorted;
    }

    private void AddBook(BookSide book, ShortSaleRestriction? restriction)
    {
        foreach (var level in book.Levels.BestFirst.Where(level => level.AuctionQty > 0))
        {
            if (level.AuctionQty > level.HiddenShortQty)
            {
                Add(book.Side, level.Price, level.AuctionQty - level.HiddenShortQty);
            }

            if (level.HiddenShortQty > 0)
            {
                Add(Side.Short, level.Price, level.HiddenShortQty, restriction);
            }
        }
    }

    private void Add(Side side, Price? price, long qty, ShortSaleRestriction? restriction) =>
        Add(side.OfBook(), side == Side.Short && restriction is not null ? restriction.Hold(price) : price, qty);

    private void Add(Side side, Price? price, long qty)
    {
        if (price is { } limit)
        {
            Limits(side)[limit] = Limits(side).GetValueOrDefault(limit) + qty;
        }
        else if (side == Side.Buy)
        {
            MarketBuys += qty;
        }
        else
        {
            MarketSells += qty;
        }
    }

    private long Reaching(Side side, Price price) =>
        Limits(side).Where(limit => side.Reaches(limit.Key, price)).Sum(limit => limit.Value);

    private Dictionary<Price, long> Limits(Side side) => side == Side.Buy ? _buys : _sells;
}
