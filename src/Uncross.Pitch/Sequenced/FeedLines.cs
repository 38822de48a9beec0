using System.Diagnostics;
using System.Net.Sockets;

namespace Uncross.Pitch;

/// <summary>The feed's two destinations: the live one, and the one for resent messages.</summary>
internal sealed class FeedLines(FeedSettings settings, Action<SocketException> failed) : IDisposable
{
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(1);

    private long _heartbeatAt;

    public DatagramSender Live { get; } = new(settings.Live, settings) { Failed = failed };

    public DatagramSender? Resent { get; } = settings.Resend is { } address
        ? new(address, settings) { Failed = failed }
        : null;

    public void KeepResendsAlive(IEnumerable<byte> units)
    {
        if (Resent is not null && Stopwatch.GetElapsedTime(_heartbeatAt) >= HeartbeatEvery)
        {
            _heartbeatAt = Stopwatch.GetTimestamp();
            foreach (var unit in units)
            {
                Resent.Send(PitchCodec.Write(new PitchBlock(unit, 0, [])));
            }
        }
    }

    public void Dispose()
    {
        Live.Dispose();
        Resent?.Dispose();
    }
}
