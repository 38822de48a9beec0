namespace Uncross.Pitch.Tests;

public class RandomDayTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_book_built_from_the_feed_is_the_displayed_book_after_every_command(int seed)
    {
        var fed = new FedVenue((fed, player) => SameBook(player.Market, fed.Reader));

        fed.Venue.PlayToEnd(RandomDay.Lines(seed));

        Assert.All(fed.Venue.Players.Where(player => SymbolMessages.Fits(player.Market.Symbol)), player => Assert.Equal(
            player.Log.OfType<Trade>()
                .Sum(trade => (long)trade.Qty) - player.Log.OfType<Busted>().Sum(trade => (long)trade.Qty),
            fed.Reader.Volume(player.Market.Symbol.Name)));
        Assert.Contains(fed.Messages, message => message.Type == PitchType.Executed);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_snapshot_at_any_moment_gives_the_same_book_and_status(int seed)
    {
        var fed = new FedVenue((fed, player) =>
        {
            if (SymbolMessages.Fits(player.Market.Symbol))
            {
                var late = new FeedReader();
                fed.FeedOf(player.Market.Symbol).Snapshot().ToList().ForEach(late.Read);
                SameBook(player.Market, late);
                Assert.Equal(fed.Reader.Statuses.GetValueOrDefault(player.Market.Symbol.Name),
                    late.Statuses.GetValueOrDefault(player.Market.Symbol.Name));
            }
        });

        fed.Venue.PlayToEnd(RandomDay.Lines(seed, commands: 600));
    }

    private static void SameBook(SymbolMarket market, FeedReader reader)
    {
        if (SymbolMessages.Fits(market.Symbol))
        {
            Assert.Equal(market.Depth().Bids, reader.Levels(market.Symbol.Name, bids: true));
            Assert.Equal(market.Depth().Asks, reader.Levels(market.Symbol.Name, bids: false));
        }
    }
}
