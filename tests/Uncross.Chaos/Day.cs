using System.Net;

namespace Uncross.Chaos;

/// <summary>
/// The trading day that the faults fall on: its symbols, what the operator does, and what must happen once.
/// </summary>
internal sealed class Day(Rig rig, History history, Random random, CancellationToken cancel)
{
    private const string Paused = "S00";
    private const string Elsewhere = "FAR";
    private const string Series = "S00CALL";

    public static IReadOnlyList<string> Stocks { get; } =
    [
        .. Enumerable.Range(0, 24).Select(number => $"S{number:00}"),
    ];

    /// <summary>
    /// The open, the Market Close cut-off, the start of the volatility close's window, and the close.
    /// </summary>
    public static IReadOnlyList<TimeOnly> Bells { get; } = [new(9, 30), new(15, 35), new(15, 50), new(16, 0)];

    public static IReadOnlyList<string> Traded { get; } = [.. Stocks, Series];

    /// <summary>Those that are halted and resumed all day.</summary>
    public IReadOnlyList<Underlying> BusyUnderlyings { get; } = Underlyings("BUSY", 3);

    /// <summary>Those that only <see cref="WakeFault"/> writes to.</summary>
    public IReadOnlyList<Underlying> QuietUnderlyings { get; } = Underlyings("QUIET", 7);

    public string Listings => string.Join('\n', [
        .. Stocks.Select(symbol => $$"""{"type":"list","symbol":"{{symbol}}","previousClose":20,"tier":1}"""),
        $$"""{"type":"list","symbol":"{{Elsewhere}}","listing":"NASDAQ","previousClose":20}""",
        $$"""{"type":"list","symbol":"{{Series}}","kind":"option","underlying":"{{Paused}}"}""",
        .. BusyUnderlyings.Concat(QuietUnderlyings).SelectMany(underlying => underlying.Listings),
    ]);

    public static IReadOnlyList<Milestone> Milestones { get; } =
    [
        .. Stocks.Select(symbol => new Milestone(symbol, "auction", "open")),
        .. Stocks.Select(symbol => new Milestone(symbol, "auction", symbol == Paused ? "volatilityClose" : "close")),
        .. Stocks.Select(symbol => new Milestone(symbol, "official", "close")),
        new(Elsewhere, "marketCloseSize"),
        new(Elsewhere, "trade", "marketClose"),
        new(Series, "phase", "halted"),
    ];

    public Task BeginAsync() => Task.WhenAll(MarketCloseOrderAsync("buy"), MarketCloseOrderAsync("sell"));

    /// <summary>Leaves the clock running, two to four seconds short of the bell.</summary>
    public async Task ApproachAsync(TimeOnly bell)
    {
        if (bell == Bells[^1])
        {
            await MoveClockAsync(bell.AddMinutes(-3));
            await OperateAsync([], $$"""{"type":"halt","symbol":"{{Paused}}"}""");
        }

        await MoveClockAsync(bell.Add(TimeSpan.FromMilliseconds(-random.Next(2000, 4000))));
    }

    public async Task CloseAsync()
    {
        await MoveClockAsync(new(16, 30));
        await OperateAsync([], $$"""{"type":"officialClose","symbol":"{{Elsewhere}}","price":20.5}""");
    }

    public Task EndAsync() => MoveClockAsync(new(20, 30));

    /// <summary>The seconds until orders that are sent now are acknowledged, on any node.</summary>
    public async Task<double> TimeUntilTradingAsync()
    {
        var start = history.Now;
        var bids = BusyUnderlyings.Select(underlying => underlying.BidAsync(NewRecorder()));
        await rig.SuperviseAsync("trading to come back", Task.WhenAll(bids), cancel);
        return (history.Now - start).TotalSeconds;
    }

    private static List<Underlying> Underlyings(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => new Underlying($"{prefix}{number}"))];

    private Recorder NewRecorder() => new(history, rig, Random.Shared, cancel);

    private Task MarketCloseOrderAsync(string side) => OperateAsync(
        [new(Elsewhere, "HOUSE", side, "order")],
        $$"""{"type":"order","symbol":"{{Elsewhere}}","id":"{{side}}","side":"{{side}}","qty":100,"""
        + """ "price":"market","tif":"close"}""");

    private Task OperateAsync(CommandId[] commands, string body) =>
        rig.SuperviseAsync($"an answer to {body}", NewRecorder().SubmitAsync(commands, body, key: body), cancel);

    // A conflict means that an earlier try got through, and the clock has run on.
    private Task MoveClockAsync(TimeOnly time) => Wait.UntilAsync($"the clock to move to {time}", async () =>
    {
        await rig.HealAsync(cancel);
        var move = new HttpCall("/v1/clock", $$"""{"time":"{{time:HH:mm:ss.fff}}"}""");
        var answer = await rig.SendAsync(rig.AnyRunning(Random.Shared), move);
        return answer.Status is HttpStatusCode.OK or HttpStatusCode.Conflict;
    }, cancel);
}
