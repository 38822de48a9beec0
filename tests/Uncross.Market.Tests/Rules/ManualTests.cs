using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Uncross.Market.Tests;

public partial class ManualTests
{
    private static readonly MatchCollection Examples = Example().Matches(Read("rules.md"));

    public static TheoryData<string> Titles { get; } = [.. Examples.Select(example => example.Groups["title"].Value)];

    [Theory]
    [MemberData(nameof(Titles))]
    public void An_example_gives_the_events_printed_under_it(string title)
    {
        var example = Examples.Single(example => example.Groups["title"].Value == title);
        var expected = example.Groups["events"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!.AsObject()).ToList();

        var actual = Play(example.Groups["scenario"].Value).Players
            .SelectMany(
                player => player.Log.Published.Select(stamped => EventJsonWriter.ToJson(player.Market.Symbol, stamped)))
            .Select(line => JsonNode.Parse(line)!)
            .Where(happened => expected.Exists(wanted => JsonNode.DeepEquals(wanted["type"], happened["type"])))
            .ToList();

        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Assert.All(
            pair.First,
            field => Assert.True(
                JsonNode.DeepEquals(field.Value, pair.Second[field.Key]),
                $"{field} in {pair.Second}")));
    }

    [Fact]
    public void Every_kind_of_auction_has_an_example() =>
        Assert.Empty(
            AuctionKinds().Except(Examples.SelectMany(example => KindsTraded(Play(example.Groups["scenario"].Value)))));

    [Fact]
    public void The_sample_day_does_what_its_comments_say()
    {
        var day = Play(Read("day.jsonl"));

        Assert.Empty(AuctionKinds().Except(KindsTraded(day)));
        Assert.Empty(day.Players.SelectMany(player => player.Log.OfType<Rejected>()));
        Assert.Equal([0, 1], day["VOLT"].Log.OfType<CollarsSet>().Select(collars => collars.Extension));
        Assert.Equal(
            TimeOfDay.At(11, 10, 20),
            day["VOLT171215C00042000"].Log.All.Single(stamped => stamped.Event is Elected).Stamp.Time);
    }

    private static IEnumerable<TradeKind> AuctionKinds() =>
        Enum.GetValues<TradeKind>().Except([TradeKind.Continuous, TradeKind.Cross]);

    private static IEnumerable<TradeKind> KindsTraded(RulesVenue venue) =>
        venue.Players.SelectMany(player => player.Log.OfType<Trade>()).Select(trade => trade.Kind);

    private static RulesVenue Play(string scenario) => new RulesVenue().PlayToEnd(Scenario.Parse(scenario));

    private static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Manual", name));

    [GeneratedRegex(
        @"^\*\*(?<title>[^*]+)\*\*[^\n]*\n\n```jsonl\n(?<scenario>[^`]+)```\n```json\n(?<events>[^`]+)```",
        RegexOptions.Multiline)]
    private static partial Regex Example();
}
