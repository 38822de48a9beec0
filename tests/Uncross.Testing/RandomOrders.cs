using Uncross.Market;

namespace Uncross.Testing;

/// <summary>One symbol's random orders and market data, around a price that wanders and now and then jumps.</summary>
public sealed class RandomOrders(Random random, string name, Listing listing)
{
    private readonly List<OrderKey> _sent = [];
    private readonly bool _isOption = listing.Kind == SecurityKind.Option;
    private long _centre = (listing.PreviousClose ?? listing.IssuePrice ?? Price.Of(3)).Units;

    public Symbol Symbol { get; } = new(name);

    public Listing Listing { get; } = listing;

    private long Tick => _isOption ? 1000 : 100;

    public Price NearPrice()
    {
        if (OneIn(150))
        {
            _centre = Math.Max(2000, _centre + (_centre * Pick(-6, -2, 2, 6) / 100));
        }

        var units = _centre + (random.Next(-4, 5) * Tick) + (OneIn(25) ? _centre * Pick(-12, 12) / 100 : 0);
        return new Price(Math.Max(Tick, units / Tick * Tick));
    }

    public PriceRange NarrowBands() =>
        new(
            new Price(Math.Max(Tick, (_centre / Tick * Tick) - (3 * Tick))),
            new Price((_centre / Tick * Tick) + (3 * Tick)));

    public Command MarketData()
    {
        var (venue, bid) = (Pick("ARCA", Listing.Venue ?? "EDGX"), NearPrice());
        return OneIn(3)
            ? new ReportPrint(venue, NearPrice(), Pick(1, 100, 100, 500), !OneIn(8))
            : new ReportQuote(
                venue, new Quote(OneIn(6) ? null : bid, OneIn(6) ? null : bid + new Price(Tick * random.Next(1, 8))));
    }

    public Command MemberCommand(TimeOfDay now)
    {
        var old = _sent.Count > 0 ? _sent[^Math.Min(_sent.Count, random.Next(1, 25))] : new OrderKey("A", "none");
        return random.Next(20) switch
        {
            < 2 => new CancelOrder(old),
            < 5 => new ReplaceOrder(old)
            {
                NewId = OneIn(3) ? NewKey(old.Member).Id : null,
                Qty = OneIn(2) ? Qty() : null,
                Limit = OneIn(3) ? NearPrice() : null,
                Stop = OneIn(12) ? NearPrice() : null,
                Display = OneIn(8) ? Pick(0, 100, 200) : null,
                Side = OneIn(6) ? Pick(Side.Sell, Side.Short, Side.ShortExempt) : null,
            },
            5 when _isOption => Cross(),
            6 when Listing.Venue is not null => new EnterOrder(NewKey(Pick("A", "B", "C")), MarketCloseTerms()),
            _ => new EnterOrder(OneIn(50) ? old : NewKey(Pick("A", "B", "C")), Terms(now)),
        };
    }

    private EnterCross Cross() => new(NewKey("A"), 1000, NearPrice())
    {
        Side = Pick(Side.Buy, Side.Sell),
        ContraMember = Pick(null, "B", "C"),
        ContraId = OneIn(2) ? $"c{_sent.Count}" : null,
    };

    private OrderTerms MarketCloseTerms() => new(AnySide(), Qty())
    {
        IsMarket = true,
        Tif = TimeInForce.Close,
        FirstSession = OneIn(3) ? Session() : null,
        LastSession = OneIn(3) ? Session() : null,
    };

    private TimeOfDay Session() => TimeOfDay.At(15, Pick(15, 30, 35, 49, 54));

    private Side AnySide() =>
        OneIn(2) ? Side.Buy : Pick(Side.Sell, Side.Sell, Side.Short, Side.Short, Side.ShortExempt);

    private OrderTerms Terms(TimeOfDay now)
    {
        var tif = OneIn(2) ? Pick(TimeInForce.Day, TimeInForce.Gtx) : Pick(Enum.GetValues<TimeInForce>());
        var forAuction = tif is TimeInForce.Open or TimeInForce.Close;
        var isMarket = OneIn(forAuction ? 2 : 10);
        var terms = new OrderTerms(AnySide(), Qty())
        {
            IsMarket = isMarket,
            Limit = isMarket ? null : NearPrice(),
            Tif = tif,
            Late = forAuction && !isMarket && OneIn(2),
            Expires = tif == TimeInForce.Gtd ? now + TimeSpan.FromSeconds(Pick(1, 10, 600)) : null,
            Prevent = OneIn(4) ? Pick(Enum.GetValues<Prevention>()) : null,
            Customer = _isOption && OneIn(4),
            Slide = !OneIn(10),
        };
        while (!forAuction && OneIn(2))
        {
            terms = WithInstruction(terms);
        }

        return terms;
    }

    private OrderTerms WithInstruction(OrderTerms terms) => random.Next(terms.IsMarket ? 1 : _isOption ? 3 : 11) switch
    {
        0 => terms with { Stop = NearPrice() },
        1 => terms with { Iso = true },
        2 => terms with { PostOnly = true },
        3 => terms with { PartialPostOnly = Percent.Of(Pick(10, 50)) },
        4 => terms with { Display = 0 },
        5 or 6 => terms with { Display = Pick(50, 100, 200) },
        7 => terms with { Display = 0, MinQty = Math.Min(terms.Qty, Pick(100, 300)) },
        8 => terms with { Discretion = new Price(Tick * random.Next(1, 4)) },
        9 => terms with { Peg = Peg.Midpoint, Limit = OneIn(2) ? null : terms.Limit },
        _ => terms with
        {
            Peg = Pick(Peg.Primary, Peg.Market),
            PegOffset = new Price(Tick * random.Next(-2, 3)),
            Limit = OneIn(2) ? null : terms.Limit,
        },
    };

    private OrderKey NewKey(string member)
    {
        _sent.Add(new OrderKey(member, $"o{_sent.Count + 1}"));
        return _sent[^1];
    }

    private int Qty() => OneIn(5) ? random.Next(1, 150) : 100 * random.Next(1, 8);

    private bool OneIn(int chances) => random.Next(chances) == 0;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
