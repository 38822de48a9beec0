using System.Text;
using Uncross.Formats;

namespace Uncross.Cluster.Tests;

public class DispatchStagesTests
{
    [Fact]
    public void Only_an_underlying_and_its_series_take_turns_and_a_breaker_parts_them_all()
    {
        var commands = CommandBatch.Read(
            Encoding.UTF8.GetBytes("""
                [{"type":"list","symbol":"ACME","previousClose":20},
                 {"type":"list","symbol":"CALL","kind":"option","underlying":"ACME"},
                 {"type":"list","symbol":"BOLT","previousClose":20},
                 {"type":"cancel","symbol":"CALL","id":"a"},
                 {"type":"halt","symbol":"ACME"},
                 {"type":"halt","symbol":"BOLT"},
                 {"type":"breaker","level":1},
                 {"type":"cancel","symbol":"CALL","id":"b"},
                 {"type":"resume","symbol":"BOLT"}]
                """),
            VenueRules.Default,
            "HOUSE");

        Assert.Equal([[0, 2, 5], [1, 3], [4], [6], [7, 8]], StagesOf(commands));
    }

    [Fact]
    public void Orders_wait_one_stage_for_their_listings_however_many_there_are()
    {
        var commands = CommandBatch.Read(
            Encoding.UTF8.GetBytes("""
                [{"type":"list","symbol":"ACME","previousClose":20},
                 {"type":"list","symbol":"CALL","kind":"option","underlying":"ACME"},
                 {"type":"order","symbol":"CALL","id":"a","side":"buy","qty":1,"price":1},
                 {"type":"cancel","symbol":"CALL","id":"a"},
                 {"type":"list","symbol":"PUT","kind":"option","underlying":"ACME"},
                 {"type":"order","symbol":"PUT","id":"a","side":"buy","qty":1,"price":1},
                 {"type":"halt","symbol":"ACME"}]
                """),
            VenueRules.Default,
            "HOUSE");

        Assert.Equal([[0], [1, 4], [2, 3, 5], [6]], StagesOf(commands));
    }

    [Theory]
    [InlineData(true, "0 2 3 | 1 4 | 5 7 | 6")]
    [InlineData(false, "0 | 1 | 2 3 | 4 | 5 | 6 | 7")]
    public void An_underlyings_orders_may_go_early_and_its_halt_keeps_its_turn(bool mayGoEarly, string expected)
    {
        var listed = new ListedSymbols();
        var series = new Listing { Kind = SecurityKind.Option, Underlying = new Symbol("ACME") };
        listed.Add(new ListingsPage { Page = { Inputs.Listed(new Symbol("CALL"), series) }, Total = 1 });
        var commands = CommandBatch.Read(
            Encoding.UTF8.GetBytes("""
                [{"type":"cancel","symbol":"ACME","id":"a"},
                 {"type":"cancel","symbol":"CALL","id":"a"},
                 {"type":"cancel","symbol":"ACME","id":"b"},
                 {"type":"cancel","symbol":"ACME","id":"c"},
                 {"type":"cancel","symbol":"CALL","id":"b"},
                 {"type":"halt","symbol":"ACME"},
                 {"type":"cancel","symbol":"CALL","id":"c"},
                 {"type":"cancel","symbol":"ACME","id":"d"}]
                """),
            VenueRules.Default,
            "HOUSE");

        var stages = new DispatchStages(commands, listed, mayGoEarly).Sort(Enumerable.Range(0, commands.Count));

        Assert.Equal(expected, string.Join(" | ", stages.Select(stage => string.Join(' ', stage))));
    }

    private static List<List<int>> StagesOf(IReadOnlyList<AddressedCommand> commands) =>
        new DispatchStages(commands, new ListedSymbols(), mayGoEarly: true).Sort(Enumerable.Range(0, commands.Count));
}
