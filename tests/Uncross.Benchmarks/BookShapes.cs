namespace Uncross.Benchmarks;

/// <summary>
/// Books against which one small command could cost as much as the whole book. Each shape rests its orders, and then
/// sends as many commands that do little or nothing.
/// </summary>
public static class BookShapes
{
    private const int Par = 10_000;
    private const int Many = 999_999;

    private static readonly Dictionary<string, Shape> ByName = new()
    {
        ["plain"] = new(n => Enter(n, Sell(100)), n => Enter(-n, Buy(100))),
        ["pro rata"] = new(n => Enter(n, Sell(100)), n => Enter(-n, Buy(1)), IsOption: true),
        ["customers"] = new(
            n => Enter(n, Sell(100) with { Customer = n % 2 == 0 }), n => Enter(-n, Buy(1)), IsOption: true),
        ["own pro rata"] = new(
            n => Enter(n, Sell(100) with { Prevent = Prevention.Newest }),
            n => Enter(-n, Buy(1) with { Prevent = Prevention.Newest }),
            IsOption: true),
        ["crosses"] = new(
            n => Enter(n, Sell(100)), n => new EnterCross(KeyOf(-n), 1000, Cents(Par)), IsOption: true),
        ["minimums"] = new(n => Enter(n, Minimum(Par)), n => Enter(-n, Ioc(100, Par))),
        ["minimum levels"] = new(n => Enter(n, Minimum(Par + n)), n => Enter(-n, Ioc(100, Par + Many))),
        ["fill or kill"] = new(n => Enter(n, Sell(1)), n => Enter(-n, Buy(Many) with { Tif = TimeInForce.Fok })),
        ["fok levels"] = new(
            n => Enter(n, Sell(1, Par + n)), n => Enter(-n, Buy(Many, Par + Many) with { Tif = TimeInForce.Fok })),
        ["unmet minimum"] = new(n => Enter(n, Sell(1)), n => Enter(-n, Ioc(Many, Par) with { MinQty = Many })),
        ["post only"] = new(n => Enter(n, Sell(1)), n => Enter(-n, Buy(Many) with { PostOnly = true })),
        ["discretion"] = new(
            n => Enter(n, Sell(100, Par + 5) with { Discretion = Cents(10) }), n => Enter(-n, Ioc(50, Par))),
        ["reserves"] = new(n => Enter(n, Sell(1000) with { Display = 100 }), n => Enter(-n, Buy(100))),
        ["hidden levels"] = new(
            n => Enter(n, n == 1 ? Sell(100, Par + Many) : Sell(100, Par + n) with { Display = 0 }),
            n => Enter(-n, Ioc(100, 1) with { Peg = Peg.Market })),
        ["peg offsets"] = new(n => OfferThenPegs(n, Par), n => Enter(-n, Buy(100, 1))),
        ["capped pegs"] = new(n => OfferThenPegs(n, Par + (2 * n)), n => Flicker(n, Sell(100, Par - 1))),
        ["pegs behind"] = new(n => OfferThenPegs(n, Par), n => Flicker(n, Buy(100, 1))),
        ["unpriced pegs"] = new(
            n => Enter(n, Buy(100) with { Peg = Peg.Primary, PegOffset = Cents(-Par - n) }),
            n => Flicker(n, Buy(100))),
        ["shown again"] = new(
            n => Enter(n, Sell(100) with { Display = n % 2 == 0 ? 0 : null }),
            n => new ReplaceOrder(KeyOf(Scattered(n))) { Display = 100 }),
        ["other side"] = new(n => Enter(n, Sell(100)), _ => new CancelAll("HOUSE") { Side = Side.Buy }),
    };

    public static IEnumerable<string> Names => ByName.Keys;

    /// <summary>A new market in regular hours, and the shape's commands for it.</summary>
    public static (Func<IEventSink, SymbolMarket> NewMarket, Command[] Commands) Of(string name, int orders)
    {
        var shape = ByName[name];
        var numbers = Enumerable.Range(1, orders);
        Command[] commands = [.. numbers.Select(shape.Resting), .. numbers.Select(shape.Incoming)];
        return (shape.IsOption ? NewSeries : MixedWorkload.NewMarket, commands);
    }

    private static SymbolMarket NewSeries(IEventSink sink)
    {
        var market = new SymbolMarket(new Symbol("CALL"));
        var listing = new Listing { Kind = SecurityKind.Option, Underlying = new Symbol("ACME") };
        market.Handle(TimeOfDay.Midnight, MixedWorkload.Day, sink);
        market.Handle(TimeOfDay.Midnight, new ListSymbol(listing), sink);
        market.AdvanceTo(MixedWorkload.Start, sink);
        return market;
    }

    /// <summary>A number from 1 to n, far from the one before.</summary>
    private static int Scattered(int n) => 1 + new Random(n).Next(n);

    /// <summary>The first order sets the offer. Each later one pegs to it, with an offset of its own.</summary>
    private static EnterOrder OfferThenPegs(int n, int capCents) =>
        Enter(n, n == 1 ? Sell(100) : Sell(100, capCents) with { Peg = Peg.Primary, PegOffset = Cents(n) });

    /// <summary>Enters an order and cancels it by turns, so that each command changes the NBBO.</summary>
    private static Command Flicker(int n, OrderTerms terms) =>
        n % 2 == 1 ? Enter(-n, terms) : new CancelOrder(KeyOf(1 - n));

    private static OrderKey KeyOf(int number) => new("HOUSE", $"{number}");

    private static EnterOrder Enter(int number, OrderTerms terms) => new(KeyOf(number), terms);

    private static OrderTerms Sell(int qty, int cents = Par) => new(Side.Sell, qty) { Limit = Cents(cents) };

    private static OrderTerms Buy(int qty, int cents = Par) => new(Side.Buy, qty) { Limit = Cents(cents) };

    private static OrderTerms Ioc(int qty, int cents) => Buy(qty, cents) with { Tif = TimeInForce.Ioc };

    private static OrderTerms Minimum(int cents) => Sell(1000, cents) with { Display = 0, MinQty = 1000 };

    private static Price Cents(int cents) => new(100L * cents);

    private sealed record Shape(Func<int, Command> Resting, Func<int, Command> Incoming, bool IsOption = false);
}
