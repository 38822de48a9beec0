using System.Security.Cryptography.X509Certificates;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>With no seeds, a node is a cluster of one on a free loopback port.</summary>
public sealed record NodeSettings(VenueRules Rules, ClockPlan Clock)
{
    /// <summary>The name or address by which the other nodes reach this one.</summary>
    public string Host { get; init; } = "127.0.0.1";

    /// <summary>The address to listen on, if it is not <see cref="Host"/>.</summary>
    public string? Bind { get; init; }

    public int Port { get; init; }

    /// <summary>Each is <c>host:port</c>. Only a seed can found a new cluster.</summary>
    public IReadOnlyList<string> Seeds { get; init; } = [];

    public NodeCertificates? Tls { get; init; }

    public FailoverTimings Failover { get; init; } = new();

    /// <summary>How long a caller waits for its commands before it is told that their outcome is unknown.</summary>
    public TimeSpan CommandTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The most commands that may wait on this node for their answers.</summary>
    public int MaxBacklog { get; init; } = 200_000;

    /// <summary>A file to play as a simulated clock passes.</summary>
    public IRecording? Recording { get; init; }

    public ICrowd? Crowd { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Only a test turns it off, to show what goes wrong without the takeover record.</summary>
    internal bool WritesTakeovers { get; init; } = true;
}

/// <summary>
/// A silent node's symbols start elsewhere after about AcceptablePause + StableAfter + RemovalMargin.
/// </summary>
public sealed record FailoverTimings
{
    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The silence that makes a node suspect.</summary>
    public TimeSpan AcceptablePause { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// How long it must stay suspect before the majority downs it, unless its process has certainly gone.
    /// </summary>
    public TimeSpan StableAfter { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The wait before its symbols start elsewhere. Safety needs none: the takeover record shuts it out.
    /// </summary>
    public TimeSpan RemovalMargin { get; init; } = TimeSpan.FromMilliseconds(10);
}

/// <summary>Each node shows its certificate, and talks only to those whose own is signed by the authority.</summary>
public sealed record NodeCertificates(X509Certificate2 Own, X509Certificate2 Authority)
{
    public bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return peer is not null && chain.Build(peer);
    }
}
