using Uncross.Market;

namespace Uncross.History;

/// <summary>Hands each event to the life of the order that it concerns.</summary>
/// <param name="numbers">The accepted orders to follow.</param>
internal sealed class OrderFollower(Func<OrderKey, bool> isWanted, IReadOnlySet<long> numbers, DateOnly? expiry)
    : IEventSink
{
    private readonly List<OrderLife> _live = [];
    private Queue<Explanation> _auctions = [];

    public List<OrderLife> Lives { get; } = [];

    public bool HasLiveOrders => _live.Count > 0;

    public void Read(JournalRecord record, List<Explanation> auctions)
    {
        _auctions = new Queue<Explanation>(auctions);
        EventDecoder.Read(record.Commit.Events.Span, this);
        NoteAuctionsBefore(long.MaxValue);
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        NoteAuctionsBefore(stamp.Seq);
        switch (happened)
        {
            case Accepted accepted when numbers.Contains(accepted.Number):
                _live.Add(Begin(accepted.Order));
                break;
            case Rejected { Order: { } key } rejected when isWanted(key) || LiveOrder(key) is not null:
                LifeRejected(rejected.Request, key).Note(stamp, happened);
                return;
            case Trade { Kind: TradeKind.Cross } cross:
                foreach (var side in new[] { cross.Buyer.Order, cross.Seller.Order }.Distinct().Where(isWanted))
                {
                    Begin(side).Note(stamp, happened);
                }

                return;
            case Busted or Corrected:
                NoteInEach(Lives, stamp, happened);
                return;
        }

        if (_live.Count > 0 && AffectsLiveOrders(happened))
        {
            NoteInEach(_live, stamp, happened);
            _live.RemoveAll(life => life.Open == 0);
        }
    }

    private static void NoteInEach(List<OrderLife> lives, Stamp stamp, IEvent happened) =>
        lives.ForEach(life => life.Note(stamp, happened));

    private bool AffectsLiveOrders<TEvent>(in TEvent happened)
        where TEvent : struct, IEvent => happened switch
        {
            Trade or PhaseChanged or ShortSaleTestChanged => true,
            IOrderEvent => LiveOrder(((IOrderEvent)happened).Order) is not null,
            _ => false,
        };

    /// <summary>A rejected order has a life of its own. A rejected cancel or replace joins that of its order.</summary>
    private OrderLife LifeRejected(CommandType request, OrderKey key)
    {
        if (request is CommandType.Order or CommandType.Cross)
        {
            return Begin(key);
        }

        return LiveOrder(key) ?? Lives.FindLast(life => life.Order == key) ?? Begin(key);
    }

    private OrderLife? LiveOrder(in OrderKey key)
    {
        foreach (var life in _live)
        {
            if (life.Order == key)
            {
                return life;
            }
        }

        return null;
    }

    private OrderLife Begin(OrderKey key)
    {
        Lives.Add(new OrderLife(key, expiry));
        return Lives[^1];
    }

    private void NoteAuctionsBefore(long seq)
    {
        while (_auctions.TryPeek(out var auction) && auction.At.Seq < seq)
        {
            _auctions.Dequeue();
            foreach (var life in _live)
            {
                life.Note(auction);
            }
        }
    }
}
