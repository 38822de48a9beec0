using System.Globalization;
using Input = Uncross.Market.Command;

namespace Uncross.Bench;

/// <summary>
/// One symbol's seeded order flow: 45% new limit orders, 40% cancels of a random live order, 10% replaces and 5%
/// marketable <c>ioc</c> orders. It plays each command into a market of its own to know which orders are live.
/// </summary>
internal sealed class MixedWorkload : IEventSink
{
    public static readonly StartDay Day = new(new DateOnly(2017, 12, 1), DayKind.Full, RuleSettings.Default);
    public static readonly ListSymbol Listing = new(new Listing { PreviousClose = Price.Of(100) });
    public static readonly TimeOfDay Start = TimeOfDay.At(10, 0);

    private const int LevelsEachSide = 50;
    private const long Cent = 100;

    private static readonly string[] Members = [.. Enumerable.Range(1, 9).Select(number => $"FIRM{number}")];

    private readonly Random _random;
    private readonly int _resting;
    private readonly SymbolMarket _market;
    private readonly List<OrderKey> _live = [];
    private long _lastId;
    private int _onBook;

    /// <param name="resting">The size of book that the flow keeps to.</param>
    public MixedWorkload(int seed, int resting = 1000)
    {
        _random = new Random(seed);
        _resting = resting;
        _market = NewMarket(this);
    }

    /// <summary>The digest of the events that the commands so far should give.</summary>
    public EventDigest Digest { get; } = new();

    /// <summary>A listed symbol in regular hours, as the workload expects.</summary>
    public static SymbolMarket NewMarket(IEventSink sink)
    {
        var market = new SymbolMarket(new Symbol("ACME"));
        market.Handle(TimeOfDay.Midnight, Day, sink);
        market.Handle(TimeOfDay.Midnight, Listing, sink);
        market.AdvanceTo(Start, sink);
        return market;
    }

    /// <summary>Adds the close, which cancels what is left, to the digest.</summary>
    public void EndDay() => _market.AdvanceTo(TimeOfDay.LastInstant, this);

    public Input[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => Next())];

    /// <summary>The first commands only fill the book.</summary>
    public Input Next()
    {
        var draw = _lastId < _resting ? 0 : _random.Next(100);
        var command = draw switch
        {
            < 45 => Enter(crosses: false),
            < 85 => Cancel(),
            < 95 => Replace(),
            _ => Enter(crosses: true),
        };
        _market.Handle(Start, command, this);
        return command;
    }

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened)
    {
        Digest.Write(stamp, happened);
        _onBook += happened switch
        {
            Accepted => 1,
            Cancelled => -1,
            Trade trade => -Done(trade.Buyer) - Done(trade.Seller),
            _ => 0,
        };
    }

    private int Done(Party party) => _market.Find(party.Order) is null ? 1 : 0;

    private Input Cancel() => LiveOrder(remove: true) is { } order
        ? new CancelOrder(order.Order)
        : Enter(crosses: false);

    private Input Replace()
    {
        if (LiveOrder(remove: false) is not { } order)
        {
            return Enter(crosses: false);
        }

        return new ReplaceOrder(order.Order)
        {
            Qty = order.Filled + Qty(),
            Limit = _random.Next(2) == 0 ? Passive(order.Terms.Side) : null,
        };
    }

    private EnterOrder Enter(bool crosses)
    {
        _lastId++;
        var key = new OrderKey(Members[_random.Next(Members.Length)], _lastId.ToString(CultureInfo.InvariantCulture));
        var side = _random.Next(2) == 0 ? Side.Buy : Side.Sell;
        if (!crosses)
        {
            _live.Add(key);
            return new EnterOrder(key, new OrderTerms(side, Qty()) { Limit = Passive(side) });
        }

        // Marketable orders are larger while the book is over its size, which holds the book near that size.
        var qty = _onBook > _resting ? 2 * Qty() : 100;
        var far = Price.Of(side == Side.Buy ? 101 : 99);
        return new EnterOrder(key, new OrderTerms(side, qty) { Limit = far, Tif = TimeInForce.Ioc });
    }

    private OrderView? LiveOrder(bool remove)
    {
        while (_live.Count > 0)
        {
            var at = _random.Next(_live.Count);
            var order = _market.Find(_live[at]);
            if (order is null || remove)
            {
                _live[at] = _live[^1];
                _live.RemoveAt(_live.Count - 1);
            }

            if (order is not null)
            {
                return order;
            }
        }

        return null;
    }

    private Price Passive(Side side)
    {
        var distance = Cent * _random.Next(1, LevelsEachSide + 1);
        return Price.Of(100) + new Price(side == Side.Buy ? -distance : distance);
    }

    private int Qty() => 100 * _random.Next(1, 6);
}
