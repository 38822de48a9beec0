using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Who may reach a node, and where besides HTTP.</summary>
/// <param name="Tls">For every TCP port alike.</param>
internal sealed record MemberSettings(
    Roster Roster, SslStreamCertificateContext? Tls = null, IPEndPoint? Fix = null, IPEndPoint? Pitch = null)
{
    private const string Certificate = "tls-certificate";
    private const string Key = "tls-key";

    /// <summary>The members file, which is read again on SIGHUP. Null for a sandbox.</summary>
    public string? RosterPath { get; init; }

    public IPEndPoint? Boe { get; init; }

    public MatchingUnits Units { get; init; } = MatchingUnits.One;

    /// <summary>Null unless the node takes part in the sequenced feed.</summary>
    public FeedConfig? Feed { get; init; }

    public static MemberSettings From(NodeConfig config)
    {
        var settings = new MemberSettings(MembersFile.Read(config.PathOf("members")), ReadTls(config));
        settings = settings with
        {
            RosterPath = config.PathOf("members"),
            Fix = settings.ReadListener(config, "fix"),
            Boe = settings.ReadListener(config, "boe"),
            Units = config.Get("units", MatchingUnits.Read, MatchingUnits.One),
            Pitch = settings.ReadListener(config, "pitch"),
        };
        return settings with { Feed = FeedConfig.Read(config, settings) };
    }

    public IPEndPoint? ReadListener(NodeConfig config, string key) => config.Get<IPEndPoint?>(key, ListenAddress, null);

    /// <exception cref="FormatException">It is no address, or is not one on which this node may listen.</exception>
    public IPEndPoint ListenAddress(string text)
    {
        var address = ConfigValues.ListenAddress(text);
        return !Roster.IsSandbox || IPAddress.IsLoopback(address.Address)
            ? address
            : throw new FormatException(
                "a node with no members is a sandbox, and listens only on loopback. Give it --members");
    }

    private static SslStreamCertificateContext? ReadTls(NodeConfig config)
    {
        if (!config.Has(Certificate) && !config.Has(Key))
        {
            return null;
        }

        string PathOf(string key) =>
            config.PathOf(key) ?? throw config.Wrong(key, $"TLS needs both {Certificate} and {Key}");
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(PathOf(Certificate));
            return SslStreamCertificateContext.Create(
                X509Certificate2.CreateFromPemFile(PathOf(Certificate), PathOf(Key)), chain, offline: true);
        }
        catch (Exception error) when (ConfigValues.IsBadPemFile(error))
        {
            throw config.Wrong(Certificate, $"it or its key cannot be used: {error.Message}");
        }
    }
}
