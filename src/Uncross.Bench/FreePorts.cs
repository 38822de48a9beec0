using System.Net;
using System.Net.Sockets;

namespace Uncross.Bench;

/// <summary>
/// Ports below the range that the system hands out, so that no connection takes one while its server is down.
/// </summary>
internal static class FreePorts
{
    // A port looks free until its server has started, so none is given twice.
    private static readonly HashSet<int> Given = [];

    public static int One() => InARow(1);

    /// <summary>The first of so many in a row.</summary>
    public static int InARow(int count)
    {
        lock (Given)
        {
            var ports = Enumerable.Range(0, 1000)
                .Select(_ => Enumerable.Range(Random.Shared.Next(10_000, 20_000), count).ToList())
                .First(row => !Given.Overlaps(row) && row.TrueForAll(IsFree));
            Given.UnionWith(ports);
            return ports[0];
        }
    }

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
