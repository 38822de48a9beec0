using System.Net.Sockets;

namespace Uncross.Chaos;

/// <summary>Reads a member's drop copy, which it takes to any node whenever its connection fails.</summary>
internal sealed class DropCopyReader(Rig rig, string member, Random random) : IClient
{
    private const int LastTries = 20;

    public Task RunAsync(History history, CancellationToken stop) => Task.Factory.StartNew(
        () => Run(history, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// A session answers an order status request only once it has sent all that was stored at its logon.
    /// </summary>
    /// <returns>False if the connection ended first.</returns>
    private static bool ReadToStatus(FixClient client, List<Fill> fills)
    {
        var id = $"sync{client.NextOut}";
        client.Send($"35=H|11={id}");
        while (client.Next() is { } message)
        {
            if (message[11] == id)
            {
                return true;
            }

            if (message[150] is "1" or "2")
            {
                fills.Add(Fill.In(message));
            }
        }

        return false;
    }

    private void Run(History history, CancellationToken stop)
    {
        using var client = new FixClient(member)
        {
            Target = "56=BATS|50=D|57=DROP",
            Patience = TimeSpan.FromSeconds(8),
        };
        var fills = history.Fills[$"{member} drop"] = [];
        for (var triesLeft = LastTries; triesLeft > 0; Thread.Sleep(200))
        {
            var isLast = stop.IsCancellationRequested;
            triesLeft -= isLast ? 1 : 0;
            try
            {
                var isOn = client.LogOn(rig.AnyRunning(random).FixPort)?[35] == "A" && ReadToStatus(client, fills);
                if (isOn && isLast)
                {
                    return;
                }

                while (isOn && !stop.WaitHandle.WaitOne(500))
                {
                    isOn = ReadToStatus(client, fills);
                }
            }
            catch (Exception error) when (error is IOException or SocketException or TimeoutException)
            {
                continue;
            }
            catch (InvalidDataException error)
            {
                history.Complaints.Enqueue($"{member}'s drop copy: {error.Message}");
                return;
            }
        }
    }
}
