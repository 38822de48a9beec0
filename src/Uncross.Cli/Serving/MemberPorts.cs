using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using Uncross.Boe;
using Uncross.Fix;
using Uncross.Pitch;

namespace Uncross.Cli;

/// <summary>
/// A node's FIX, BOE and PITCH ports. They bind at once, so that a port in use stops the start, and answer later.
/// </summary>
internal sealed partial class MemberPorts(MemberSettings settings, ILogger log) : IAsyncDisposable
{
    private readonly Listener? _fix = Bind("FIX", settings.Fix, settings, log);
    private readonly Listener? _boe = Bind("BOE", settings.Boe, settings, log);
    private readonly Listener? _pitch = Bind("PITCH", settings.Pitch, settings, log);
    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _running = [];

    /// <summary>The settings with which to listen on these very addresses again.</summary>
    public MemberSettings Bound => settings with { Fix = _fix?.Address, Boe = _boe?.Address, Pitch = _pitch?.Address };

    /// <summary>Each address in use, under the name of its flag.</summary>
    public IEnumerable<(string Protocol, EndPoint Address)> Addresses =>
        from port in new (string Protocol, Listener? Listener)[] { ("fix", _fix), ("boe", _boe), ("pitch", _pitch) }
        where port.Listener is not null
        select (port.Protocol, (EndPoint)port.Listener!.Address);

    public static void WarnIfExposed(string protocol, IPEndPoint address, MemberSettings settings, ILogger log)
    {
        if (settings.Tls is null && !IPAddress.IsLoopback(address.Address))
        {
            LogNoTls(log, protocol, address);
        }
    }

    public void LogAddresses()
    {
        LogAddress("FIX", _fix);
        LogAddress("BOE", _boe);
        LogAddress("PITCH", _pitch);

        void LogAddress(string protocol, Listener? listener)
        {
            if (listener is not null)
            {
                LogListening(log, protocol, listener.Address);
                WarnIfExposed(protocol, listener.Address, settings, log);
            }
        }
    }

    public void Open(MemberServices members)
    {
        members.Sessions.CreateTables();
        Run("cancel on disconnect", members.Sessions.WatchAsync);
        Run("the day's limits", members.WatchDayLimitsAsync);
        _fix?.Start(new FixGateway(members, log).ServeAsync);
        _boe?.Start(new BoeGateway(members, log).ServeAsync);
        if (_pitch is not null)
        {
            var feed = new LiveFeed(members.Venue.Journal, members.Symbols, log);
            _pitch.Start(feed.ServeAsync);
            Run("PITCH", feed.RunAsync);
        }
    }

    /// <summary>Sessions get their last answers and a Logout first.</summary>
    public async ValueTask DisposeAsync()
    {
        if (_stopping.IsCancellationRequested)
        {
            return;
        }

        var listeners = new[] { _fix, _boe, _pitch }.OfType<Listener>();
        await Task.WhenAll(listeners.Select(listener => listener.DisposeAsync().AsTask()));
        await _stopping.CancelAsync();
        await Task.WhenAll(_running);
    }

    private static Listener? Bind(string protocol, IPEndPoint? address, MemberSettings settings, ILogger log)
    {
        if (address is null)
        {
            return null;
        }

        try
        {
            return new Listener(address, settings.Tls, log);
        }
        catch (SocketException error)
        {
            throw new IOException($"{protocol} cannot listen on {address}: {error.Message}", error);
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
}
