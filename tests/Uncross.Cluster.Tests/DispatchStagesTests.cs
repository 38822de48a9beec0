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

        Assert.Equal([[0, 2, 5], [1, 3], [4], [6], [7, 8]], DispatchStages.Of(commands, new ListedSymbols()));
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

        Assert.Equal([[0], [1, 4], [2, 3, 5], [6]], DispatchStages.Of(commands, new ListedSymbols()));
    }
}
