namespace Uncross.Market.Tests;

public class NaiveModelTests
{
    private static readonly DateOnly Date = new(2017, 12, 1);
    private static readonly Symbol Acme = new("ACME");

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_book_agrees_with_one_that_scans_every_order(int seed)
    {
        var random = new Random(seed);

        // The wide books have more levels than one page of the ladder.
        var width = seed % 4 == 0 ? 400 : 6;
        var commands = Enumerable.Range(0, 1500)
            .Select(number => (TimeOfDay.At(10, 0), BookCommand(random, number, width)));
        Shrinking.Check(seed, Lines(new Listing { PreviousClose = Price.Of(20) }, commands), lines =>
        {
            var (venue, naive) = (new RulesVenue(), new NaiveBook());
            foreach (var line in lines)
            {
                venue.Play(line);
                naive.Handle(line.Command);
            }

            Assert.Equal(naive.Trades, TradesOf(venue["ACME"]));
            Assert.Equal(
                naive.Resting,
                venue["ACME"].Market.Orders()
                    .Select(order => (order.Order.Id, order.Open, order.Shown, order.WorkingPrice!.Value.Dollars))
                    .Order());
        });
    }

    [Theory]
    [InlineData(TradeKind.Open)]
    [InlineData(TradeKind.Close)]
    [InlineData(TradeKind.Halt)]
    [InlineData(TradeKind.Ipo)]
    [InlineData(TradeKind.VolatilityClose)]
    public void An_auction_agrees_with_trying_every_tick(TradeKind kind)
    {
        for (var seed = 1; seed <= 150; seed++)
        {
            var random = new Random(seed);
            var last = new[] { 0.9950m, 1.02m, 24.99m, 25.01m, 50.005m, 60m }[random.Next(6)];
            var isEtp = random.Next(2) == 0;
            var listing = new Listing
            {
                Kind = isEtp ? SecurityKind.Etp : SecurityKind.Stock,
                PreviousClose = kind == TradeKind.Ipo ? null : Price.Of(last),
                IssuePrice = kind == TradeKind.Ipo ? Price.Of(last) : null,
            };
            var orders = Enumerable.Range(0, random.Next(1, 14))
                .Select(number => AuctionOrder(random, number, kind, last))
                .ToList();
            var lines = Lines(listing, AuctionDay(kind, orders));
            var trades = TradesOf(new RulesVenue().PlayToEnd(lines)["ACME"], kind);
            var naive = new NaiveAuction(kind, isEtp, last, orders);
            Assert.True(naive.Trades().SequenceEqual(trades), $"Seed {seed} fails:\n{RandomDay.Text(lines)}");
        }
    }

    private static IEnumerable<(TimeOfDay, Command)> AuctionDay(TradeKind kind, List<EnterOrder> orders)
    {
        var time = kind switch
        {
            TradeKind.Open => TimeOfDay.At(9, 0),
            TradeKind.VolatilityClose => TimeOfDay.At(15, 52),
            _ => TimeOfDay.At(11, 0),
        };
        Command[] forced = [new RescheduleAuction(ScheduledAuction.Halt, TimeOfDay.At(11, 1), Force: true)];
        Command[] commands = kind switch
        {
            TradeKind.Halt => [new HaltTrading(), .. orders, .. forced],
            TradeKind.Ipo => [new ResumeTrading(), .. orders, .. forced],
            TradeKind.VolatilityClose => [new HaltTrading(), .. orders],
            _ => [.. orders],
        };
        return commands.Select(command => (time, command));
    }

    private static EnterOrder AuctionOrder(Random random, int number, TradeKind kind, decimal last)
    {
        var limit = last * (1 + (random.Next(-6, 7) * (random.Next(2) == 0 ? 0.001m : 0.025m)));
        var isMarket = random.Next(5) == 0;
        var side = random.Next(2) == 0 ? Side.Buy : Side.Sell;
        return new EnterOrder(new OrderKey("A", $"o{number}"), new OrderTerms(side, 100 * random.Next(1, 5))
        {
            IsMarket = isMarket,
            Limit = isMarket ? null : Price.Of(Math.Round(limit, limit < 1 ? 4 : 2)),
            Tif = kind == TradeKind.Close ? TimeInForce.Close : TimeInForce.Rho,
            Display = isMarket || kind == TradeKind.Close ? null : new int?[] { null, null, 0, 100 }[random.Next(4)],
        });
    }

    private static Command BookCommand(Random random, int number, int width)
    {
        var old = new OrderKey("A", $"o{random.Next(Math.Max(0, number - (10 * width)), number + 1)}");
        var (side, qty) = (random.Next(2) == 0 ? Side.Buy : Side.Sell, random.Next(1, 500));
        var tif = random.Next(6) switch { 4 => TimeInForce.Ioc, 5 => TimeInForce.Fok, _ => TimeInForce.Day };
        return random.Next(10) switch
        {
            0 => new CancelOrder(old),
            1 => new ReplaceOrder(old) { Qty = qty, Limit = random.Next(2) == 0 ? Near(0) : null },
            2 => new ReportQuote(
                "ARCA", new Quote(random.Next(4) == 0 ? null : Near(-1), random.Next(4) == 0 ? null : Near(1))),
            _ => new EnterOrder(new OrderKey("A", $"o{number}"), new OrderTerms(side, qty)
            {
                Limit = Near(side == Side.Buy ? -1 : 1),
                Tif = tif,
                Display = new int?[] { null, null, null, 0, 60, 100 }[random.Next(6)],
                Iso = random.Next(10) == 0,
                PostOnly = tif == TimeInForce.Day && random.Next(10) == 0,
            }),
        };

        Price Near(int lean) => Price.Of(20 + (0.01m * (random.Next(-width, width + 1) + (lean * width / 2))));
    }

    private static List<ScenarioLine> Lines(Listing listing, IEnumerable<(TimeOfDay Time, Command Command)> commands) =>
    [
        new(1, Date, TimeOfDay.Midnight, null, new StartDay(Date, DayKind.Full, RuleSettings.Default)),
        new(2, Date, TimeOfDay.Midnight, Acme, new ListSymbol(listing)),
        .. commands.Select((input, at) => new ScenarioLine(at + 3, Date, input.Time, Acme, input.Command)),
    ];

    private static IEnumerable<(string, string, int, decimal)> TradesOf(
        Player player, TradeKind kind = TradeKind.Continuous) =>
        player.Log.OfType<Trade>().Where(trade => trade.Kind == kind)
            .Select(trade => (trade.Buyer.Order.Id, trade.Seller.Order.Id, trade.Qty, trade.Price.Dollars));
}
