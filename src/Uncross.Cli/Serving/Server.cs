using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Serilog.Events;
using Uncross.Cluster;
using Uncross.Web;

namespace Uncross.Cli;

/// <summary>
/// A node from its start to its stop. Its listeners close first, so that what they took is answered before it leaves.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "RunAsync closes all that it opens.")]
internal sealed partial class Server(ServeSettings settings)
{
    private static readonly TimeSpan RebindWithin = TimeSpan.FromSeconds(10);

    // A reset replaces both of these.
    private ServedVenue _venue = null!;
    private MemberPorts _ports = null!;
    private ILogger _log = null!;

    /// <summary>
    /// Runs from when the node is ready until it is told to stop, and anew after a reset. It is given the node and its
    /// HTTP address.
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
        using var recording = settings.Market.Recording;
        _log = logs.CreateLogger("Uncross");
        using var reloader = new RosterReloader(settings.Members, _log);
        await using var resets = new Resets(settings, reloader.Roster, logs);
        _venue = new ServedVenue(settings, logs);
        try
        {
            await ListenAsync(reloader.Roster, resets, logs, stop);
            return await LeaveAsync(stop);
        }
        finally
        {
            await _venue.DisposeAsync();
        }
    }

    [LoggerMessage(LogLevel.Information, "Serving {Address:l} on {Journal}, with {Symbols} symbols, at {Clock:l}")]
    private static partial void LogServing(ILogger log, Uri address, string journal, int symbols, Moment? clock);

    [LoggerMessage(LogLevel.Warning, "Not listed: {Row}")]
    private static partial void LogSkipped(ILogger log, InputError row);

    [LoggerMessage(LogLevel.Information, "Playing {File}, whose commands run from {Begins} to {Ends}")]
    private static partial void LogPlaying(ILogger log, string file, Moment begins, Moment ends);

    [LoggerMessage(LogLevel.Warning, "{Note}")]
    private static partial void LogNote(ILogger log, string note);

    [LoggerMessage(LogLevel.Information, "Reset in {Milliseconds} ms. The journal is now {Journal}")]
    private static partial void LogReset(ILogger log, long milliseconds, string journal);

    [LoggerMessage(LogLevel.Information, "Stopping")]
    private static partial void LogStopping(ILogger log);

    [LoggerMessage(LogLevel.Critical, "This node was put out of the cluster, or lost its majority. Start it again")]
    private static partial void LogRemovedFromCluster(ILogger log);

    private async Task ListenAsync(RosterFile roster, Resets resets, ILoggerFactory logs, CancellationToken stop)
    {
        // The ports are bound first, so that one in use stops the start before any actor runs or a cluster is joined.
        var members = settings.Members;
        using var httpSocket = WebServer.Bind(settings.Http);
        _ports = new MemberPorts(members, _log);
        var building = Task.Run(
            () => WebServer.Build(httpSocket, settings.Node.CommandTimeout, logs, members.Tls), CancellationToken.None);
        try
        {
            using var readyFile = new ReadyFile(settings.ReadyFile);
            await _venue.StartAsync(roster, resets.Ask);
            MemberPorts.WarnIfExposed("HTTP", settings.Http, members, _log);
            _ports.LogAddresses();
            var web = await building;
            await Task.WhenAll(Task.Run(_venue.Api.WarmUpAsync, CancellationToken.None), web.StartAsync(_venue.Api));
            await OpenAsync(web, httpSocket, readyFile, stop);
            while (true)
            {
                await ResetAsync(await ServeAsync(web, resets, stop), web, resets, stop);
            }
        }
        catch (OperationCanceledException)
            when (stop.IsCancellationRequested || _venue.Node.Stopped.IsCancellationRequested)
        {
            LogStopping(_log);
        }
        finally
        {
            resets.Refuse();
            await _ports.DisposeAsync();
            await (await building).DisposeAsync();
        }
    }

    private async Task OpenAsync(WebServer web, Socket httpSocket, ReadyFile readyFile, CancellationToken stop)
    {
        var node = _venue.Node;
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, node.Stopped);
        settings.Symbols.Skipped.ToList().ForEach(row => LogSkipped(_log, row));
        settings.Market.Notes.ToList().ForEach(note => LogNote(_log, note));
        if (settings.Market.Recording is { File: var played } recording)
        {
            LogPlaying(_log, played.File.Name, recording.Begins, played.Ends);
        }

        await _venue.PrepareAsync(ending.Token);
        _venue.UnusedFlags.ForEach(note => LogNote(_log, note));
        await _ports.OpenAsync(_venue.Members);
        await _venue.OpenAsync(ending.Token);
        LogServing(_log, web.Address, _venue.Database.Name, node.Venue.Listings.Count, node.Time);
        readyFile.Write(_ports.Addresses.Prepend(("http", httpSocket.LocalEndPoint!)));
    }

    /// <summary>Returns a request for a reset, and is cancelled when the node is to stop.</summary>
    private async Task<TaskCompletionSource> ServeAsync(WebServer web, Resets resets, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop, _venue.Node.Stopped);
        var request = resets.NextAsync(ending.Token);
        var extra = WhileServing?.Invoke(_venue.Node, web.Address, ending.Token) ?? Task.CompletedTask;
        if (await Task.WhenAny(request, extra) == extra)
        {
            await extra;
        }

        await ((Task)request).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ending.CancelAsync();
        await extra.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await request;
    }

    private async Task ResetAsync(TaskCompletionSource request, WebServer web, Resets resets, CancellationToken stop)
    {
        try
        {
            var took = Stopwatch.StartNew();
            var spare = await resets.TakeSpareAsync(stop);
            var addresses = _ports.Bound;
            resets.Retire(_venue, _ports.DisposeAsync().AsTask());

            // The old feed must have fallen silent before the new one starts again from 1.
            await _ports.StopFeedAsync();
            _venue = spare;
            web.SwitchTo(spare.Api);
            _ports = await RebindAsync(addresses, stop);
            await _ports.OpenAsync(spare.Members);
            await spare.OpenAsync(stop);
            LogReset(_log, took.ElapsedMilliseconds, spare.Database.Name);
            request.SetResult();
        }
        catch
        {
            request.SetException(Resets.Stopping());
            throw;
        }
    }

    // The old ports let go of their addresses at once, but end only when their members have hung up.
    private async Task<MemberPorts> RebindAsync(MemberSettings addresses, CancellationToken stop)
    {
        var waited = Stopwatch.StartNew();
        while (_ports.Addresses.Any(port => IsTaken(port.Address)) && waited.Elapsed < RebindWithin)
        {
            await Task.Delay(1, stop);
        }

        return new MemberPorts(addresses, _log);

        static bool IsTaken(EndPoint address)
        {
            using var trial = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                trial.Bind(address);
                return false;
            }
            catch (SocketException)
            {
                return true;
            }
        }
    }

    private async Task<int> LeaveAsync(CancellationToken stop)
    {
        if (_venue.Node.Failure is { } failure)
        {
            throw failure;
        }

        if (!stop.IsCancellationRequested)
        {
            LogRemovedFromCluster(_log);
            return Exit.Failed;
        }

        await _venue.Node.LeaveAsync();
        return Exit.Done;
    }
}
