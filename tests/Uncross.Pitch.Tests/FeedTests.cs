namespace Uncross.Pitch.Tests;

public class FeedTests
{
    private const string Head =
        "type,date,time,symbol,listing,previousClose,id,side,qty,price,tif,display,stop,tradeId\nday,2017-12-01\n";
    private const string Acme = "list,,,ACME,,20\n";

    [Fact]
    public void An_order_is_added_reduced_moved_executed_and_deleted() => Assert.Equal(
        ["AddShort B 300 20.00", "ReduceShort 100", "ModifyShort 400 20.01", "Executed 150", "Delete"],
        BookMessages(Acme + """
            order,,10:00,ACME,,,b,buy,300,20
            replace,,,ACME,,,b,,200
            replace,,,ACME,,,b,,400,20.01
            order,,,ACME,,,s,sell,150,19
            cancel,,,ACME,,,b
            """));

    [Fact]
    public void Hidden_stop_and_auction_orders_show_only_as_trades() => Assert.Equal(
        ["TradeShort B 100 20.00"],
        BookMessages(Acme + """
            order,,10:00,ACME,,,hidden,sell,300,20,,0
            order,,,ACME,,,stop,buy,300,30,,,30
            order,,,ACME,,,loc,buy,300,10,close
            order,,,ACME,,,b,buy,100,20
            """));

    [Fact]
    public void A_reserve_refill_looks_like_a_new_order_at_the_back()
    {
        var fed = Play(Acme + """
            order,,10:00,ACME,,,reserve,sell,1000,20,,100
            order,,,ACME,,,plain,sell,70,20
            order,,,ACME,,,b,buy,40,20
            """);

        Assert.Equal([70, 100], fed.Reader.Queue("ACME", Price.Of(20)));
        Assert.Equal(
            3, fed.Messages.Where(message => message.Type == PitchType.AddShort)
                .DistinctBy(message => message.OrderId)
                .Count());
        Assert.DoesNotContain(fed.Messages, message => message.Shares > 100);
    }

    [Fact]
    public void An_order_shows_under_its_own_number_and_a_refill_under_no_orders()
    {
        var fed = Play(Acme + """
            order,,10:00,ACME,,,reserve,sell,1000,20,,100
            replace,,,ACME,,,reserve,,2000
            order,,,ACME,,,all,buy,100,20
            order,,,ACME,,,part,buy,40,20
            order,,,ACME,,,fourth,buy,100,19
            order,,,ACME,,,fifth,buy,100,19
            """);

        var ids = new WireIds(new Symbol("ACME"));
        var added = fed.Messages.Where(message => message.Type == PitchType.AddShort)
            .Select(add => add.OrderId)
            .ToList();
        Assert.Equal([ids.Number(1), added[1], added[2], ids.Number(4), ids.Number(5)], added);
        Assert.All(added[1..3], refill => Assert.True(refill > ids.Refill(0)));
    }

    [Theory]
    [InlineData("SIXSIX", 65_535, "655.35", "AddShort")]
    [InlineData("ACME", 65_536, "20", "AddLong")]
    [InlineData("ACME", 1, "655.36", "AddLong")]
    [InlineData("ACME", 1, "0.1234", "AddLong")]
    [InlineData("SEVEN.7", 1, "20", "AddExpanded")]
    public void The_short_form_is_used_whenever_the_values_fit(string symbol, int qty, string price, string type)
    {
        var messages = BookMessages($"list,,,{symbol},,20\norder,,10:00,{symbol},,,b,buy,{qty},{price}");

        Assert.StartsWith($"{type} B {qty} {price}", Assert.Single(messages), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("EIGHT888", true)]
    [InlineData("NINE99999", false)]
    [InlineData("CAFÉ", false)]
    public void A_symbol_is_at_most_eight_ascii_characters(string symbol, bool fits) =>
        Assert.Equal(fits, SymbolMessages.Fits(new Symbol(symbol)));

    [Fact]
    public void Market_Close_gives_its_size_at_the_cut_off_and_a_summary_at_each_official_close()
    {
        var fed = Play("""
            list,,,IBM,NYSE,150
            order,,15:00,IBM,,,b1,buy,300,market,close
            order,,,IBM,,,b2,buy,300,market,close
            order,,,IBM,,,s,sell,500,market,close
            officialClose,,16:01,IBM,,,,,,150.5
            officialClose,,16:01,IBM,,,,,,150.6
            """);

        Assert.Equal(
            [
                "AuctionUpdate M 500 500", "TradeShort B 300 150.50", "TradeShort B 200 150.50",
                "AuctionSummary M 500 150.50",
                "TradeBreak", "TradeShort B 300 150.60", "TradeBreak", "TradeShort B 200 150.60",
                "AuctionSummary M 500 150.60",
            ],
            Described(fed));
    }

    [Fact]
    public void The_Reg_SHO_field_follows_the_price_test_through_every_status()
    {
        var fed = Play(Acme + """
            shortSaleTest,,10:00,ACME
            day,2017-12-04
            day,2017-12-05
            """);

        var statuses = fed.Messages.Where(message => message.Type == PitchType.TradingStatus)
            .Select(message => $"{message.Code}{message.Tail![0]}");
        Assert.Equal("A0 T0 T1 S1 A1 T1 S1 S0", string.Join(' ', statuses));
    }

    [Fact]
    public void A_halt_goes_through_quote_only_to_its_auction()
    {
        var fed = Play(Acme + """
            order,,10:00,ACME,,,s,sell,1000,19.90,,100
            halt,,,ACME
            order,,,ACME,,,b,buy,300,20.10
            cancel,,10:06,ACME,,,s
            """);

        var statuses = fed.Messages.Where(message => message.Type == PitchType.TradingStatus)
            .Select(message => message.Code);
        Assert.Equal("ATQT", string.Concat(statuses).TrimStart('S'));
        Assert.Equal(
            [
                "AuctionSummary H 300 20.00", "ExecutedAtPrice 100 20.00", "TradeShort B 200 20.00",
                "AddShort S 100 19.90", "Delete",
            ],
            Described(fed).SkipWhile(message => !message.StartsWith("AuctionSummary", StringComparison.Ordinal)));
    }

    [Fact]
    public void Time_is_seconds_since_midnight_and_nanoseconds_since_then()
    {
        var messages = Play(Acme + "order,,10:00:01.000000025,ACME,,,b,buy,1,20").Messages;

        Assert.Equal(
            [(PitchType.Time, 36_001u), (PitchType.AddShort, 25u)],
            messages[^2..].Select(message => (message.Type, message.Time)));
    }

    private static FedVenue Play(string lines)
    {
        var fed = new FedVenue();
        Scenario.Parse(Head + lines).ToList().ForEach(fed.Venue.Play);
        return fed;
    }

    private static List<string> BookMessages(string lines) => Described(Play(lines));

    private static List<string> Described(FedVenue fed) =>
        [
            .. fed.Messages.Where(message => message.Type is not (PitchType.Time or PitchType.TradingStatus))
                .Select(Describe),
        ];

    private static string Describe(PitchMessage message)
    {
        object[] values = [message.Type, message.Code, message.Shares, message.OtherShares, message.Price];
        return string.Join(' ', values.Where(value => value is not ('\0' or 0u or Price { Units: 0 })));
    }
}
