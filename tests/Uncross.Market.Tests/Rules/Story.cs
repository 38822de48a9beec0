using System.Text.Json;
using System.Text.RegularExpressions;

namespace Uncross.Market.Tests;

/// <summary>
/// Plays a few commands and checks what came of them, both in one short notation:
/// <code>
/// list previousClose=20
/// 10:00 sell s1 100 20.10 display=0
/// buy b1 100 market
/// > 10:00:00 trade continuous b1 s1 100 20.10
/// </code>
/// Lines that start with <c>&gt;</c> are the whole list of trades, rejections, cancels other than expiry, and events of
/// any other type that they name, in order. The time is optional. <c>&gt; no bands</c> names a type and expects none of
/// it. A word after <c>no</c> that is not a type fails the story, since a misspelt type would always be absent.
/// </summary>
internal static partial class Story
{
    /// <summary>The first word of each line that <see cref="Tell"/> can give.</summary>
    private static readonly HashSet<string> KnownTypes =
    [
        Tell(new Cancelled(default, 0, 0, CancelReason.Expired)).Split(' ')[0],
        .. typeof(IEvent).Assembly.GetTypes()
            .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IEvent)))
            .Select(type => (IEvent)Activator.CreateInstance(type)!)
            .Where(happened => happened.IsPublished)
            .Select(happened => Tell(happened).Split(' ')[0]),
    ];

    public static void Holds(string story)
    {
        var lines = story.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var named = lines.Where(line => line[0] == '>').Select(line => line[2..]).ToList();
        var expected = named.FindAll(line => !line.StartsWith("no ", StringComparison.Ordinal));
        foreach (var absent in named.Except(expected).Select(line => line["no ".Length..]))
        {
            if (!KnownTypes.Contains(absent))
            {
                var known = string.Join(", ", KnownTypes.Order());
                throw new ArgumentException(
                    $"'{absent}' is not a type of event. The types are {known}.", nameof(story));
            }
        }

        HashSet<string> types =
            [
                "trade", "rejected", "cancelled",
                .. named.Select(line => line.Split(' ').First(word => word != "no" && !IsTime(word))),
            ];

        var venue = Play(string.Join('\n', lines.Where(line => line[0] != '>')));
        var player = venue.Players.FirstOrDefault(player => player.Market.Listing!.Underlying is not null)
            ?? venue["ACME"];
        var told = player.Log.Published.Select(stamped => (stamped.Stamp.Time, Text: Tell(stamped.Event)))
            .Where(line => types.Contains(line.Text.Split(' ')[0]));
        var actual = told.Select((line, at) => at < expected.Count && !IsTime(expected[at].Split(' ')[0])
            ? line.Text
            : $"{line.Time} {line.Text}");
        Assert.Equal(string.Join('\n', expected), string.Join('\n', actual));
    }

    /// <summary>
    /// Commands are for ACME unless they say otherwise, on 2017-12-01 unless the first is a <c>day</c>.
    /// </summary>
    public static RulesVenue Play(string commands)
    {
        var lines = commands.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .ToList();
        lines.InsertRange(0, lines[0].StartsWith("day", StringComparison.Ordinal) ? [] : ["day date=2017-12-01"]);
        return new RulesVenue().PlayToEnd(Scenario.Parse(string.Join('\n', lines.Select(ToJson))));
    }

    private static string ToJson(string line)
    {
        var words = new Queue<string>(line.Split(' '));
        var fields = new Dictionary<string, string>();
        if (IsTime(words.Peek()))
        {
            fields["time"] = words.Dequeue();
        }

        var type = words.Dequeue();
        string[] positions = type switch
        {
            "buy" or "sell" or "short" or "cross" => ["id", "qty", "price"],
            "quote" => ["venue", "bid", "ask"],
            "print" => ["venue", "qty", "price"],
            "bands" => ["lower", "upper"],
            "reschedule" or "suspend" => ["auction", "to"],
            _ => ["id"],
        };
        var isOrder = type is "buy" or "sell" or "short";
        fields["type"] = isOrder ? "order" : type;
        fields["side"] = isOrder ? type : "-";
        fields["symbol"] = type is "day" or "breaker" or "outage" ? "-" : "ACME";
        foreach (var (word, at) in words.Select((word, at) => (word.Split('='), at)))
        {
            fields[word.Length == 2 ? word[0] : positions[at]] = word[^1];
        }

        return JsonSerializer.Serialize(fields.Where(field => field.Value != "-").ToDictionary());
    }

    private static string Tell(IEvent happened) => (happened switch
    {
        Trade e => $"trade {Word(e.Kind)} {e.Buyer.Order.Id} {e.Seller.Order.Id} {e.Qty} {e.Price}",
        Rejected e => $"rejected {e.Order?.Id ?? Word(e.Request)} {Word(e.Reason)}",
        Cancelled { Reason: CancelReason.Expired } e => $"expired {e.Order.Id} {e.Qty}",
        Cancelled e => $"cancelled {e.Order.Id} {e.Qty} {Word(e.Reason)}",
        Elected e => $"elected {e.Order.Id}",
        Matched e => $"matched {e.Order.Id} {e.Qty}",
        MarketCloseSize e => $"marketCloseSize {e.Qty}",
        ShortSaleTestChanged e => $"shortSaleTest {(e.On ? "on" : "off")}",
        Corrected e => $"corrected {e.TradeId} {e.Price}",
        Busted e => $"busted {e.TradeId}",
        AuctionHeld e => $"auction {Word(e.Kind)} {e.Qty} {e.Price}",
        AuctionUpdate e =>
            $"update {Word(e.Kind)} {e.ReferencePrice} {e.IndicativePrice?.ToString() ?? "-"} "
            + $"{e.AuctionOnlyPrice?.ToString() ?? "-"} {e.BuyQty} {e.SellQty}",
        OfficialPrice e => $"official {Word(e.Kind)} {e.Price}",
        PhaseChanged e => $"phase {Word(e.Phase)} {Word(e.Auction)} {e.Until}",
        BandsSet e => $"bands {e.Bands.Lower} {e.Bands.Upper}",
        LimitStateChanged e => $"limitState {Word(e.State)}",
        CollarsSet e => $"collars {e.Reference} {e.Collars.Lower} {e.Collars.Upper} {e.Extension}",
        _ => JsonNamingPolicy.CamelCase.ConvertName(happened.GetType().Name),
    }).TrimEnd();

    private static string Word(Enum? value) => JsonNamingPolicy.CamelCase.ConvertName(value?.ToString() ?? "");

    private static bool IsTime(string word) => TimePattern().IsMatch(word);

    [GeneratedRegex(@"^\d\d:\d\d")]
    private static partial Regex TimePattern();
}
