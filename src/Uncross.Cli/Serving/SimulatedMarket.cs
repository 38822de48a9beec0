using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>The file and the crowd that a node is to play, each of which may be absent.</summary>
/// <param name="Notes">What the reading of the file assumed or passed over.</param>
internal sealed record SimulatedMarket(
    PlayedInput Input, Recording? Recording, Crowd? Crowd, IReadOnlyList<string> Notes)
{
    public bool IsEmpty => Recording is null && Crowd is null;

    /// <param name="staged">Whether the demo's day stands in for a file and settings that are not given.</param>
    public static SimulatedMarket From(NodeConfig config, VenueRules rules, bool staged)
    {
        if (!config.Has("play") && config.Has("format"))
        {
            throw config.Wrong("format", "it goes with --play FILE");
        }

        var input = PlayedInput.From(config);
        if (staged && !config.Has("crowd-settings") && !config.Has("play"))
        {
            using var settings = DemoDay.OpenCrowdSettings();
            input = input with { CrowdSettings = CrowdFile.Read(settings) };
        }

        var path = config.PathOf("play");
        if (path is null && !staged)
        {
            return new SimulatedMarket(input, null, input.CrowdBeside(null), []);
        }

        using var scenario = input.Open(path is null ? DemoDay.OpenScenario() : InputFile.Open(path), rules);
        using var plan = PlaybackPlan.Read(ReadAhead.Of(scenario.Lines()));
        var recording = new Recording(plan, Path.GetFileName(scenario.Name));
        return new SimulatedMarket(input, recording, input.CrowdBeside(plan), scenario.Notes);
    }

    /// <summary>The node's settings with this market, as it goes on in that journal.</summary>
    /// <exception cref="JournalRefusedException">The journal holds another file or another crowd.</exception>
    public NodeSettings In(NodeSettings node, ClockState stored, string journal)
    {
        RequireSameFile(stored, journal);
        var crowd = Crowd;
        var joinsAt = stored.Crowd is null ? stored.Setting?.Now : stored.Crowd.From;
        if (joinsAt is not null)
        {
            crowd = crowd?.JoiningAt(joinsAt);
        }

        // A node on its own may leave the crowd out, to look at the day. In a cluster its symbols alone would fall
        // still.
        var mayLeaveOut = crowd is null && node.Seeds.Count == 0;
        if (stored.Crowd is { } earlier && !earlier.Equals(crowd?.Setting) && !mayLeaveOut)
        {
            throw new JournalRefusedException(
                $"{journal} has been traded in by --crowd {earlier.Seed}. Give the same seed and the same "
                + "--crowd-settings, or use a new journal, such as --scratch gives.");
        }

        return node with { Recording = Recording, Crowd = crowd };
    }

    /// <summary>
    /// Nodes that start together find an empty journal, so each checks again once the clock has stored its own market.
    /// </summary>
    /// <param name="node">What <see cref="In"/> gave.</param>
    public void RequireSameAsCluster(NodeSettings node, ClockState stored, string journal)
    {
        RequireSameFile(stored, journal);
        if (!Equals(stored.Crowd, node.Crowd?.Setting))
        {
            var has = stored.Crowd is null ? "no crowd" : $"--crowd {stored.Crowd.Seed}";
            throw new JournalRefusedException(
                $"The running cluster has {has}. Give every node the same --crowd and --crowd-settings.");
        }
    }

    private void RequireSameFile(ClockState stored, string journal)
    {
        if (stored.Setting is null)
        {
            return;
        }

        var earlier = stored.ServedFile?.File ?? stored.File;
        var name = Spelling.Quote(earlier?.Name ?? "");
        if (Recording is null && stored.ServedFile is { } served && (Moment)stored.Setting.Now <= served.Ends)
        {
            throw new JournalRefusedException(
                $"{journal} is part of the way through {name}. Give the same --play, or use a new journal.");
        }

        var goesOn = stored.ServedFile is not null || stored.Setting.Source == ClockSetting.Types.Source.File;
        if (Recording is not null && !(goesOn && Recording.File.File.Digest == earlier?.Digest))
        {
            var holds = goesOn
                ? $"holds {name}, whose commands or rules are not this file's"
                : "has been served already";
            throw new JournalRefusedException(
                $"--play: {journal} {holds}. Use a new journal, such as --scratch gives.");
        }
    }
}
