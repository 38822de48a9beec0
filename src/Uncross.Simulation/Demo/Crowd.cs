using Input = Uncross.Market.Command;

namespace Uncross.Simulation;

/// <summary>The invented traders of one symbol, who work around a fair price that wanders.</summary>
internal sealed class Crowd(Random random, Symbol symbol, Listing listing)
{
    private const long Cent = 100;

    private readonly Queue<OrderKey> _resting = [];
    private readonly bool _isOption = listing.Kind == SecurityKind.Option;
    private long _cents = (listing.PreviousClose ?? listing.IssuePrice ?? Price.Of(1.20m)).Units / Cent;
    private int _lastId;
    private int _trend;

    public Symbol Symbol => symbol;

    public Price Fair => Near(0);

    public static OrderKey KeyOf(string id) => new("FIRM9", id);

    public Input[] Jump(int percent)
    {
        _cents += _cents * percent / 100;
        _trend = 0;
        return [Quote()];
    }

    /// <summary>A limit order just above the fair price.</summary>
    public Input Order(string id, Side side, int qty) =>
        new EnterOrder(KeyOf(id), new OrderTerms(side, qty) { Limit = Near(2) });

    public Input StopOrder(string id, Side side, int qty, int percentAbove)
    {
        var terms = new OrderTerms(side, qty) { IsMarket = true, Stop = Near(_cents * percentAbove / 100) };
        return new EnterOrder(KeyOf(id), terms);
    }

    public Input[] Act(TimeOfDay time)
    {
        var side = random.Next(2) == 0 ? Side.Buy : Side.Sell;
        return random.Next(100) switch
        {
            _ when time >= TimeOfDay.At(16, 0) => [],
            < 45 when AuctionTif(time) is { } tif => [Enter(side, random.Next(-8, 9), tif)],
            < 20 => [Wander()],
            < 26 when time >= TimeOfDay.At(9, 30) && listing.Venue is not null =>
                [new ReportPrint(listing.Venue, Near(random.Next(-1, 2)), Qty())],
            < 48 => [Enter(side, -random.Next(1, 5))],
            < 55 => [Wander()],
            _ => Rest(side),
        };
    }

    // The oldest resting order makes room, so that the book does not grow all day.
    private Input[] Rest(Side side)
    {
        var order = Enter(side, random.Next(1, 12));
        return _resting.Count > 60 ? [order, new CancelOrder(_resting.Dequeue())] : [order];
    }

    // Each window ends well before its cut-off, since on a fast clock a command arrives some seconds late.
    private TimeInForce? AuctionTif(TimeOfDay time) => listing switch
    {
        _ when _isOption => null,
        { IssuePrice: null } when time < TimeOfDay.At(9, 27, 30) =>
            listing.Venue is null ? TimeInForce.Open : TimeInForce.Rho,
        { Venue: not null } => time >= TimeOfDay.At(15, 15) && time < TimeOfDay.At(15, 28) ? TimeInForce.Close : null,
        _ => time >= TimeOfDay.At(15, 46) && time < TimeOfDay.At(15, 54) ? TimeInForce.Close : null,
    };

    /// <param name="behind">Cents short of the fair price, or if negative through it.</param>
    private EnterOrder Enter(Side side, int behind, TimeInForce tif = TimeInForce.Day)
    {
        _lastId++;
        var key = new OrderKey($"FIRM{random.Next(2, 9)}", $"{char.ToLowerInvariant(symbol.Name[0])}{_lastId}");
        var isMarket = tif != TimeInForce.Day
            && ((tif == TimeInForce.Close && listing.Venue is not null) || random.Next(12) == 0);
        if (tif == TimeInForce.Day && behind > 0)
        {
            _resting.Enqueue(key);
        }

        var limit = Near(side == Side.Buy ? -behind : behind);
        var qty = Qty() * (tif == TimeInForce.Day ? 1 : 3);
        return new EnterOrder(key, new OrderTerms(side, qty)
        {
            IsMarket = isMarket,
            Limit = isMarket ? null : limit,
            Tif = tif,
        });
    }

    private ReportQuote Wander()
    {
        if (random.Next(6) == 0)
        {
            _trend = random.Next(-1, 2);
        }

        var steps = _trend + random.Next(-1, 2);
        var centsPerStep = _isOption ? 1 : 1 + (_cents / 2000);
        _cents = Math.Max(20, _cents + (steps * centsPerStep));
        return Quote();
    }

    private ReportQuote Quote() =>
        new(listing.Venue ?? "ARCA", new Quote(Near(-random.Next(2, 6)), Near(random.Next(2, 6))));

    private Price Near(long cents) => new(Cent * (_cents + cents));

    private int Qty() => (_isOption ? 2 : 100) * random.Next(1, 9);
}
