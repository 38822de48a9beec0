using Uncross.Journal;
using Uncross.Members;

namespace Uncross.Boe.Tests;

/// <summary>Sessions on venues of their own, which are killed, moved through a day, or have members.</summary>
public class RecoveryTests
{
    private static readonly string[] Symbols = ["ZZ", "AA", "MM"];

    [Fact]
    public void After_a_kill_every_message_is_replayed_byte_for_byte_under_its_number()
    {
        using var exchange = new Exchange().Start();
        Array.ForEach(Symbols, symbol => exchange.Post($"{{'type':'list','symbol':'{symbol}','previousClose':20}}"));
        var random = new Random(1);
        var received = new List<BoeReply>();
        using var firm = exchange.LogInOverBoe("FIRM");

        // Another member's fill comes at a place that must be stored. The answers to orders do not.
        firm.Send([.. Enumerable.Range(0, 200).Select(number => Bid($"burst{number}"))]);
        received.AddRange(Enumerable.Range(0, 200).Select(_ => firm.Expect(BoeReply.Acknowledgment)));
        exchange.Sell("MM", 100);
        received.Add(firm.Expect(BoeReply.Execution));
        received.AddRange(
            Enumerable.Range(1, 20)
                .Select(number => firm.Ask(Bid($"one{number}").Numbered(number), BoeReply.Acknowledgment)));
        exchange.Kill();

        using var again = new BoeClient(exchange.Start().BoePort);
        var replay = again.LogIn(Login("FIRM", "0001", ""))!;

        Assert.Equal(
            received.Select(message => $"{message}"), replay.Take(received.Count).Select(message => $"{message}"));
        Assert.Equal(219, replay.Skip(received.Count).Count(message => message.Type == BoeReply.Cancelled));
        Assert.Equal(Enumerable.Range(1, 440), replay.Select(message => (int)message.Sequence));
        Assert.Equal(20, again.Response!.Number(72, 4));

        byte[] Bid(string id) => Order(id, Symbols[random.Next(Symbols.Length)], '1', 100, 20);
    }

    [Fact]
    public void An_order_that_is_answered_in_its_turn_costs_the_session_no_write_of_its_own()
    {
        const int Orders = 200;
        using var exchange = new Exchange().Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}");
        using var firm = exchange.LogInOverBoe("FIRM");
        var began = Environment.TickCount64;

        for (var number = 0; number < Orders; number++)
        {
            firm.Ask(Order($"{number}", "ACME", '1', 100, 20), BoeReply.Acknowledgment);
        }

        // The session also saves itself once a second, which no answer waits for.
        var periodic = (Environment.TickCount64 - began) / 1000;
        exchange.Kill();
        using var database = JournalDatabase.Open(exchange.PathOf("journal.db"), JournalAccess.WriteAlone);
        using var connection = database.Connect();
        Assert.InRange((long)connection.Scalar("SELECT beat FROM fix_session")!, 1, periodic + 5);
    }

    [Fact]
    public void A_members_file_gives_passwords_usernames_and_settings_and_a_new_day_starts_the_numbers_again()
    {
        var password = Credential.NewBoePassword();
        var alpha = $$"""
            {'name':'ALPHA','boeUsername':'ALFA','credentials':['{{Credential.Of(password)}}'],'maxOrderQty':50000,
             'sessions':[{'subId':'1','dialect':'boe','tradeCorrections':true,'clearingFirms':['ALFA']}]}
            """;
        using var exchange = new Exchange(
            "15:30:00", [alpha, "{'name':'OPS','roles':['operator','trader','marketData']}"], tls: true).Start();
        exchange.Post("{'type':'list','symbol':'IBM','listing':'NYSE','previousClose':150}", "OPS");
        Assert.Equal(
            "NNS",
            string.Concat(Status("ALFA", "1", "wrong"), Status("BETA", "1", password), Status("ALFA", "2", password)));
        using var firm = new BoeClient(exchange.BoePort, exchange.Certificate);
        firm.LogIn(Login("ALFA", "1", password, Returns(0x28, [0, 0, 0, 0, 0x06, .. new byte[13], 0x20])));
        (int, int, byte[])[] atTheClose = [(1, 0x10, Text("1", 1)), (1, 0x20, Text("7", 1))];

        firm.Ask(Order("a", "IBM", '1', 100, 150, (1, 0x01, Text("CFAA", 4))), BoeReply.Rejected, "a", 'A');
        firm.Ask(Order("a", "IBM", '1', 30_000, 0, atTheClose), BoeReply.Acknowledgment);
        firm.Ask(Order("b", "IBM", '1', 100, 0, atTheClose).Numbered(9), BoeReply.Acknowledgment);
        exchange.Post(
            "{'type':'order','symbol':'IBM','id':'s','side':'sell','qty':100,'price':'market','tif':'close'}", "OPS");
        exchange.MoveClock("16:00:05", "OPS");
        exchange.Post(
            "{'type':'officialClose','symbol':'IBM','price':151},{'type':'officialClose','symbol':'IBM','price':152}",
            "OPS");

        var restated = firm.Expect(BoeReply.Restated, "a", 'C');
        firm.Expect(BoeReply.Cancelled, "b");
        var fill = firm.Expect(BoeReply.Execution, "a");
        var corrected = firm.Expect(BoeReply.TradeChanged, "a");
        Assert.Equal((100, 29_900, 100), (restated.Number(68, 4), restated.Number(72, 4), restated.Number(76, 4)));
        Assert.Equal(
            (fill.Number(38, 8), 1_510_000, 1_520_000),
            (corrected.Number(46, 8), corrected.Number(68, 8), corrected.Number(76, 8)));

        firm.Ask(Framed(0x02), BoeReply.Logout);
        exchange.Text("/v1/clock", "{'date':'2017-12-04','time':'10:00:00'}", "OPS");
        using var monday = new BoeClient(exchange.BoePort, exchange.Certificate);
        Assert.Empty(monday.LogIn(Login("ALFA", "1", password))!);
        Assert.Equal(1, monday.Ask(Order("c", "IBM", '1', 100, 150).Numbered(1), BoeReply.Acknowledgment).Sequence);

        exchange.WriteMembers(["{'name':'OPS','roles':['operator']}"]);
        exchange.ReloadMembers();
        monday.Expect(BoeReply.Logout, reason: 'A');

        char Status(string user, string subId, string given)
        {
            using var client = new BoeClient(exchange.BoePort, exchange.Certificate);
            return client.Ask(Login(user, subId, given), BoeReply.LoginResponse).Reason;
        }
    }
}
