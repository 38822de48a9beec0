using System.Text;
using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Testing;

/// <summary>
/// Seeded trading days with every order type and command, for a stock, an ETP, an IPO, two symbols listed elsewhere and
/// an option series. Commands bunch around the day's deadlines and around one price, where rules meet. A seed that is a
/// multiple of three plays the 2026 edition.
/// </summary>
public sealed class RandomDay
{
    private static readonly string[] Moments =
    [
        "05:59:50", "07:59:50", "09:27:50", "09:29:50", "09:30:00", "09:34:55", "09:44:55", "11:00:00", "11:04:50",
        "14:59:55",
        "15:34:55", "15:44:50", "15:49:50", "15:54:50", "15:59:45", "16:01:00", "19:59:55",
    ];

    private static readonly string[] MomentsOf2026 =
    [
        "02:29:50", "03:59:50", "09:27:50", "09:29:50", "09:30:00", "09:34:55", "11:00:00", "11:04:50", "14:59:55",
        "15:14:50", "15:29:50", "15:34:55", "15:48:50", "15:53:50", "15:58:50", "15:59:45", "16:01:00", "19:59:55",
    ];

    private static readonly DateOnly FirstDate = new(2017, 12, 4);

    private readonly Random _random;
    private readonly RuleSettings _settings;
    private readonly string[] _moments;

    // The kill switch draws from a source of its own, so that it can be tuned without changing any other command.
    private readonly Random _killSwitchRandom;
    private readonly List<ScenarioLine> _lines = [];
    private readonly RandomOrders[] _symbols;
    private DateOnly _date;
    private TimeOfDay _time;

    private RandomDay(int seed)
    {
        _random = new Random(seed);
        _killSwitchRandom = new Random(~seed);
        _settings = seed % 3 == 0 ? RuleSettings.Edition2026 : RuleSettings.Default;
        _moments = seed % 3 == 0 ? MomentsOf2026 : Moments;
        var price = Price.Of(Pick(0.98m, 2.90m, 20m, 49.90m, 300m));
        _symbols =
        [
            new(_random, "OURS", new Listing { PreviousClose = price, Tier = Pick(1, 2) }),
            new(_random, "ETP", new Listing
            {
                Kind = SecurityKind.Etp,
                PreviousClose = price,
                Tier = Pick<int?>(1, null),
                RoundLot = Pick(10, 100),
            }),
            new(
                _random,
                "IPO",
                new Listing { Kind = Pick(SecurityKind.Stock, SecurityKind.Etp), IssuePrice = price, Tier = 2 }),
            new(_random, "NY", new Listing { Venue = "NYSE", PreviousClose = price, Tier = 1 }),
            new(_random, "NQ", new Listing { Venue = "NASDAQ", PreviousClose = price }),
            new(_random, "OPT", new Listing
            {
                Kind = SecurityKind.Option,
                Underlying = new Symbol("OURS"),
                Ticks = Pick(Enum.GetValues<OptionTicks>()),
                Expiry = Pick<DateOnly?>(null, null, FirstDate, FirstDate.AddDays(1)),
            }),
        ];
    }

    /// <param name="commands">Roughly how many for each day.</param>
    public static IReadOnlyList<ScenarioLine> Lines(int seed, int commands = 1500, int days = 2)
    {
        var day = new RandomDay(seed);
        for (var number = 0; number < days; number++)
        {
            day.Generate(FirstDate.AddDays(number), commands, lists: number == 0);
        }

        return day._lines;
    }

    /// <summary>The lines as a file that <c>run</c> can play.</summary>
    public static string Text(IEnumerable<ScenarioLine> lines)
    {
        using var text = new MemoryStream();
        var writer = new ScenarioWriter(text);
        foreach (var line in lines)
        {
            writer.Write(line);
        }

        writer.Flush();
        return Encoding.UTF8.GetString(text.ToArray());
    }

    private void Generate(DateOnly date, int commands, bool lists)
    {
        (_date, _time) = (date, TimeOfDay.Midnight);
        Add(null, new StartDay(date, DayKind.Full, _settings));
        foreach (var symbol in lists ? _symbols : [])
        {
            Add(symbol.Symbol, new ListSymbol(symbol.Listing));
        }

        foreach (var moment in _moments)
        {
            _time = TimeOfDay.Max(_time, Times.Read(moment));
            var busy = Pick(_symbols);
            for (var count = _random.Next(2 * commands / _moments.Length); count > 0; count--)
            {
                _time += TimeSpan.FromMilliseconds(_random.Next(80) == 0 ? 20_000 : Pick(0, 0, 0, 100, 250, 1000));
                AddCommand(_random.Next(2) == 0 ? busy : Pick(_symbols));
                AddKillSwitch(busy);
            }
        }
    }

    private void AddCommand(RandomOrders symbol)
    {
        switch (_random.Next(2000))
        {
            case 0:
                Add(null, new TripBreaker(Pick(1, 1, 2, 2, 3)));
                break;
            case 1:
                var until = _time + TimeSpan.FromSeconds(Pick(1, 60, 400));
                Add(null, new ReportOutage(until));
                _time = until;
                break;
            case < 90:
                Add(symbol.Symbol, OperatorCommand(symbol));
                break;
            case < 500:
                Add(symbol.Symbol, symbol.MarketData());
                break;
            default:
                Add(symbol.Symbol, symbol.MemberCommand(_time));
                break;
        }
    }

    // Unlocks far outnumber lock-outs, so that most of a day's orders are still taken.
    private void AddKillSwitch(RandomOrders busy)
    {
        if (Draw(60) != 0)
        {
            return;
        }

        var member = Draw(4) == 0 ? "A" : "C";
        var by = Draw(2) == 0 ? "OPS" : null;
        Symbol? symbol = Draw(2) == 0 ? busy.Symbol : null;
        Side? side = Draw(2) == 0 ? (Side)Draw(3) : null;
        Add(symbol, Draw(3) == 0
            ? new CancelAll(member) { Side = side, LockOut = Draw(3) == 0, By = by }
            : new Unlock(member) { By = by });

        int Draw(int choices) => _killSwitchRandom.Next(choices);
    }

    private Command OperatorCommand(RandomOrders symbol) => _random.Next(20) switch
    {
        0 => new HaltTrading(Pick(HaltReason.Volatility, HaltReason.Volatility, HaltReason.News)),
        < 7 => new ResumeTrading(),
        7 or 8 =>
            new RescheduleAuction(
                Pick(Enum.GetValues<ScheduledAuction>()),
                _time + TimeSpan.FromSeconds(Pick(3, 20, 400)),
                _random.Next(2) == 0),
        9 when _random.Next(3) == 0 => new SuspendAuction(Pick(Enum.GetValues<ScheduledAuction>())),
        10 when _random.Next(3) == 0 => new SupplyBands(symbol.NarrowBands()),
        11 => new DesignateVenue("ARCA"),
        12 or 16 => new SetShortSaleTest(On: _random.Next(3) > 0),
        < 16 => new ReportOfficialClose(symbol.NearPrice(), Pick(null, null, "ARCA")),
        _ => new ReviewTrade(_random.Next(1, 30)),
    };

    private void Add(Symbol? symbol, Command command) =>
        _lines.Add(new ScenarioLine(_lines.Count + 1, _date, _time, symbol, command));

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];
}
