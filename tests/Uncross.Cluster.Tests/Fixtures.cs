using System.Text;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Source = Uncross.Journal.ClockSetting.Types.Source;

namespace Uncross.Cluster.Tests;

internal static class Fixtures
{
    public static DateOnly Friday { get; } = new(2017, 12, 1);

    public static Symbol Acme { get; } = new("ACME");

    public static Command ListAt20 { get; } = new ListSymbol(new Listing { PreviousClose = Price.Of(20) });

    public static Moment At(string time) => new(Friday, Times.Read(time));

    public static Command Order(string id, Side side = Side.Buy, int qty = 100, TimeInForce tif = TimeInForce.Day) =>
        new EnterOrder(new OrderKey("FIRM1", id), new OrderTerms(side, qty) { Limit = Price.Of(20), Tif = tif });

    public static ClockReading Stopped(string time, params Outage[] outages) =>
        new(1, Source.Simulated, At(time), 0, VenueRules.Default.Start(Friday), outages);

    public static Announcement Announced(string time, double speed = 0, long version = 1) => new()
    {
        Version = version,
        Setting = new ClockSetting { Source = Source.Simulated, Now = At(time), Speed = speed },
        Day = Inputs.Encode(VenueRules.Default.Start(Friday)),
    };

    public static Submit Batch(ulong sender, long number, string? key, params Command[] commands) =>
        new() { Sender = sender, Number = number, Requests = { Submission.RequestOf(commands, key) } };

    public static Task<Outcome> SendAsync(this Venue venue, string json, string? key = null) =>
        venue.SubmitAsync(
            CommandBatch.Read(Encoding.UTF8.GetBytes(json), VenueRules.Default, "HOUSE"), key, CancellationToken.None);

    public static async Task<Node> ReadyNodeAsync(JournalDatabase database, NodeSettings settings, LogLines? log = null)
    {
        var patient = settings with { CommandTimeout = TimeSpan.FromMinutes(2) };
        var node = await Node.StartAsync(patient, database, log ?? (ILoggerFactory)NullLoggerFactory.Instance);
        await Wait.UntilAsync("the node to be ready", () => node.WhyNotReady is null);
        return node;
    }
}
