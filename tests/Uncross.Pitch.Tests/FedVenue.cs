namespace Uncross.Pitch.Tests;

/// <summary>Plays lines into the rules, and sends each symbol's events through its feed and the codec.</summary>
internal sealed class FedVenue
{
    private readonly Dictionary<Symbol, SymbolFeed> _feeds = [];
    private readonly PitchUnit _unit;

    public FedVenue(Action<FedVenue, Player>? afterInput = null)
    {
        _unit = new PitchUnit(Receive);
        Venue = new RulesVenue
        {
            AfterInput = (player, events) =>
            {
                Feed(player.Market.Symbol, events);
                afterInput?.Invoke(this, player);
            },
        };
    }

    public RulesVenue Venue { get; }

    public FeedReader Reader { get; } = new();

    public List<PitchMessage> Messages { get; } = [];

    public SymbolFeed FeedOf(Symbol symbol) => _feeds[symbol];

    private void Feed(Symbol symbol, IReadOnlyList<StampedEvent> events)
    {
        if (!SymbolMessages.Fits(symbol))
        {
            return;
        }

        var feed = _feeds[symbol] = _feeds.GetValueOrDefault(symbol)
            ?? new SymbolFeed(new SymbolMarket(symbol), message => _unit.Add(message));
        foreach (var (stamp, happened) in events)
        {
            feed.Add(stamp, happened);
        }

        feed.EndCommand();
        _unit.Flush();
    }

    private void Receive(byte[] bytes)
    {
        var block = PitchCodec.Read(bytes);
        Assert.Equal((uint)Messages.Count + 1, block.Sequence);
        Assert.InRange(bytes.Length, 1, 1400);
        foreach (var message in block.Messages)
        {
            Messages.Add(message);
            Reader.Read(message);
        }
    }
}
