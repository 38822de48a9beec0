using System.Globalization;
using System.Net;
using Uncross.Pitch;

namespace Uncross.Cli;

/// <summary>A node's part in the sequenced feed.</summary>
/// <param name="SpinServers">One for each unit, from the first. The later units may have none.</param>
internal sealed record FeedConfig(FeedSettings Settings, IPEndPoint? GapProxy, IReadOnlyList<IPEndPoint> SpinServers)
{
    private static readonly string[] NeedingFeed =
        ["feed-resend", "gap-proxy", "spin", "feed-faults", "feed.port-step", "feed.interface"];

    /// <summary>Null without <c>--feed</c>.</summary>
    public static FeedConfig? Read(NodeConfig config, MemberSettings members)
    {
        if (config.Get<IPEndPoint?>("feed", Destination, null) is not { } live)
        {
            return Array.Find(NeedingFeed, config.Has) is { } key
                ? throw config.Wrong(key, "it needs --feed, which says where the feed's datagrams go")
                : null;
        }

        var settings = new FeedSettings(live)
        {
            Resend = config.Get<IPEndPoint?>("feed-resend", Destination, null),
            PortStep = config.Get("feed.port-step", Step, 0),
            Interface = config.Get<IPAddress?>("feed.interface", IPAddress.Parse, null),
            Faults = config.Get<FeedFaults?>("feed-faults", FeedFaults.Read, null),
        };
        var spinServers = config.Get(
            "spin", text => text.Split(',', StringSplitOptions.TrimEntries).Select(members.ListenAddress).ToList(), []);
        var feed = new FeedConfig(settings, members.ReadListener(config, "gap-proxy"), spinServers);
        return feed.Problem(members) is var (wrong, cause) ? throw config.Wrong(wrong, cause) : feed;
    }

    private static IPEndPoint Destination(string text) => ConfigValues.ListenAddress(text) is { Port: > 0 } address
        ? address
        : throw new FormatException("datagrams cannot be sent to port 0");

    private static int Step(string text) => byte.TryParse(
        text, NumberStyles.None, CultureInfo.InvariantCulture, out var step)
        ? step
        : throw new FormatException($"{Spelling.Quote(text)} is not a whole number from 0 to 255");

    private (string Key, string Cause)? Problem(MemberSettings members)
    {
        var units = members.Units.OptionsUnit;
        var highestPort = Math.Max(Settings.Live.Port, Settings.Resend?.Port ?? 0) + ((units - 1) * Settings.PortStep);
        IPEndPoint?[] destinations = [Settings.Live, Settings.Resend];
        return Settings switch
        {
            { Resend: null } when GapProxy is not null =>
                ("gap-proxy", "it needs --feed-resend, where it sends messages again"),
            { Faults: not null } when !members.Roster.IsSandbox => ("feed-faults", "only a sandbox spoils its feed"),
            { Interface.AddressFamily: var family } when destinations.Any(
                other => other is not null && other.AddressFamily != family) =>
                ("feed.interface", "it and the feed's addresses must be all IPv4 or all IPv6"),
            _ when highestPort > IPEndPoint.MaxPort =>
                ("feed.port-step", $"the last unit's port would be {highestPort}"),
            _ when SpinServers.Count > units => ("spin", $"there are only {units} units, the options' included"),
            _ => null,
        };
    }
}
