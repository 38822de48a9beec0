namespace Uncross.Benchmarks;

/// <summary>
/// The rules whose work could grow faster than their orders. Ten times the orders should take about ten times as long.
/// </summary>
public class Scaling
{
    private readonly EventDigest _sink = new();
    private Command[] _cascade = [];
    private Command[] _auction = [];
    private Command[] _quotes = [];
    private (Func<IEventSink, SymbolMarket> NewMarket, Command[] Commands)? _book;
    private SymbolMarket _quoted = new(new Symbol("ACME"));

    /// <summary>The orders in an auction, or resting under the quotes. A cascade has a tenth as many stops.</summary>
    [Params(100_000, 1_000_000)]
    public int Orders { get; set; }

    public static IEnumerable<string> Shapes => BookShapes.Names;

    [GlobalSetup(Target = nameof(Cascade))]
    public void EnterStops() => _cascade =
    [
        .. Enumerable.Range(0, Orders / 10).SelectMany(step => new[]
        {
            Enter($"s{step}", new OrderTerms(Side.Sell, 100) { Limit = Cents(10_001 + step) }),
            Enter($"b{step}", new OrderTerms(Side.Buy, 100) { IsMarket = true, Stop = Cents(10_000 + step) }),
        }),
        new ReportPrint("ARCA", Cents(10_000), 100),
    ];

    [GlobalSetup(Target = nameof(Auction))]
    public void EnterClosingOrders()
    {
        var random = new Random(1);
        _auction =
        [
            .. Enumerable.Range(0, Orders)
                .Select(number => Enter($"{number}", new OrderTerms((Side)(number % 2), 100 * random.Next(1, 6))
                {
                    Limit = Cents(random.Next(9_800, 10_200)),
                    Tif = TimeInForce.Close,
                })),
        ];
    }

    [GlobalSetup(Target = nameof(QuotesThatMoveNothing))]
    public void RestOrders()
    {
        _quotes = [.. Enumerable.Range(0, 100_000)
            .Select(number => new ReportQuote("ARCA", new Quote(Cents(10_000 + (number % 5)), Cents(10_010))))];
        _quoted = MixedWorkload.NewMarket(_sink);
        Play(
            _quoted,
            [_quotes[0], .. Enumerable.Range(0, Orders).Select(number => Enter($"{number}", (number % 3) switch
            {
                0 => new OrderTerms(Side.Buy, 100) { Limit = Cents(9_000 - (number % 1000)), Peg = Peg.Midpoint },
                1 => new OrderTerms(Side.Buy, 100) { Limit = Cents(9_000 - (number % 1000)), Display = 0 },
                _ => new OrderTerms(Side.Buy, 100) { IsMarket = true, Stop = Cents(11_000 + (number % 1000)) },
            }))]);
    }

    /// <summary>A tenth as many orders as <see cref="Orders"/> rest, and as many commands follow.</summary>
    [Benchmark]
    [ArgumentsSource(nameof(Shapes))]
    public void Book(string shape)
    {
        _book ??= BookShapes.Of(shape, Orders / 10);
        Play(_book.Value.NewMarket(_sink), _book.Value.Commands);
    }

    [Benchmark]
    public void Cascade() => Play(MixedWorkload.NewMarket(_sink), _cascade);

    [Benchmark]
    public void Auction() => Play(MixedWorkload.NewMarket(_sink), _auction).AdvanceTo(TimeOfDay.At(16, 0), _sink);

    [Benchmark]
    public void QuotesThatMoveNothing() => Play(_quoted, _quotes);

    private static EnterOrder Enter(string id, OrderTerms terms) => new(new OrderKey("HOUSE", id), terms);

    private static Price Cents(int cents) => new(100L * cents);

    private SymbolMarket Play(SymbolMarket market, Command[] commands)
    {
        Array.ForEach(commands, command => market.Handle(MixedWorkload.Start, command, _sink));
        return market;
    }
}
