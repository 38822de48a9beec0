using System.Text;
using System.Text.Json;

namespace Uncross.Formats.Tests;

public class EventWriterTests
{
    private static readonly Symbol Acme = new("ACME");
    private static readonly Stamp Stamp = new(new DateOnly(2017, 12, 1), TimeOfDay.At(9, 30), 7);
    private static readonly OrderKey Buy = new("A", "b");
    private static readonly OrderKey Sell = new("B", "s");
    private static readonly Price Twenty = Price.Of(20.1m);
    private static readonly OrderTerms Terms = new(Side.Buy, 100) { Limit = Twenty };

    private static readonly (IEvent Event, string Fields)[] Examples =
    [
        (new Accepted(Buy, 3, Terms),
            "accepted','member':'A','id':'b','side':'buy','qty':100,'price':20.10,'tif':'day','number':3"),
        (new Rejected(CommandType.OfficialClose, null, RejectReason.WrongVenue, "No."),
            "rejected','request':'officialClose','reason':'wrongVenue','text':'No.'"),
        (new Replaced(Buy, "c", Terms, 40, false, 7),
            "replaced','member':'A','id':'b','newId':'c','side':'buy','qty':100,'price':20.10,'tif':'day',"
            + "'number':7,'open':40,'keptPriority':false"),
        (new Cancelled(Buy, 5, 0, CancelReason.MatchPrevention),
            "cancelled','member':'A','id':'b','qty':5,'reason':'matchPrevention','open':0"),
        (new Elected(Buy), "elected','member':'A','id':'b'"),
        (new Matched(Buy, 5), "matched','member':'A','id':'b','qty':5"),
        (new Trade(1, TradeKind.OpeningProcess, Twenty, 5, new(Buy, true), new(Sell)),
            "trade','tradeId':1,'kind':'openingProcess','price':20.10,'qty':5,"
            + "'buyMember':'A','buyId':'b','sellMember':'B','sellId':'s'"),
        (new Corrected(1, Twenty, 5, Buy, Sell),
            "corrected','tradeId':1,'price':20.10,'qty':5,'buyMember':'A','buyId':'b','sellMember':'B','sellId':'s'"),
        (new Busted(1, Twenty, 5, Buy, Sell),
            "busted','tradeId':1,'price':20.10,'qty':5,'buyMember':'A','buyId':'b','sellMember':'B','sellId':'s'"),
        (new AuctionHeld(TradeKind.Close, 0, null), "auction','kind':'close','qty':0"),
        (new AuctionUpdate(TradeKind.Halt, Twenty, Twenty, null, 1, 2),
            "auctionUpdate','kind':'halt','referencePrice':20.10,'indicativePrice':20.10,'buyQty':1,'sellQty':2"),
        (new OfficialPrice(OfficialKind.Ipo, Twenty), "official','kind':'ipo','price':20.10"),
        (new MarketCloseSize(9), "marketCloseSize','qty':9"),
        (new Listed(new Listing { PreviousClose = Twenty }),
            "listed','kind':'stock','listing':'own','previousClose':20.10"),
        (new PhaseChanged(Phase.QuoteOnly, TradeKind.VolatilityClose, TimeOfDay.At(16, 0)),
            "phase','phase':'quoteOnly','auction':'volatilityClose','until':'16:00:00'"),
        (new BandsSet(new(Price.Of(1), Twenty)), "bands','lower':1.00,'upper':20.10"),
        (new LimitStateChanged(LimitState.Straddle), "limitState','state':'straddle'"),
        (new CollarsSet(Twenty, new(Price.Of(1), Price.Of(30)), 0),
            "collars','reference':20.10,'lower':1.00,'upper':30.00,'extension':0"),
        (new PhaseChanged(Phase.Halted) { Reason = HaltKind.News }, "phase','phase':'halted','reason':'news'"),
        (new Trade(1, TradeKind.Continuous, Twenty, 5, new(Buy), new(Sell)) { Aggressor = Side.Buy },
            "trade','tradeId':1,'kind':'continuous','price':20.10,'qty':5,"
            + "'buyMember':'A','buyId':'b','sellMember':'B','sellId':'s','aggressor':'buy'"),
        (new Matched(Buy, 5) { MatchedBefore = 2, CarriedOver = 3 },
            "matched','member':'A','id':'b','qty':5,'matchedBefore':2,'carriedOver':3"),
        (new ShortSaleTestChanged(On: false), "shortSaleTest','on':false"),
        (new Notice("Moved."), "notice','text':'Moved.'"),
    ];

    [Fact]
    public void Each_event_has_its_public_names() => Assert.All(Examples, example => Assert.Equal(
        $"{{'date':'2017-12-01','time':'09:30:00','symbol':'ACME','seq':7,'type':'{example.Fields}}}\n"
            .Replace('\'', '"'),
        Written(output => new EventJsonWriter(output), example.Event)));

    [Fact]
    public void Every_published_event_has_an_example() => Assert.Empty(
        typeof(IEvent).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IEvent)))
            .Where(type => ((IEvent)Activator.CreateInstance(type)!).IsPublished)
            .Except(Examples.Select(example => example.Event.GetType())));

    [Fact]
    public void Bookkeeping_is_not_written() =>
        Assert.Empty(Written(output => new EventJsonWriter(output), new ConditionChanged(default)));

    [Fact]
    public void Csv_has_the_same_fields_as_json() => Assert.All(Examples, example =>
    {
        var rows = Written(output => new EventCsvWriter(output), example.Event).Split("\r\n");
        var json =
            JsonDocument.Parse(EventJsonWriter.ToJson(Acme, new(Stamp, example.Event))).RootElement.EnumerateObject();

        Assert.Equal(
            json.ToDictionary(field => field.Name, field => field.Value.GetRawText().Trim('"')),
            rows[0].Split(',').Zip(rows[1].Split(',')).Where(cell => cell.Second.Length > 0).ToDictionary());
    });

    [Theory]
    [InlineData("=1+1", ",'=1+1,")]
    [InlineData("@x", ",'@x,")]
    [InlineData("-1", ",'-1,")]
    [InlineData(" +1", ",\"' +1\",")]
    [InlineData("a;=1", ",\"a;=1\",")]
    [InlineData("a\"\nb", ",\"a\"\"\nb\",")]
    public void A_cell_that_looks_like_a_formula_stays_text(string id, string cell)
    {
        var csv = Written(
            output => new EventCsvWriter(output),
            new Accepted(new("A", id), 1, Terms with { PegOffset = Price.Of(-0.01m) }));

        Assert.Contains(cell, csv, StringComparison.Ordinal);
        Assert.Contains(",-0.01,", csv, StringComparison.Ordinal);
    }

    [Fact]
    public void Prices_times_and_text_survive_a_json_parser()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var price = new Price(random.NextInt64(-1_000_000, 1_000_000) * (long)Math.Pow(10, random.Next(8)));
            var second = random.NextInt64(86_400);
            var fraction = random.Next(1000) * (long)Math.Pow(10, random.Next(7));
            var time = new TimeOfDay((second * TimeOfDay.NanosecondsPerSecond) + fraction);
            var id = string.Concat(Enumerable.Range(0, 5).Select(_ => (char)random.Next(i % 2 == 0 ? 128 : 0x3000)))
                + "😀";

            var happened = new Accepted(new("A", id), 1, Terms with { Limit = price });
            var json =
                JsonDocument.Parse(EventJsonWriter.ToJson(Acme, new(Stamp with { Time = time }, happened))).RootElement;

            Assert.Equal(
                (price.ToString(), time.ToString(), id),
                (
                    json.GetProperty("price").GetRawText(),
                    json.GetProperty("time").GetString(),
                    json.GetProperty("id").GetString()));
        }
    }

    private static string Written(Func<Stream, EventWriter> create, IEvent happened)
    {
        var output = new MemoryStream();
        var writer = create(output);
        writer.Write(Acme, Stamp, happened);
        writer.Flush();
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
