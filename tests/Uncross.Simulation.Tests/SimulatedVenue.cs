using System.Text;
using Microsoft.Extensions.Logging.Abstractions;

namespace Uncross.Simulation.Tests;

/// <summary>A real node on SQLite in this process, with a served file, perhaps a crowd, and a stopped clock.</summary>
internal sealed class SimulatedVenue : IAsyncDisposable
{
    public const string Friday = """{"type":"day","date":"2017-12-01"}""";

    private readonly Scratch _scratch = new();
    private readonly Recording _recording;
    private Node? _node;

    public SimulatedVenue(string scenario, long? seed = null, string settings = "{}")
        : this(Scenario.Parse(scenario), seed, settings)
    {
    }

    public SimulatedVenue(IEnumerable<ScenarioLine> lines, long? seed = null, string settings = "{}")
    {
        using var plan = PlaybackPlan.Read(lines);
        _recording = new Recording(plan, "test");
        Database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var crowd = CrowdFile.Read(InputFile.FromText("settings", settings));
        Settings = new NodeSettings(VenueRules.Default, ClockPlan.Simulated(_recording.Begins, 0))
        {
            Recording = _recording,
            Crowd = seed is null ? null : new Crowd(seed.Value, crowd, plan.BusySymbols),
            CommandTimeout = TimeSpan.FromMinutes(2),
        };
    }

    public JournalDatabase Database { get; }

    public NodeSettings Settings { get; set; }

    public Venue Venue => _node!.Venue;

    public static Moment At(string time) => new(new DateOnly(2017, 12, 1), Times.Read(time));

    public static async Task<Node> StartAsync(NodeSettings settings, JournalDatabase database)
    {
        var node = await Node.StartAsync(settings, database, NullLoggerFactory.Instance);
        await Wait.UntilAsync("the node to be ready", () => node.WhyNotReady is null);
        return node;
    }

    /// <summary>So many moments between those two, in order, and then the second.</summary>
    public static List<Moment> Steps(Random random, int count, Moment from, Moment to)
    {
        var dates = new[] { from.Date, to.Date };
        var moments = Enumerable.Range(0, count).Select(_ => new Moment(
            dates[random.Next(2)],
            new TimeOfDay(random.NextInt64(TimeOfDay.At(7, 0).Nanoseconds, TimeOfDay.At(17, 0).Nanoseconds))));
        return [.. moments.Where(moment => moment > from && moment < to).Order(), to];
    }

    public Task MoveAsync(string time) => MoveAsync(At(time));

    /// <summary>Starts the node first, if it is not running.</summary>
    public async Task MoveAsync(Moment moment)
    {
        _node ??= await StartAsync(Settings, Database);
        await Venue.SetClockAsync(moment.Date, moment.Time, null, default);
    }

    public async Task StopAsync()
    {
        await (_node?.DisposeAsync() ?? default);
        _node = null;
    }

    /// <summary>Apostrophes stand for quotation marks.</summary>
    public Task<Outcome> SendAsync(string json) => Venue.SubmitAsync(
        CommandBatch.Read(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), VenueRules.Default, "FIRM1"), null, default);

    public Task<SymbolStatus> StatusAsync(string symbol) => Venue.StatusAsync(new Symbol(symbol), default);

    public SymbolJournal JournalOf(string symbol) => new JournalReader(Database).Of(new Symbol(symbol));

    public List<TEvent> EventsOf<TEvent>(string symbol) =>
        [.. Timeline.Merge([JournalOf(symbol)]).Select(found => found.Event.Event).OfType<TEvent>()];

    public async Task<string> MetricsAsync()
    {
        using var text = new MemoryStream();
        await _node!.WriteMetricsAsync(text, default);
        return Encoding.UTF8.GetString(text.ToArray());
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Database.Dispose();
        _recording.Dispose();
        _scratch.Dispose();
    }
}
