using System.Net;
using System.Security.Cryptography.X509Certificates;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Reads how a node finds, trusts and gives up on the others.</summary>
internal static class ClusterConfig
{
    private static readonly string[] TlsKeys = ["cluster.certificate", "cluster.key", "cluster.authority"];

    public static NodeSettings Apply(NodeConfig config, NodeSettings settings)
    {
        var address = config.Get(
            "cluster.address", ConfigValues.HostAndPort, new DnsEndPoint(settings.Host, settings.Port));
        var seeds = config.Get("cluster.seeds", ReadSeeds, []);
        var bind = config.Get<string?>("cluster.bind", text => IPAddress.Parse(text).ToString(), null);
        if (seeds.Count > 0 && !config.Has("cluster.address"))
        {
            throw config.Wrong("cluster.address", "a node with seeds needs the host:port at which the others reach it");
        }

        var tls = ReadCertificates(config);
        string[] hosts = [.. seeds.Select(seed => seed.Host), address.Host, bind ?? address.Host];
        if (tls is null && !hosts.All(ConfigValues.IsLoopback))
        {
            throw config.Wrong(
                "cluster.certificate",
                "nodes that talk beyond loopback need mutual TLS. scripts/certificates makes the files");
        }

        return settings with
        {
            Host = address.Host,
            Port = address.Port,
            Bind = bind,
            Seeds = [.. seeds.Select(seed => $"{seed.Host}:{seed.Port}")],
            Tls = tls,
            Failover = ReadTimings(config, settings.Failover),
        };
    }

    private static List<DnsEndPoint> ReadSeeds(string text) =>
        [.. text.Split(',', StringSplitOptions.TrimEntries).Select(ConfigValues.HostAndPort)];

    private static FailoverTimings ReadTimings(NodeConfig config, FailoverTimings usual)
    {
        var timings = new FailoverTimings
        {
            Heartbeat = config.Get("failover.heartbeat", ConfigValues.Duration, usual.Heartbeat),
            AcceptablePause = config.Get("failover.acceptable-pause", ConfigValues.Duration, usual.AcceptablePause),
            StableAfter = config.Get("failover.stable-after", ConfigValues.Duration, usual.StableAfter),
            RemovalMargin = config.Get("failover.removal-margin", ConfigValues.Duration, usual.RemovalMargin),
        };
        return timings.Heartbeat < timings.AcceptablePause
            ? timings
            : throw config.Wrong("failover.heartbeat", "it must be shorter than failover.acceptable-pause");
    }

    private static NodeCertificates? ReadCertificates(NodeConfig config)
    {
        if (!TlsKeys.Any(config.Has))
        {
            return null;
        }

        var authority = Load(config, "cluster.authority", pem => X509Certificate2.CreateFromPem(pem));
        var own = Load(config, "cluster.certificate", pem => X509Certificate2.CreateFromPem(pem));
        var withKey = Load(
            config, "cluster.key", pem => X509Certificate2.CreateFromPem(own.ExportCertificatePem(), pem));
        var certificates = new NodeCertificates(withKey, authority);
        return certificates.Trusts(own)
            ? certificates
            : throw config.Wrong("cluster.certificate", "it has expired, or cluster.authority did not sign it");
    }

    private static X509Certificate2 Load(NodeConfig config, string key, Func<string, X509Certificate2> read)
    {
        var path = config.PathOf(key) ?? throw config.Wrong(key, $"TLS needs all of {string.Join(", ", TlsKeys)}");
        try
        {
            return read(File.ReadAllText(path));
        }
        catch (Exception error) when (ConfigValues.IsBadPemFile(error))
        {
            throw config.Wrong(key, error.Message);
        }
    }
}
