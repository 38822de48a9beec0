using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Uncross.Chaos;

/// <summary>Passes connections on to a loopback port, and can make those that are open fall silent.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, Loopback.FreePort());
    private readonly ConcurrentDictionary<Link, bool> _links = [];
    private readonly int _target;

    public Relay(int target)
    {
        _target = target;
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>From now on the open connections swallow everything, even a close. New ones work.</summary>
    /// <returns>How many there are.</returns>
    public int Silence()
    {
        var open = _links.Keys.Where(link => !link.IsSilent).ToList();
        open.ForEach(link => link.IsSilent = true);
        return open.Count;
    }

    /// <summary>Ends the server's side of the silent connections, as its keepalives would. No client is told.</summary>
    public void CloseSilentAtServer()
    {
        foreach (var link in _links.Keys.Where(link => link.IsSilent))
        {
            link.Server.Dispose();
        }
    }

    public void Dispose()
    {
        _listener.Dispose();
        foreach (var link in _links.Keys)
        {
            link.Dispose();
        }
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = CarryAsync(new Link(await _listener.AcceptSocketAsync()));
            }
        }
        catch (Exception error) when (IsClosed(error))
        {
            // The relay was disposed.
        }
    }

    private async Task CarryAsync(Link link)
    {
        _links[link] = true;
        try
        {
            link.Client.NoDelay = true;
            await link.Server.ConnectAsync(IPAddress.Loopback, _target);
            await Task.WhenAny(PumpAsync(link, link.Client, link.Server), PumpAsync(link, link.Server, link.Client));
        }
        catch (Exception error) when (IsClosed(error))
        {
            // The server is down, which the client learns below.
        }

        if (!link.IsSilent)
        {
            _links.TryRemove(link, out _);
            link.Dispose();
        }
    }

    private static async Task PumpAsync(Link link, Socket from, Socket to)
    {
        var buffer = new byte[16 * 1024];
        while (await from.ReceiveAsync(buffer) is > 0 and var count)
        {
            if (!link.IsSilent)
            {
                await to.SendAsync(buffer.AsMemory(0, count));
            }
        }
    }

    private static bool IsClosed(Exception error) => error is SocketException or ObjectDisposedException;

    private sealed class Link(Socket client) : IDisposable
    {
        public Socket Client => client;

        public Socket Server { get; } = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

        public bool IsSilent { get; set; }

        public void Dispose()
        {
            Client.Dispose();
            Server.Dispose();
        }
    }
}
