using Input = Uncross.Market.Command;

namespace Uncross.Simulation;

/// <summary>A seeded, invented trading day with every kind of auction, paced to take under three minutes.</summary>
public static class DemoDay
{
    public static readonly Moment Start = new(new DateOnly(2017, 12, 1), TimeOfDay.At(9, 25));

    /// <summary>
    /// The clock's speed from each time on. It slows where something is about to happen, and stops after the close.
    /// </summary>
    public static readonly IReadOnlyList<(TimeOfDay From, int Speed)> Pace =
    [
        (Start.Time, 20), (TimeOfDay.At(9, 31), 60), (TimeOfDay.At(10, 12), 450), (TimeOfDay.At(15, 10), 120),
        (TimeOfDay.At(15, 48), 30), (TimeOfDay.At(16, 3), 0),
    ];

    private const int CommandsEachSecond = 10;
    private const string Call = "BOLT171215C00042000";

    public static IReadOnlyList<(Symbol Symbol, Listing Listing)> Listings { get; } =
    [
        (new("ACME"), new() { PreviousClose = Price.Of(20), Tier = 1 }),
        (new("BOLT"), new() { PreviousClose = Price.Of(40), Tier = 1 }),
        (new("DUSK"), new() { Kind = SecurityKind.Etp, PreviousClose = Price.Of(60), Tier = 1 }),
        (new("FARM"), new() { Venue = "NYSE", PreviousClose = Price.Of(80), Tier = 1 }),
        (new("GRID"), new() { Venue = "NASDAQ", PreviousClose = Price.Of(33), Tier = 2 }),
        (new("NOVA"), new() { IssuePrice = Price.Of(15), Tier = 2 }),
        (new("ORCA"), new() { PreviousClose = Price.Of(12), Tier = 2 }),
        (new(Call), new() { Kind = SecurityKind.Option, Underlying = new("BOLT") }),
    ];

    /// <summary>In order of time.</summary>
    public static List<(TimeOfDay Time, Symbol Symbol, Input Command)> Script(int seed)
    {
        var random = new Random(seed);
        var crowds = Listings.ToDictionary(
            listed => listed.Symbol.Name, listed => new Crowd(random, listed.Symbol, listed.Listing));
        var plot = new Queue<(TimeOfDay Time, string Symbol, Func<Crowd, Input[]> Act)>(
            Plot().OrderBy(scene => scene.Time));
        var script = new List<(TimeOfDay, Symbol, Input)>();
        for (var time = Start.Time; SpeedAt(time) > 0; time += TimeSpan.FromSeconds(SpeedAt(time)) / CommandsEachSecond)
        {
            while (plot.TryPeek(out var scene) && scene.Time <= time)
            {
                var crowd = crowds[plot.Dequeue().Symbol];
                script.AddRange(scene.Act(crowd).Select(command => (time, crowd.Symbol, command)));
            }

            script.AddRange(
                crowds.Values.SelectMany(crowd => crowd.Act(time).Select(command => (time, crowd.Symbol, command))));
        }

        return script;
    }

    public static int SpeedAt(TimeOfDay time) => Pace.Last(pace => pace.From <= time).Speed;

    private static IEnumerable<(TimeOfDay Time, string Symbol, Func<Crowd, Input[]> Act)> Plot() =>
    [
        (Start.Time, "NOVA", crowd => crowd.Jump(18)),
        (TimeOfDay.At(9, 32), "NOVA", _ => [new ResumeTrading()]),
        (TimeOfDay.At(9, 50), Call, crowd => [crowd.StopOrder("stop", Side.Buy, 20, percentAbove: 50)]),

        // Far more than is on offer inside the band: a Limit State, a pause, and a price that needs a wider collar.
        (TimeOfDay.At(9, 54), "BOLT", crowd => [.. crowd.Jump(13), crowd.Order("rush", Side.Buy, 40_000)]),
        (TimeOfDay.At(9, 56), Call, crowd => crowd.Jump(150)),
        (TimeOfDay.At(10, 6), "BOLT", _ => [new CancelOrder(Crowd.KeyOf("rush"))]),
        (TimeOfDay.At(12, 0), "ORCA", crowd => [new HaltTrading(HaltReason.News), .. crowd.Jump(-15)]),
        (TimeOfDay.At(12, 40), "ORCA", _ => [new ResumeTrading()]),
        (TimeOfDay.At(15, 52), "DUSK", crowd => [new HaltTrading(), .. crowd.Jump(-2)]),
        (TimeOfDay.At(16, 1), "FARM", crowd => [new ReportOfficialClose(crowd.Fair)]),
        (TimeOfDay.At(16, 1), "GRID", crowd => [new ReportOfficialClose(crowd.Fair)]),
    ];
}
