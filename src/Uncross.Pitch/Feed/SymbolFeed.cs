namespace Uncross.Pitch;

/// <summary>
/// Turns one symbol's journaled events into its feed. It folds them into a copy of the market and looks at what each
/// order shows, so it knows no rule about sliding, reserves or pegs.
/// </summary>
internal sealed class SymbolFeed : IEventSink
{
    private readonly SymbolMarket _market;
    private readonly SymbolMessages _messages;
    private readonly ShownBook _book;
    private readonly Action<TimedMessage> _send = _ => { };
    private Moment _now;
    private char? _status;
    private bool _isPriceTestOn;
    private (Price Price, long Shares)? _marketClose;

    /// <param name="market">The state before the first event to come. The feed changes it from here on.</param>
    public SymbolFeed(SymbolMarket market, Action<TimedMessage> send, SymbolMessages? messages = null)
    {
        _market = market;
        _messages = messages ?? new SymbolMessages(market.Symbol);
        _now = Moment.Of(market.Now);
        _book = new ShownBook(_messages, Send);
        _status = market.Status() is { } status ? _messages.StatusOf(status.Phase) : null;
        _isPriceTestOn = market.Status() is { ShortSaleTest: true };
        foreach (var order in market.Orders())
        {
            _book.Update(order.Order, order);
        }

        // Sending starts only now, because readers learn of the orders above from a snapshot.
        _send = send;
    }

    public Moment Now => _now;

    /// <summary>
    /// Told, in a sentence, of an auction's size that is too large for its field and is sent as the largest.
    /// </summary>
    public Action<string>? Capped { get; init; }

    /// <summary>The messages that bring a new reader to where the others are.</summary>
    public IEnumerable<PitchMessage> Snapshot() =>
    [
        .. _status is { } status ? [_messages.Status(status, _isPriceTestOn)] : Array.Empty<PitchMessage>(),
        .. _book.OldestFirst.Select(_messages.Add),
        .. _market.Status()?.Update is { } update ? [_messages.Update(update)] : Array.Empty<PitchMessage>(),
    ];

    public void Read(JournalRecord record)
    {
        EventDecoder.Read(record.Commit.Events.Span, this);
        EndCommand();
    }

    /// <summary>
    /// Market Close has no auction event, so its summary is sent when its run of trades or corrections ends.
    /// </summary>
    public void EndCommand()
    {
        if (_marketClose is { } close)
        {
            _marketClose = null;
            SendSummary(TradeKind.MarketClose, close.Price, close.Shares);
        }
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => Add(stamp, happened);

    public void Add<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : IEvent
    {
        if (_marketClose is not null && happened is not (Trade { Kind: TradeKind.MarketClose } or Corrected))
        {
            EndCommand();
        }

        _now = Moment.Of(stamp);
        _market.Apply(stamp, happened);
        switch (happened)
        {
            case Trade trade:
                Print(trade);
                break;
            case Replaced replaced:
                var renamed = new OrderKey(replaced.Order.Member, replaced.NewId);
                _book.Rename(replaced.Order, renamed);
                Show(renamed);
                break;
            case IOrderEvent:
                Show(((IOrderEvent)happened).Order);
                break;
            default:
                Announce(happened);
                break;
        }
    }

    private void Announce<TEvent>(in TEvent happened)
    {
        switch (happened)
        {
            case PhaseChanged changed:
                AnnounceStatus(_messages.StatusOf(changed.Phase));
                break;
            case ShortSaleTestChanged test:
                _isPriceTestOn = test.On;
                _status ??= _messages.StatusOf(Phase.Closed);
                Send(_messages.Status(_status.Value, _isPriceTestOn));
                break;
            case AuctionUpdate update when _messages.Announces(update.Kind):
                SendUpdate(update);
                break;
            case AuctionHeld { Price: { } price } auction when _messages.Announces(auction.Kind):
                SendSummary(auction.Kind, price, auction.Qty);
                break;
            case MarketCloseSize size:
                var matched = new AuctionUpdate(TradeKind.MarketClose, Price.Zero, null, null, size.Qty, size.Qty);
                SendUpdate(matched);
                break;
            case Busted busted:
                Send(_messages.Break(busted.TradeId, _now));
                break;
            case Corrected corrected:
                Send(_messages.Break(corrected.TradeId, TradeKind.MarketClose));
                PrintAtOfficialClose(corrected.TradeId, corrected.Qty, corrected.Price);
                break;
        }
    }

    private void AnnounceStatus(char status)
    {
        if (status != _status)
        {
            if (_messages.StatusBetween(_status, status) is { } between)
            {
                Send(_messages.Status(between, _isPriceTestOn));
            }

            _status = status;
            Send(_messages.Status(status, _isPriceTestOn));
        }
    }

    // A trade is sent once, so that a reader's volume is right. If both orders were shown, the buyer's order gets the
    // execution, and the seller's is only reduced or deleted.
    private void Print(in Trade trade)
    {
        if (trade.Kind == TradeKind.MarketClose)
        {
            PrintAtOfficialClose(trade.TradeId, trade.Qty, trade.Price);
        }
        else if (!_book.TryExecute(trade.Buyer, trade) && !_book.TryExecute(trade.Seller, trade))
        {
            Send(_messages.HiddenTrade(trade.TradeId, trade.Kind, trade.Qty, trade.Price));
        }

        Show(trade.Buyer.Order);
        Show(trade.Seller.Order);
    }

    private void PrintAtOfficialClose(long tradeId, int shares, Price price)
    {
        Send(_messages.HiddenTrade(tradeId, TradeKind.MarketClose, shares, price));
        _marketClose = (price, (_marketClose?.Shares ?? 0) + shares);
    }

    private void SendUpdate(in AuctionUpdate update)
    {
        NoteIfCapped(Math.Max(update.BuyQty, update.SellQty));
        Send(_messages.Update(update));
    }

    private void SendSummary(TradeKind kind, Price price, long shares)
    {
        NoteIfCapped(shares);
        Send(_messages.Summary(kind, price, shares));
    }

    private void NoteIfCapped(long shares)
    {
        if (shares > uint.MaxValue)
        {
            Capped?.Invoke(
                $"At {_now}, an auction in {_market.Symbol} has {shares} shares, "
                + $"and PITCH can say only {uint.MaxValue}.");
        }
    }

    private void Show(OrderKey order) => _book.Update(order, _market.Find(order));

    private void Send(PitchMessage message) => _send(new TimedMessage(_now, message));
}
