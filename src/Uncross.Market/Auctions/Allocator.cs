using System.Runtime.InteropServices;

namespace Uncross.Market;

/// <summary>The class of shares within one price, for <see cref="Priority.PriceClassTime"/>.</summary>
internal enum ShareClass : byte
{
    Displayed,
    Hidden,
    Reserve,
}

/// <summary>An order in an auction or, where classes count, the shown or the reserve part of one.</summary>
/// <param name="Price">Absent for a market order.</param>
internal readonly record struct Entrant(Order Order, Price? Price, int Qty, long Time, ShareClass Class = ShareClass.Displayed)
{
    // Copied while the orders are read in sequence: after sorting, each look at one would be a cache miss.
    public Side Side { get; } = Order.Side;

    public Party Party { get; } = new(Order.Key, Order.Shown > 0 && Class == ShareClass.Displayed);
}

internal readonly record struct MatchedPair(Party Buyer, Party Seller, int Qty);

/// <summary>Says who takes part in an auction, and who trades with whom.</summary>
internal static class Allocator
{
    public static List<Entrant> Entrants(MarketState state, AuctionRule rule)
    {
        var nbbo = state.Opening?.Nbbo ?? state.Nbbo;
        var orders = rule.OwnOrders(state).SelectMany(queue => queue.Orders).Concat(rule.CoversBook(state) ? state.Places.Resting : []);
        var entrants = new List<Entrant>(state.Orders.Count);
        foreach (var order in orders.Where(rule.Admits))
        {
            if (order.Terms.IsMarket)
            {
                entrants.Add(new Entrant(order, null, order.Open, order.Time));
            }
            else if ((order.Working == Price.Zero ? Pegs.PriceOf(state, order, nbbo) : order.Working) is { } price)
            {
                AddLimitOrder(entrants, order, price, rule.Priority);
            }
        }

        // A reopening can price the pegs that were resting when the halt began.
        if (state is { IsHalted: true, Opening: not null })
        {
            foreach (var peg in state.Orders.OldestFirst().Where(order => order.Place == OrderPlace.Unpriced && rule.Admits(order)))
            {
                if (Pegs.PriceOf(state, peg, nbbo) is { } price)
                {
                    AddLimitOrder(entrants, peg, price, rule.Priority);
                }
            }
        }

        return entrants;
    }

    /// <summary>Pairs the two sides in priority order until one runs out.</summary>
    /// <param name="price">Absent for Market Close, which matches before its price is known.</param>
    public static List<MatchedPair> Pair(List<Entrant> entrants, Priority priority, Price? price)
    {
        var (buys, sells) = (InPriority(entrants, Side.Buy, priority, price), InPriority(entrants, Side.Sell, priority, price));
        var pairs = new List<MatchedPair>(buys.Length + sells.Length);
        var (buyAt, sellAt, bought, sold) = (0, 0, 0, 0);
        while (buyAt < buys.Length && sellAt < sells.Length)
        {
            var (buy, sell) = (buys[buyAt], sells[sellAt]);
            var qty = Math.Min(buy.Qty - bought, sell.Qty - sold);
            pairs.Add(new MatchedPair(buy.Party, sell.Party, qty));
            (buyAt, bought) = bought + qty == buy.Qty ? (buyAt + 1, 0) : (buyAt, bought + qty);
            (sellAt, sold) = sold + qty == sell.Qty ? (sellAt + 1, 0) : (sellAt, sold + qty);
        }

        return pairs;
    }

    /// <summary>One side's entrants that can trade at the price, first in line first.</summary>
    public static Entrant[] InPriority(List<Entrant> entrants, Side side, Priority priority, Price? price)
    {
        // Only small keys are sorted, and each entrant is copied once.
        var all = CollectionsMarshal.AsSpan(entrants);
        var line = new List<Place>(all.Length / 2);
        for (var at = 0; at < all.Length; at++)
        {
            ref readonly var entrant = ref all[at];
            if (entrant.Side == side && (entrant.Price is not { } limit || price is not { } cross || side.Reaches(limit, cross)))
            {
                var rank = priority == Priority.Time || entrant.Price is not { } working ? long.MinValue : -side.Rank(working);
                line.Add(new Place(rank, entrant.Time, at, entrant.Class));
            }
        }

        line.Sort();
        return [.. line.Select(place => entrants[place.At])];
    }

    private static void AddLimitOrder(List<Entrant> entrants, Order order, Price price, Priority priority)
    {
        if (priority != Priority.PriceClassTime || order.IsHidden)
        {
            entrants.Add(new Entrant(
                order, price, order.Open, order.Time, priority == Priority.PriceClassTime ? ShareClass.Hidden : ShareClass.Displayed));
            return;
        }

        var shown = order.Place == OrderPlace.Book ? order.Shown : order.FullDisplay;
        entrants.Add(new Entrant(order, price, shown, order.ShownTime));
        if (order.Open > shown)
        {
            entrants.Add(new Entrant(order, price, order.Open - shown, order.Time, ShareClass.Reserve));
        }
    }

    private readonly record struct Place(long Rank, long Time, int At, ShareClass Class) : IComparable<Place>
    {
        public int CompareTo(Place other) =>
            Rank != other.Rank ? Rank.CompareTo(other.Rank)
            : Class != other.Class ? (int)Class - (int)other.Class
            : Time.CompareTo(other.Time);
    }
}
