namespace Uncross.Market;

/// <summary>The shares that want to buy and to sell at each price (rule 3.5).</summary>
internal sealed class Interest
{
    private readonly Dictionary<Price, long> _buys = [];
    private readonly Dictionary<Price, long> _sells = [];

    public long MarketBuys { get; private set; }

    public long MarketSells { get; private set; }

    /// <summary>From the totals that the queues and levels keep, so that it costs by the price and not by the order.</summary>
    public static Interest Of(MarketState state, OffBookQueue[] queues, bool withBook)
    {
        var interest = new Interest();
        var nbbo = state.Nbbo;
        foreach (var queue in queues)
        {
            foreach (var ((side, working), qty) in queue.Shares)
            {
                interest.Add(side, working == Price.Zero ? null : working, qty);
            }

            foreach (var peg in queue.Pegs)
            {
                if (!peg.HasMinimum && Pegs.PriceOf(state, peg, nbbo) is { } price)
                {
                    interest.Add(peg.Side, price, peg.Open);
                }
            }
        }

        foreach (var book in withBook ? new[] { state.Places.Buys, state.Places.Sells } : [])
        {
            foreach (var level in book.Levels.BestFirst.Where(level => level.AuctionQty > 0))
            {
                interest.Add(book.Side, level.Price, level.AuctionQty);
            }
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
    public Stretch At(Price price) =>
        new(new PriceRange(price, price), MarketBuys + Reaching(Side.Buy, price), MarketSells + Reaching(Side.Sell, price));

    /// <summary>Every tick of the range, lowest first, joined into stretches over which the shares do not change.</summary>
    public List<Stretch> Over(PriceRange range, Ticks ticks)
    {
        var (buys, sells) = (Ascending(_buys), Ascending(_sells));
        var (buyQty, sellQty) = (MarketBuys + _buys.Values.Sum(), MarketSells);
        var last = ticks.AtOrBelow(Price.Min(range.Upper, Price.Highest));
        var stretches = new List<Stretch>(buys.Length + sells.Length + 1);
        var (buyAt, sellAt) = (0, 0);
        for (var from = ticks.AtOrAbove(Price.Max(range.Lower, ticks.Lowest)); from <= last; from = ticks.Above(stretches[^1].Prices.Upper))
        {
            for (; buyAt < buys.Length && buys[buyAt].Key < from; buyAt++)
            {
                buyQty -= buys[buyAt].Value;
            }

            for (; sellAt < sells.Length && sells[sellAt].Key <= from; sellAt++)
            {
                sellQty += sells[sellAt].Value;
            }

            var to = buyAt < buys.Length ? Price.Min(last, ticks.AtOrBelow(buys[buyAt].Key)) : last;
            to = sellAt < sells.Length ? Price.Min(to, ticks.Below(sells[sellAt].Key)) : to;
            stretches.Add(new Stretch(new PriceRange(from, to), buyQty, sellQty));
        }

        return stretches;
    }

    private static KeyValuePair<Price, long>[] Ascending(Dictionary<Price, long> limits)
    {
        var sorted = limits.ToArray();
        Array.Sort(Array.ConvertAll(sorted, limit => limit.Key.Units), sorted);
        return sorted;
    }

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

    private long Reaching(Side side, Price price) => Limits(side).Where(limit => side.Reaches(limit.Key, price)).Sum(limit => limit.Value);

    private Dictionary<Price, long> Limits(Side side) => side == Side.Buy ? _buys : _sells;
}
