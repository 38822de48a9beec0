using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Fix.Tests;

public partial class DayTests
{
    [Fact]
    public void Market_Close_restates_at_the_cut_off_and_fills_and_corrects_across_a_crash()
    {
        using var exchange = new Exchange("15:34:00").Start();
        exchange.Post("{'type':'list','symbol':'IBM','listing':'NYSE','previousClose':150}");
        using var firm = exchange.LogOn("FIRM1");
        firm.Ask("35=D|11=part|1=ACC|55=IBM|54=1|38=500|40=1|59=7", "150=0");
        firm.Ask("35=D|11=none|55=IBM|54=1|38=100|40=1|59=7", "150=0");
        exchange.Post(
            "{'type':'order','symbol':'IBM','id':'s','side':'sell','qty':300,'price':'market','tif':'close'}");

        exchange.MoveClock("15:35:00");
        firm.Expect("11=part|150=D|378=C|32=200|151=300|38=300|39=0|60=20171201-20:35:00.000");
        firm.Expect("11=none|150=D|378=C|32=100|151=0");
        firm.Expect("11=none|150=4");
        firm.Ask("35=F|11=c|41=part|55=IBM", "35=9|102=0|434=1|39=0");

        exchange.Kill();
        exchange.Start().MoveClock("16:01:00");
        exchange.Post("{'type':'officialClose','symbol':'IBM','price':151}");
        Assert.Equal(firm.NextIn, firm.LogOn(exchange.FixPort)!.Number(34));
        var fill = firm.Expect("11=part|1=ACC|150=2|32=300|31=151.00|14=300|151=0|6=151.00");

        exchange.Signal("TERM");
        firm.Expect("35=5|58=stopping~");
        exchange.Kill();
        exchange.Start().Post("{'type':'officialClose','symbol':'IBM','price':151.5}");
        firm.LogOn(exchange.FixPort);
        firm.Expect($"35=UCC|20=2|19={fill[17]}|11=part|31=151.00|9620=151.50|14=300|6=151.50");
    }

    [Fact]
    public void Orders_in_flight_when_the_node_is_killed_are_applied_once()
    {
        const int orders = 3000;
        using var exchange = new Exchange().Start();
        exchange.Post(
            "{'type':'list','symbol':'A','previousClose':20},{'type':'list','symbol':'B','previousClose':20}");
        using var firm = exchange.LogOn("FIRM1");

        // Each pair trades at once, so the rules' own check for a live id would not catch a repeat.
        for (var n = 0; n < orders; n++)
        {
            firm.Send($"35=D|11={n}|55={(n / 2 % 2 == 0 ? 'A' : 'B')}|54={1 + (n % 2)}|38=10|40=2|44=20");
        }

        firm.Expect("150=0");
        exchange.Kill();
        firm.LogOn(exchange.Start().FixPort);
        while (firm.Reports.Count < 2 * orders)
        {
            firm.Expect("35=8");
        }

        firm.Ask("35=5", "35=5");
        Assert.Equal(orders, exchange.Events("A", "accepted").Count + exchange.Events("B", "accepted").Count);
        Assert.All(
            firm.Reports.GroupBy(report => report[11]),
            order => Assert.Equal(["0", "2"], order.Select(report => report[150])));
        Assert.Distinct(firm.Reports.Select(report => report[17]));
    }

    // The random day has every order type and command. All its orders are made one member's, and sent by HTTP.
    [Fact]
    public void Each_orders_reports_add_up_to_the_journal_over_a_random_day()
    {
        using var exchange = new Exchange("00:00:00").Start();
        var lines = RandomDay.Lines(seed: 4, commands: 900, days: 1).Skip(1)
            .Where(line => line.Command is not (Refuse or ReportOutage)).ToList();
        exchange.Text("/v1/clock", $"{{'date':'{lines[0].Date:O}'}}");
        using var firm = exchange.LogOn("FIRM1");
        foreach (var minute in lines.GroupBy(line => line.Time.Nanoseconds / (60 * TimeOfDay.NanosecondsPerSecond)))
        {
            exchange.MoveClock($"{minute.First().Time}");
            exchange.Post(string.Join(',', minute.Select(AsFirm1)));
        }

        exchange.MoveClock("23:00:00");
        var symbols = lines.Select(line => line.Symbol?.Name).OfType<string>().Distinct().ToList();
        var traded = symbols.Sum(symbol => Shares(exchange, symbol, "trade") - Shares(exchange, symbol, "busted"));
        var accepted = symbols.Sum(symbol => exchange.Events(symbol, "accepted").Count);
        var orders = new Dictionary<string, (long Filled, decimal Paid, long Leaves)>();
        while (firm.Reports.Count(report => report[150] == "0") < accepted
            || orders.Values.Sum(order => order.Filled) != 2 * traded
            || orders.Any(order =>
                order.Value.Leaves > 0 && firm.Reports.FindLast(report => report[37] == order.Key)![59] != "1"))
        {
            Follow(firm.Expect("49=UNCROSS"), orders);
        }

        Assert.InRange(traded, 1000, long.MaxValue);
        Assert.Distinct(firm.Reports.Select(report => report[17]));
    }

    [Fact]
    public void The_manuals_walk_ends_in_the_fill_that_it_shows()
    {
        var manual = Path.Combine(AppContext.BaseDirectory, "Manual");
        var blocks = Block()
            .Matches(File.ReadAllText(Path.Combine(manual, "fix.md")))
            .Select(block => block.Groups[1].Value)
            .ToList();
        using var exchange = new Exchange(Regex.Match(blocks[0], "T([0-9:]+)").Groups[1].Value);
        exchange.Variables["UNCROSS_SYMBOLS"] = Path.Combine(manual, "symbols.jsonl");
        exchange.Start();
        var script = new StringBuilder(blocks[1]).Replace("samples/fix-client", $"bash '{manual}/fix-client'")
            .Replace("127.0.0.1:9878", $"127.0.0.1:{exchange.FixPort}")
            .Replace("127.0.0.1:8080", exchange.Http.Authority);

        using var walk = Process.Start(new ProcessStartInfo("bash", ["-ec", script.ToString()])
        {
            RedirectStandardOutput = true,
            Environment = { ["no_proxy"] = "*" },
        })!;

        Assert.Equal(blocks[2], walk.StandardOutput.ReadToEnd());
    }

    private static long Shares(Exchange exchange, string symbol, string type) =>
        exchange.Events(symbol, type).Sum(happened => happened.GetProperty("qty").GetInt64());

    private static void Follow(FixMessage report, Dictionary<string, (long Filled, decimal Paid, long Leaves)> orders)
    {
        decimal Price(int tag) => decimal.Parse(report[tag] ?? "0", CultureInfo.InvariantCulture);

        var (filled, paid, _) = orders.GetValueOrDefault(report[37]!);
        var shares = report[150] is "1" or "2" ? report.Number(32) : report[35] == "UCC" ? -report.Number(32) : 0;
        (filled, paid) = (filled + (report[20] == "2" ? 0 : shares), paid + (shares * (Price(31) - Price(9620))));
        orders[report[37]!] = (filled, paid, report.Number(151));
        Assert.Equal((filled, filled == 0 ? 0 : decimal.Round(paid / filled, 8)), (report.Number(14), Price(6)));
    }

    private static string AsFirm1(ScenarioLine line)
    {
        var text = new MemoryStream();
        var writer = new ScenarioWriter(text);
        var command = line.Command is OrderCommand order
            ? order with { Order = new OrderKey("FIRM1", order.Order.Id) }
            : line.Command;
        writer.Write(null, line.Symbol, command is EnterCross cross ? cross with { ContraMember = null } : command);
        writer.Flush();
        return Encoding.UTF8.GetString(text.ToArray());
    }

    [GeneratedRegex(@"```\w+\n([^`]*)```")]
    private static partial Regex Block();
}
