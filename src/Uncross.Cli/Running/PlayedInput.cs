namespace Uncross.Cli;

/// <summary>
/// The flags that say how to read a file and who else trades. <c>run</c> and <c>serve</c> share them.
/// </summary>
internal sealed record PlayedInput
{
    /// <summary>Each is a flag of both commands, and a setting of a node.</summary>
    public static IReadOnlyList<(string Key, string ValueName, string Description)> Flags { get; } =
    [
        ("format", "scenario|lobster|pitch", "What the file is. The default is scenario."),
        ("orderbook", "FILE", "LOBSTER's orderbook file, whose first row is then the opening book."),
        ("tier", "1|2", "Gives the symbols of a LOBSTER or PITCH file price bands of this tier."),
        ("crowd", "SEED", "Adds simulated traders to every symbol. The same whole number gives the same traders."),
        ("crowd-settings", "FILE", "The crowd's volatility and activity, and shocks at stated times."),
    ];

    public ScenarioFormat Format { get; private init; }

    public ReplayOptions Replay { get; private init; } = new();

    public long? Seed { get; private init; }

    public CrowdSettings CrowdSettings { get; init; } = CrowdSettings.Default;

    public static PlayedInput From(NodeConfig config)
    {
        var format = config.Get("format", ConfigValues.Word<ScenarioFormat>, ScenarioFormat.Scenario);
        if (config.Has("orderbook") && format != ScenarioFormat.Lobster)
        {
            throw config.Wrong("orderbook", "it goes with --format lobster");
        }

        if (config.Has("tier") && format == ScenarioFormat.Scenario)
        {
            throw config.Wrong(
                "tier", "it goes with --format lobster or pitch. A scenario's list lines give their own");
        }

        if (config.Has("crowd-settings") && !config.Has("crowd"))
        {
            throw config.Wrong("crowd-settings", "it goes with --crowd SEED");
        }

        return new PlayedInput
        {
            Format = format,
            Replay = new ReplayOptions(
                config.Get<int?>("tier", text => ReadTier(text), null), config.PathOf("orderbook")),
            Seed = config.Get<long?>("crowd", text => ConfigValues.Seed(text), null),
            CrowdSettings = CrowdFile.Read(config.PathOf("crowd-settings")),
        };
    }

    public Scenario Open(InputFile file, VenueRules rules) => new(file, Format, rules) { Replay = Replay };

    /// <summary>
    /// Null without <c>--crowd</c>. Market data sets its symbols' prices, and so does a busy scenario.
    /// </summary>
    public Crowd? CrowdBeside(PlaybackPlan? plan)
    {
        var ledByFile = Format == ScenarioFormat.Scenario ? plan?.BusySymbols : plan?.Symbols;
        return Seed is { } seed ? new Crowd(seed, CrowdSettings, ledByFile ?? []) : null;
    }

    /// <summary>A warning for each symbol that the crowd's settings name in vain.</summary>
    public IEnumerable<string> UnusedCrowdSettings(IEnumerable<Symbol> listed)
    {
        var names = listed.Select(symbol => symbol.Name).ToList();
        return CrowdSettings.Named.Select(symbol => symbol.Name).Except(names).Select(name =>
            $"--crowd-settings names {Spelling.Quote(name)}, which is not listed{Spelling.Suggest(name, names)}");
    }

    private static int ReadTier(string text) => text switch
    {
        "1" => 1,
        "2" => 2,
        _ => throw new FormatException($"{Spelling.Quote(text)} is not 1 or 2"),
    };
}
