using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Uncross.Boe;
using Uncross.Fix;
using Uncross.Pitch;

namespace Uncross.Cli;

/// <summary>
/// A node's listeners besides HTTP. They bind at once, so that a port in use stops the start, and answer later.
/// </summary>
internal sealed partial class MemberPorts(MemberSettings settings, ILogger log) : IAsyncDisposable
{
    private readonly Port? _fix = Bind("fix", "FIX", settings.Fix, settings, log);
    private readonly Port? _boe = Bind("boe", "BOE", settings.Boe, settings, log);
    private readonly Port? _pitch = Bind("pitch", "PITCH", settings.Pitch, settings, log);
    private readonly Port? _gapProxy = Bind("gap-proxy", "The gap proxy", settings.Feed?.GapProxy, settings, log);
    private readonly List<Port> _spinServers = BindSpinServers(settings, log);
    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _running = [];
    private readonly CancellationTokenSource _stoppingFeed = new();
    private SequencedFeed? _feed;
    private Task _publishing = Task.CompletedTask;

    /// <summary>The settings with which to listen on these very addresses again.</summary>
    public MemberSettings Bound => settings with
    {
        Fix = _fix?.Address,
        Boe = _boe?.Address,
        Pitch = _pitch?.Address,
        Feed = settings.Feed is { } feed
            ? feed with { GapProxy = _gapProxy?.Address, SpinServers = _spinServers.ConvertAll(port => port.Address) }
            : null,
    };

    /// <summary>Each address in use, under the name of its flag.</summary>
    public IEnumerable<(string Protocol, EndPoint Address)> Addresses =>
        Ports.Select(port => (port.Flag, (EndPoint)port.Address));

    private IEnumerable<Port> Ports => new[] { _fix, _boe, _pitch, _gapProxy }.OfType<Port>().Concat(_spinServers);

    public static void WarnIfExposed(string protocol, IPEndPoint address, MemberSettings settings, ILogger log)
    {
        if (settings.Tls is null && !IPAddress.IsLoopback(address.Address))
        {
            LogNoTls(log, protocol, address);
        }
    }

    public void LogAddresses()
    {
        foreach (var port in Ports)
        {
            LogListening(log, port.Title, port.Address);
            WarnIfExposed(port.Title, port.Address, settings, log);
        }
    }

    public async Task OpenAsync(MemberServices members)
    {
        members.Sessions.CreateTables();
        Run("cancel on disconnect", members.Sessions.WatchAsync);
        Run("the day's limits", members.WatchDayLimitsAsync);
        _fix?.Listener.Start(new FixGateway(members, log).ServeAsync);
        _boe?.Listener.Start(new BoeGateway(members, log).ServeAsync);
        if (_pitch is not null)
        {
            var feed = new LiveFeed(members.Venue.Journal, members.Symbols, log);
            _pitch.Listener.Start(feed.ServeAsync);
            Run("PITCH", feed.RunAsync);
        }

        if (settings.Feed is { Settings: var sequenced })
        {
            _feed = new SequencedFeed(members, sequenced, log);
            Run("the feed", _ => _feed.RunAsync(_stoppingFeed.Token));
            _publishing = _running[^1];

            // So the feed tells of every order that the node takes, and a first spin has an image.
            await _feed.Settled;
            _gapProxy?.Listener.Start(_feed.GapProxy());
            foreach (var (index, port) in _spinServers.Index())
            {
                port.Listener.Start(_feed.SpinServer((byte)(index + 1)));
            }
        }
    }

    public async Task StopFeedAsync()
    {
        await _stoppingFeed.CancelAsync();
        await _publishing;
    }

    /// <summary>Sessions get their last answers and a Logout first.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_stopping.IsCancellationRequested)
        {
            return;
        }

        await Task.WhenAll(Ports.Select(port => port.Listener.DisposeAsync().AsTask()));
        await _stopping.CancelAsync();
        await StopFeedAsync();
        await Task.WhenAll(_running);
        _feed?.Dispose();
    }

    private static List<Port> BindSpinServers(MemberSettings settings, ILogger log) =>
    [
        .. from server in (settings.Feed?.SpinServers ?? []).Index()
           let unit = server.Index + 1
           select Bind(unit == 1 ? "spin" : $"spin-{unit}", $"Unit {unit}'s spin server", server.Item, settings, log)!,
    ];

    private static Port? Bind(string flag, string title, IPEndPoint? address, MemberSettings settings, ILogger log)
    {
        if (address is null)
        {
            return null;
        }

        try
        {
            return new Port(flag, title, new Listener(address, settings.Tls, log));
        }
        catch (SocketException error)
        {
            throw new IOException($"{title} cannot listen on {address}: {error.Message}", error);
        }
    }

    [LoggerMessage(LogLevel.Information, "{Protocol:l} is on {Address:l}")]
    private static partial void LogListening(ILogger log, string protocol, IPEndPoint address);

    [LoggerMessage(
        LogLevel.Warning,
        "{Protocol:l} on {Address:l} has no TLS. Give --tls-certificate and --tls-key, "
        + "unless a proxy or the network protects it")]
    private static partial void LogNoTls(ILogger log, string protocol, IPEndPoint address);

    [LoggerMessage(LogLevel.Critical, "Part of {Protocol:l} has failed. Restart this node")]
    private static partial void LogFailed(ILogger log, Exception error, string protocol);

    private void Run(string protocol, Func<CancellationToken, Task> work) => _running.Add(Task.Run(async () =>
    {
        try
        {
            await work(_stopping.Token);
        }
        catch (Exception error) when (!_stopping.IsCancellationRequested)
        {
            LogFailed(log, error, protocol);
        }
        catch (OperationCanceledException)
        {
            // The node is stopping.
        }
    }));

    /// <param name="Flag">Its name in the ready file.</param>
    /// <param name="Title">Its name at the start of a sentence.</param>
    private sealed record Port(string Flag, string Title, Listener Listener)
    {
        public IPEndPoint Address => Listener.Address;
    }
}
