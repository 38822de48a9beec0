using Microsoft.Extensions.Logging;
using Uncross.Cluster;
using Uncross.Web;

namespace Uncross.Cli;

/// <summary>A journal, the node on it, and that node's HTTP routes. A reset puts a new one in its place.</summary>
internal sealed partial class ServedVenue : IAsyncDisposable
{
    private const int ListingsAtOnce = 2000;
    private const int LooksBetweenLogs = 1000;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(5);

    private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ServeSettings _settings;
    private readonly ILoggerFactory _logs;
    private readonly DirectoryInfo? _scratch;
    private readonly ClockState _stored;
    private readonly NodeSettings _nodeSettings;
    private readonly double? _heldSpeed;

    /// <summary>Opens the journal, and checks that it suits the settings. No actor runs yet.</summary>
    public ServedVenue(ServeSettings settings, ILoggerFactory logs)
    {
        _settings = settings;
        _logs = logs;
        _scratch = settings.IsScratch ? Directory.CreateTempSubdirectory("uncross-scratch-") : null;
        try
        {
            var access = settings.Node.Seeds.Count > 0 ? JournalAccess.WriteShared : JournalAccess.WriteAlone;
            var journal = settings.Db ?? Path.Combine(_scratch?.FullName ?? NewJournal.Folder(), "serve.db");
            Database = JournalDatabase.Open(journal, access);
            _stored = ClockState.Read(new JournalReader(Database));
            ClockCheck.Require(settings.Node, _stored, Database);
            _nodeSettings = settings.Market.In(settings.Node, _stored, Database.Name);
        }
        catch
        {
            CloseJournal();
            throw;
        }

        // The clock stands still until the venue is ready, or the symbols would be listed at another time on each run.
        var mustRepeat = _stored.Setting is null && (settings.IsScratch || !settings.Market.IsEmpty);
        if (mustRepeat && _nodeSettings.Clock is { Start: not null, Speed: > 0 } running)
        {
            _heldSpeed = running.Speed;
            _nodeSettings = _nodeSettings with { Clock = running with { Speed = 0 } };
        }
    }

    public JournalDatabase Database { get; }

    public Node Node { get; private set; } = null!;

    public MemberServices Members { get; private set; } = null!;

    public NodeApi Api { get; private set; } = null!;

    /// <summary>A sentence for each flag that something has overridden. They are known once it is prepared.</summary>
    public List<string> UnusedFlags { get; private set; } = [];

    /// <param name="reset">Null unless the journal is a throwaway one.</param>
    public async Task StartAsync(RosterFile roster, Func<Task>? reset)
    {
        Node = await Node.StartAsync(_nodeSettings, Database, _logs);
        Members = new MemberServices(Node, Database, roster, _logs.CreateLogger("Uncross"))
        {
            Units = _settings.Members.Units,
        };
        Api = new NodeApi(Node, Members, _opened.Task, _logs, reset);
    }

    /// <summary>Waits for the cluster, lists the symbols, and plays all that is due by the clock's start.</summary>
    public async Task PrepareAsync(CancellationToken cancel)
    {
        for (var looks = 1; ; looks++)
        {
            var reason = Node.WhyNotReady ?? await WhyNotPreparedAsync(cancel);
            if (reason is null)
            {
                return;
            }

            if (looks % LooksBetweenLogs == 0)
            {
                LogWaiting(_logs.CreateLogger("Uncross"), reason);
            }

            await Task.Delay(LookEvery, cancel);
        }
    }

    /// <summary>Starts a clock that was held, and lets the API's callers in.</summary>
    public async Task OpenAsync(CancellationToken cancel)
    {
        if (_heldSpeed is { } speed)
        {
            await Node.Venue.SetClockAsync(null, null, speed, cancel);
        }

        _opened.SetResult();
    }

    public async ValueTask DisposeAsync()
    {
        if (Node is not null)
        {
            Api?.Dispose();
            Members?.Dispose();
            await Node.DisposeAsync();
        }

        CloseJournal();
    }

    [LoggerMessage(LogLevel.Information, "Waiting: {Reason:l}")]
    private static partial void LogWaiting(ILogger log, string reason);

    private void CloseJournal()
    {
        Database?.Dispose();
        _scratch?.Delete(recursive: true);
    }

    private async Task<string?> WhyNotPreparedAsync(CancellationToken cancel)
    {
        try
        {
            if (_nodeSettings.Seeds.Count > 0)
            {
                _settings.Market.RequireSameAsCluster(
                    _nodeSettings, ClockState.Read(Node.Venue.Journal), Database.Name);
            }

            if (!_settings.Market.IsEmpty)
            {
                await Node.Venue.CatchUpAsync(cancel);
            }

            await ListAsync(Node.Venue, cancel);
            UnusedFlags = await new UnusedFlags(_settings, _stored).FindAsync(Node.Venue, cancel);
            return null;
        }
        catch (VenueUnavailableException error)
        {
            return error.Message;
        }
        catch (JournalException error) when (error is not (JournalRefusedException or JournalDamagedException))
        {
            return error.Message;
        }
        catch (VenueException error)
        {
            throw new UsageException($"--symbols: {error.Message}");
        }
    }

    private async Task ListAsync(Venue venue, CancellationToken cancel)
    {
        var listed = await venue.FreshListingsAsync(cancel);

        // An option series can be listed only after its underlying.
        var unlisted = _settings.Symbols.Listings
            .Where(listing => !listed.Contains(listing.Symbol))
            .Where(listing => _settings.Market.Recording?.ListingOf(listing.Symbol) is null)
            .OrderBy(listing => listing.Listing.Underlying is not null);
        foreach (var some in unlisted.Chunk(ListingsAtOnce))
        {
            var commands = Array.ConvertAll(
                some, listing => new AddressedCommand(listing.Symbol, new ListSymbol(listing.Listing)));
            try
            {
                // The idempotency key makes nodes that start together with one file list each symbol once.
                await venue.SubmitAsync(commands, "symbols", cancel);
            }
            catch (KeyReusedException)
            {
                await venue.SubmitAsync(commands, null, cancel);
            }
        }
    }
}
