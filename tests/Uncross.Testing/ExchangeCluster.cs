namespace Uncross.Testing;

/// <summary>Several <see cref="Exchange"/>s that have joined in one cluster, on a new PostgreSQL database.</summary>
public sealed class ExchangeCluster : IDisposable
{
    public ExchangeCluster(int count, string[]? members = null, Dictionary<string, string>? variables = null)
    {
        var db = Postgres.NewDatabase();
        var addresses = Enumerable.Range(0, count).Select(_ => $"127.0.0.1:{Loopback.FreePort()}").ToList();
        Nodes = addresses.ConvertAll(address => new Exchange(members: members)
        {
            Db = db,
            Variables =
            {
                ["UNCROSS_CLUSTER_ADDRESS"] = address,
                ["UNCROSS_CLUSTER_SEEDS"] = string.Join(',', addresses),
                ["UNCROSS_FAILOVER_STABLE_AFTER"] = "20s",
                ["UNCROSS_LIMITS_COMMAND_TIMEOUT"] = "90s",
            },
        });
        foreach (var (name, value) in variables ?? [])
        {
            Nodes.ForEach(node => node.Variables[name] = value);
        }

        try
        {
            // None is ready until the others have started.
            Task.WaitAll(Nodes.Select(node => Task.Factory.StartNew(
                node.Start, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public List<Exchange> Nodes { get; }

    public void Dispose() => Nodes.ForEach(node => node.Dispose());
}
