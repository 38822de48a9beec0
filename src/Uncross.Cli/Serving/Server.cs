using Microsoft.Extensions.Logging;
using Serilog.Events;
using Uncross.Cluster;
using Uncross.Web;

namespace Uncross.Cli;

/// <summary>
/// A node from its start to its stop. Its listeners close first, so that what they took is answered before it leaves.
/// </summary>
internal sealed partial class Server(ServeSettings settings)
{
    private const int ListingsAtOnce = 2000;
    private const int LooksBetweenLogs = 200;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(25);

    /// <summary>
    /// Runs from when the node is ready until it is told to stop. It is given the node and its HTTP address.
    /// </summary>
    public Func<Node, Uri, CancellationToken, Task>? WhileServing { get; init; }

    public async Task<int> RunAsync(CancellationToken stop)
    {
        var libraries = settings.LogLevel switch
        {
            <= LogEventLevel.Debug => LogEventLevel.Information,
            < LogEventLevel.Error => LogEventLevel.Warning,
            _ => settings.LogLevel,
        };
        using var logs = Logs.Create(settings.LogLevel, libraries, settings.LogFormat);
        var log = logs.CreateLogger("Uncross");
        var access = settings.Node.Seeds.Count > 0 ? JournalAccess.WriteShared : JournalAccess.WriteAlone;
        using var database = JournalDatabase.Open(settings.Db ?? Path.Combine(NewJournal.Folder(), "serve.db"), access);
        ClockCheck.Require(settings.Node, database);

        // The ports are bound first, so that one in use stops the start before any actor runs or a cluster is joined.
        var members = settings.Members;
        using var httpSocket = WebServer.Bind(settings.Http);
        using var reloader = new RosterReloader(members, log);
        await using var ports = new MemberPorts(members, log);
        await using var node = await Node.StartAsync(settings.Node, database, logs);
        using var services = new MemberServices(node, database, reloader.Roster, log);
        var opened = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        MemberPorts.WarnIfExposed("HTTP", settings.Http, members, log);
        ports.LogAddresses();

        // The ports are closed here, before the node. Above they are closed only if the node fails to start.
        await using (var web = await WebServer.StartAsync(
            httpSocket, node, opened.Task, logs, services, members.Tls))
        await using (ports)
        {
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, node.Stopped);
            try
            {
                await OpenAsync(node, log, ending.Token);
                ports.Open(services);
                opened.SetResult();
                LogServing(log, web.Address, database.Name, node.Venue.Listings.Count, node.Time);
                if (WhileServing is not null)
                {
                    await WhileServing(node, web.Address, ending.Token);
                }

                await Task.Delay(Timeout.Infinite, ending.Token);
            }
            catch (OperationCanceledException) when (ending.IsCancellationRequested)
            {
                LogStopping(log);
            }
        }

        if (node.Failure is { } failure)
        {
            throw failure;
        }

        if (!stop.IsCancellationRequested)
        {
            LogRemovedFromCluster(log);
            return Exit.Failed;
        }

        await node.LeaveAsync();
        return Exit.Done;
    }

    private static async Task ListAsync(
        Venue venue, IEnumerable<(Symbol Symbol, Listing Listing)> listings, CancellationToken cancel)
    {
        var listed = await venue.FreshListingsAsync(cancel);

        // An option series can be listed only after its underlying.
        var unlisted = listings
            .Where(listing => !listed.Contains(listing.Symbol))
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

    [LoggerMessage(LogLevel.Information, "Serving {Address:l} on {Journal}, with {Symbols} symbols, at {Clock:l}")]
    private static partial void LogServing(ILogger log, Uri address, string journal, int symbols, Moment? clock);

    [LoggerMessage(LogLevel.Information, "Waiting: {Reason:l}")]
    private static partial void LogWaiting(ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "Not listed: {Row}")]
    private static partial void LogSkipped(ILogger log, InputError row);

    [LoggerMessage(LogLevel.Information, "Stopping")]
    private static partial void LogStopping(ILogger log);

    [LoggerMessage(LogLevel.Critical, "This node was put out of the cluster, or lost its majority. Start it again")]
    private static partial void LogRemovedFromCluster(ILogger log);

    private async Task OpenAsync(Node node, ILogger log, CancellationToken cancel)
    {
        settings.Symbols.Skipped.ToList().ForEach(row => LogSkipped(log, row));
        for (var looks = 1; ; looks++)
        {
            var reason = node.WhyNotReady;
            try
            {
                if (reason is null)
                {
                    await ListAsync(node.Venue, settings.Symbols.Listings, cancel);
                    return;
                }
            }
            catch (VenueUnavailableException error)
            {
                reason = error.Message;
            }
            catch (VenueException error)
            {
                throw new UsageException($"--symbols: {error.Message}");
            }

            if (looks % LooksBetweenLogs == 0)
            {
                LogWaiting(log, reason);
            }

            await Task.Delay(LookEvery, cancel);
        }
    }
}
