using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>
/// A stock and an option series on it. The stock gets only resting bids, so its book only grows. It is listed
/// elsewhere, so that a quote and a print end a halt at once, with no quote-only period.
/// </summary>
internal sealed class Underlying(string symbol)
{
    private const string Member = "BIDDER";
    private const string Venue = "NASDAQ";

    private int _requests;
    private Halt? _halt;

    public string Symbol => symbol;

    public string Series => $"{symbol}CALL";

    public IEnumerable<string> Listings =>
    [
        JsonSerializer.Serialize(new { type = "list", symbol, listing = Venue, previousClose = 20 }),
        JsonSerializer.Serialize(new { type = "list", symbol = Series, kind = "option", underlying = symbol }),
    ];

    public Task BidAsync(Recorder recorder)
    {
        var number = Interlocked.Increment(ref _requests);
        var id = $"bid{number}";
        var price = 19.90m - (number % 7 * 0.01m);

        // Size and price vary, so that a book with the wrong orders differs from the right one.
        var qty = 100 + number;
        var bid = new { type = "order", symbol, member = Member, id, side = "buy", qty, price, tif = "gtx" };
        return SubmitAsync(recorder, [new(symbol, Member, id, "order")], bid);
    }

    /// <summary>Sends the series a buy and a sell that trade unless it is halted.</summary>
    public Task CrossSeriesAsync(Recorder recorder)
    {
        var number = Interlocked.Increment(ref _requests);
        var orders = new[] { Order("buy"), Order("sell") };
        var ids = Array.ConvertAll(orders, order => new CommandId(Series, Member, order.Id, "order"));
        return SubmitAsync(recorder, ids, orders);

        SeriesOrder Order(string side) => new("order", Series, Member, $"{side}{number}", side, Qty: 1, Price: 20);
    }

    public async Task HaltAsync(Recorder recorder)
    {
        if (await SubmitAsync(recorder, [], new { type = "halt", symbol, reason = "news" }) is not { } answer)
        {
            return;
        }

        if (JsonElement.Parse(answer).EnumerateArray().Any(happened => happened.Text("type") == "rejected"))
        {
            recorder.History.Complaints.Enqueue($"the halt of {symbol} was answered {answer}");
            return;
        }

        _halt = new Halt(Series, recorder.History.Now);
        recorder.History.Halts.Enqueue(_halt);
    }

    public Task ResumeAsync(Recorder recorder)
    {
        _halt?.ResumeSent = recorder.History.Now;
        _halt = null;
        object[] reopening =
        [
            new { type = "resume", symbol },
            new { type = "quote", symbol, venue = Venue, bid = 19.99m, ask = 20.01m },
            new { type = "print", symbol, venue = Venue, price = 20, qty = 100 },
        ];
        return SubmitAsync(recorder, [], reopening);
    }

    private Task<string?> SubmitAsync(Recorder recorder, CommandId[] commands, object body)
    {
        var key = $"{symbol}-{Interlocked.Increment(ref _requests)}";
        return recorder.SubmitAsync(commands, JsonSerializer.Serialize(body, JsonSerializerOptions.Web), key);
    }

    private sealed record SeriesOrder(
        string Type, string Symbol, string Member, string Id, string Side, int Qty, decimal Price);
}
