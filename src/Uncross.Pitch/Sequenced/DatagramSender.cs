using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Uncross.Pitch;

/// <summary>Sends blocks to one UDP address, or to a port of it for each unit. It is thread-safe.</summary>
internal sealed class DatagramSender : IDisposable
{
    // A jump of the clock makes a burst that would overflow a reader's buffer, so it is sent in runs of this length.
    private const int BytesBetweenPauses = 48 * 1024;

    private readonly Lock _lock = new();
    private readonly IPEndPoint _address;
    private readonly int _portStep;
    private readonly FaultyLine? _faults;
    private int _sincePause;

    /// <exception cref="SocketException">The interface is not one of this machine's.</exception>
    public DatagramSender(IPEndPoint address, FeedSettings settings)
    {
        _address = address;
        _portStep = settings.PortStep;
        _faults = settings.Faults is { } faults ? new FaultyLine(faults, Transmit) : null;
        Socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);

        // They matter only for a group, which they keep on the local network and let this machine hear.
        var isIPv4 = address.AddressFamily == AddressFamily.InterNetwork;
        var level = isIPv4 ? SocketOptionLevel.IP : SocketOptionLevel.IPv6;
        Socket.SetSocketOption(level, SocketOptionName.MulticastTimeToLive, 1);
        Socket.SetSocketOption(level, SocketOptionName.MulticastLoopback, true);
        if (settings.Interface is { } own)
        {
            var value = isIPv4 ? BitConverter.ToInt32(own.GetAddressBytes()) : IndexOfInterface(own);
            Socket.SetSocketOption(level, SocketOptionName.MulticastInterface, value);
        }
    }

    internal Socket Socket { get; }

    /// <summary>Told of a datagram that the system would not take, which to a reader is one more loss.</summary>
    public Action<SocketException>? Failed { get; init; }

    public void Send(byte[] block)
    {
        lock (_lock)
        {
            if (_faults is null)
            {
                Transmit(block);
            }
            else
            {
                _faults.Send(block);
            }
        }
    }

    public void Dispose() => Socket.Dispose();

    private static int IndexOfInterface(IPAddress own) =>
        NetworkInterface.GetAllNetworkInterfaces()
            .Select(found => found.GetIPProperties())
            .FirstOrDefault(found => found.UnicastAddresses.Any(unicast => unicast.Address.Equals(own)))
            ?.GetIPv6Properties().Index
        ?? throw new SocketException((int)SocketError.AddressNotAvailable);

    private void Transmit(byte[] block)
    {
        try
        {
            var port = _address.Port + ((block[PitchCodec.UnitOffset] - 1) * _portStep);
            Socket.SendTo(block, new IPEndPoint(_address.Address, port));
        }
        catch (SocketException error)
        {
            Failed?.Invoke(error);
        }

        _sincePause += block.Length;
        if (_sincePause >= BytesBetweenPauses)
        {
            _sincePause = 0;
            Thread.Sleep(1);
        }
    }
}
