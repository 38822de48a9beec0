namespace Uncross.Market;

/// <summary>
/// One running of an <see cref="AuctionRule"/>. Its tie breaker, its range and the NBB that holds back short sales are
/// fixed when it is made.
/// </summary>
internal sealed class Auction
{
    private readonly RuleContext _context;

    public Auction(RuleContext context, AuctionRule rule)
    {
        _context = context;
        Rule = rule;
        TieBreaker = rule.TieBreaker(context);
        Range = rule.Range(context, TieBreaker);
        Restriction = rule.Restriction(context.State);
    }

    public AuctionRule Rule { get; }

    public Anchor TieBreaker { get; }

    public AuctionRange Range { get; }

    public ShortSaleRestriction? Restriction { get; }

    /// <summary>Runs the auction, and records its sale.</summary>
    public Clearing Hold()
    {
        var (clearing, pairs) = Decide();
        _context.Emit(new AuctionHeld(Rule.Kind, clearing.Qty, clearing.TradedPrice));
        Print(clearing, pairs);
        Sales.Record(_context, clearing.Price, clearing.Qty);
        return clearing;
    }

    /// <summary>
    /// Prints the trades and nothing else. Market Close uses this, because it is not announced as an auction and makes
    /// no last sale.
    /// </summary>
    public void PrintOnly()
    {
        var (clearing, pairs) = Decide();
        Print(clearing, pairs);
    }

    public void CleanUp()
    {
        var ownOrders = Rule.OwnOrders(_context.State).SelectMany(queue => queue.Orders);
        _context.CancelAll(ownOrders.Where(Rule.Cancels), CancelReason.AuctionOver);
    }

    private (Clearing Clearing, List<MatchedPair> Pairs) Decide()
    {
        var entrants = Allocator.Entrants(_context.State, Rule, Restriction);
        var interest = Interest.Of(entrants);
        var clearing = PriceSearch.Find(Rule, interest, Range, TieBreaker.Price, _context.State.Ticks);
        var pairs = Rule.PairedEarlier?.Invoke(_context.State)
            ?? Allocator.Pair(entrants, Rule.Priority, clearing.Price);
        _context.Witness?.Invoke(Explainer.Of(_context, this, entrants, interest, clearing, pairs));
        return (clearing, pairs);
    }

    private void Print(Clearing clearing, List<MatchedPair> pairs)
    {
        foreach (var (buyer, seller, qty) in pairs)
        {
            Sales.Print(_context, Rule.Kind, clearing.Price, qty, buyer, seller);
        }

        foreach (var (buyer, seller, _) in pairs)
        {
            Refill(buyer);
            Refill(seller);
        }
    }

    private void Refill(in Party party)
    {
        if (party.FromShown && _context.State.Orders.Find(party.Order) is { } order)
        {
            Matching.RefillIfLow(_context, order);
        }
    }
}
