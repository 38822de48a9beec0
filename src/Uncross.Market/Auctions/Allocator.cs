using System.Runtime.InteropServices;

namespace Uncross.Market;

/// <summary>Says who takes part in an auction, and who trades with whom.</summary>
internal static class Allocator
{
    public static List<Entrant> Entrants(MarketState state, AuctionRule rule, ShortSaleRestriction? restriction)
    {
        var nbbo = state.Opening?.Nbbo ?? state.Nbbo;
        var ownOrders = rule.OwnOrders(state).SelectMany(queue => queue.Orders);
        var orders = ownOrders.Concat(rule.CoversBook(state) ? state.Places.Resting : []);

        // A reopening can price the pegs that were resting when the halt began.
        if (state is { IsHalted: true, Opening: not null })
        {
            orders = orders.Concat(state.Orders.OldestFirst().Where(order => order.Place == OrderPlace.Unpriced));
        }

        var entrants = new List<Entrant>(state.Orders.Count);
        foreach (var order in orders.Where(rule.Admits))
        {
            var held = restriction is not null && ShortSales.IsRestricted(order) ? restriction : null;
            if (held is { SitsOut: true })
            {
                continue;
            }

            if (order.Terms.IsMarket)
            {
                entrants.Add(new Entrant(order, held?.Floor, order.Open, order.Time));
            }
            else if (LimitPriceOf(state, order, nbbo) is { } price)
            {
                AddLimitOrder(entrants, order, held?.Hold(price) ?? price, rule.Priority);
            }
        }

        return entrants;
    }

    /// <summary>Pairs the two sides in priority order until one runs out.</summary>
    /// <param name="price">Absent for Market Close, which matches before its price is known.</param>
    public static List<MatchedPair> Pair(List<Entrant> entrants, Priority priority, Price? price)
    {
        var buys = InPriority(entrants, Side.Buy, priority, price);
        var sells = InPriority(entrants, Side.Sell, priority, price);
        var pairs = new List<MatchedPair>(buys.Length + sells.Length);
        var buyAt = 0;
        var sellAt = 0;
        var bought = 0;
        var sold = 0;
        while (buyAt < buys.Length && sellAt < sells.Length)
        {
            var buy = buys[buyAt];
            var sell = sells[sellAt];
            var qty = Math.Min(buy.Qty - bought, sell.Qty - sold);
            pairs.Add(new MatchedPair(buy.Party, sell.Party, qty));
            bought += qty;
            sold += qty;
            if (bought == buy.Qty)
            {
                buyAt++;
                bought = 0;
            }

            if (sold == sell.Qty)
            {
                sellAt++;
                sold = 0;
            }
        }

        return pairs;
    }

    /// <summary>Returns one side's entrants that can trade at the price, the first in line first.</summary>
    public static Entrant[] InPriority(List<Entrant> entrants, Side side, Priority priority, Price? price)
    {
        // Only small keys are sorted, and each entrant is copied once.
        var all = CollectionsMarshal.AsSpan(entrants);
        var line = new List<SortKey>(all.Length / 2);
        for (var at = 0; at < all.Length; at++)
        {
            ref readonly var entrant = ref all[at];
            if (entrant.Side == side && CanTradeAt(entrant, price))
            {
                line.Add(new SortKey(RankOf(entrant, priority), entrant.Time, at, entrant.Class));
            }
        }

        line.Sort();
        return [.. line.Select(key => entrants[key.At])];
    }

    private static bool CanTradeAt(in Entrant entrant, Price? price) =>
        entrant.Price is not { } limit || price is not { } cross || entrant.Side.Reaches(limit, cross);

    /// <summary>A lower rank fills sooner. Market orders, and all orders where only time counts, rank lowest.</summary>
    private static long RankOf(in Entrant entrant, Priority priority) =>
        priority != Priority.Time && entrant.Price is { } working ? -entrant.Side.Rank(working) : long.MinValue;

    /// <summary>A peg that is off the book has no working price, so it is priced here.</summary>
    private static Price? LimitPriceOf(MarketState state, Order order, in Quote nbbo) =>
        order.Working == Price.Zero ? Pegs.PriceOf(state, order, nbbo) : order.Working;

    private static void AddLimitOrder(List<Entrant> entrants, Order order, Price price, Priority priority)
    {
        if (priority != Priority.PriceClassTime || order.IsHidden)
        {
            var shareClass = priority == Priority.PriceClassTime ? ShareClass.Hidden : ShareClass.Displayed;
            entrants.Add(new Entrant(order, price, order.Open, order.Time, shareClass));
            return;
        }

        var shown = order.Place == OrderPlace.Book ? order.Shown : order.FullDisplay;
        entrants.Add(new Entrant(order, price, shown, order.ShownTime));
        if (order.Open > shown)
        {
            entrants.Add(new Entrant(order, price, order.Open - shown, order.Time, ShareClass.Reserve));
        }
    }

    private readonly record struct SortKey(long Rank, long Time, int At, ShareClass Class) : IComparable<SortKey>
    {
        public int CompareTo(SortKey other)
        {
            if (Rank != other.Rank)
            {
                return Rank.CompareTo(other.Rank);
            }

            return Class != other.Class ? (int)Class - (int)other.Class : Time.CompareTo(other.Time);
        }
    }
}
