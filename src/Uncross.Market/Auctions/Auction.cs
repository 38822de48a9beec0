namespace Uncross.Market;

/// <summary>One running of an <see cref="AuctionRule"/>. Its tie breaker and range are fixed when it is made.</summary>
internal sealed class Auction
{
    private readonly Floor _floor;

    public Auction(Floor floor, AuctionRule rule)
    {
        (_floor, Rule) = (floor, rule);
        TieBreaker = rule.TieBreaker(floor);
        Range = rule.Range(floor, TieBreaker);
    }

    public AuctionRule Rule { get; }

    public Anchor TieBreaker { get; }

    public AuctionRange Range { get; }

    /// <summary>Runs the auction, and records its sale.</summary>
    public Clearing Hold()
    {
        var (clearing, pairs) = Decide();
        _floor.Emit(new AuctionHeld(Rule.Kind, clearing.Qty, clearing.TradedPrice));
        Print(clearing, pairs);
        Sales.Record(_floor, clearing.Price, clearing.Qty);
        return clearing;
    }

    /// <summary>Market Close prints its trades, but is no auction to the feed and no last sale (rules 1.6, 6.3).</summary>
    public void PrintOnly()
    {
        var (clearing, pairs) = Decide();
        Print(clearing, pairs);
    }

    public void CleanUp() =>
        _floor.CancelAll(Rule.OwnOrders(_floor.State).SelectMany(pool => pool.Orders).Where(Rule.Cancels), CancelReason.AuctionOver);

    private (Clearing Clearing, List<Pair> Pairs) Decide()
    {
        var entrants = Allocator.Entrants(_floor.State, Rule);
        var interest = Interest.Of(entrants);
        var clearing = PriceSearch.Find(Rule, interest, Range, TieBreaker.Price, _floor.State.Ticks);
        var pairs = Allocator.Pair(entrants, Rule.Priority, clearing.Price);
        _floor.Witness?.Invoke(Explainer.Of(_floor, this, entrants, interest, clearing, pairs));
        return (clearing, pairs);
    }

    private void Print(Clearing clearing, List<Pair> pairs)
    {
        foreach (var (buyer, seller, qty) in pairs)
        {
            Sales.Print(_floor, Rule.Kind, clearing.Price, qty, buyer, seller);
        }

        foreach (var (buyer, seller, _) in pairs)
        {
            Refill(buyer);
            Refill(seller);
        }
    }

    private void Refill(in Party party)
    {
        if (party.FromShown && _floor.State.Orders.Find(party.Order) is { } order)
        {
            Matching.RefillIfLow(_floor, order);
        }
    }
}
