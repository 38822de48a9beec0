using Uncross.Market;

namespace Uncross.History.Tests;

public sealed class AuctionTrialTests
{
    [Theory]
    [InlineData("")]
    [InlineData("{'time':'15:59','type':'outage','until':'16:02'}")]
    public async Task The_order_is_left_out_of_a_close_that_is_on_time_or_late(string outage)
    {
        using var scratch = new Scratch();
        const string Order = "'time':'15:00','type':'order','symbol':'A','member':'M','price':20,'tif':'close'";
        var day = $$"""
            {'type':'day','date':'2017-12-01'}
            {'type':'list','symbol':'A','previousClose':20}
            {{{Order}},'id':'b1','side':'buy','qty':100}
            {{{Order}},'id':'b2','side':'buy','qty':200}
            {{{Order}},'id':'s','side':'sell','qty':500}
            {{outage}}
            """;
        await scratch.UncrossAsync("run", scratch.Write("day.jsonl", day.Replace('\'', '"')), "--db", "day.db");
        using var database = JournalDatabase.Open(scratch.PathOf("day.db"), JournalAccess.Read);
        var journal = new JournalReader(database).Of(new Symbol("A"));
        var close = AuctionStory.All(journal, null).Single(story => story.Kind == TradeKind.Close);

        var without = AuctionTrial.Without(journal, close, new OrderKey("M", "b2"));

        Assert.Equal(300, close.Printed!.Qty);
        Assert.Equal(100, without!.Printed!.Qty);
    }
}
