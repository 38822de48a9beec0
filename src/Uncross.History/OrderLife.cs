using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>What happened to one order, in sentences, and why it did or did not trade.</summary>
public sealed class OrderLife
{
    private readonly List<(Stamp At, string Text)> _lines = [];
    private readonly HashSet<long> _trades = [];
    private readonly List<string> _missedAuctions = [];
    private readonly DateOnly? _expiry;
    private OrderTerms? _terms;
    private string? _end;
    private OrderPlace _place;
    private Price _working;

    // What the rest of the market did while the order rested.
    private long _tradedAhead;
    private Price? _nearestMiss;
    private bool _hasRested;

    internal OrderLife(OrderKey order, DateOnly? expiry)
    {
        Order = order;
        _expiry = expiry;
    }

    /// <summary>The order's key, with the id that its latest replace gave it.</summary>
    public OrderKey Order { get; private set; }

    public int Open { get; private set; }

    public int Filled { get; private set; }

    public IReadOnlyList<(Stamp At, string Text)> Lines => _lines;

    public string Verdict
    {
        get
        {
            var isFilledInFull = Open == 0 && _end is null;
            var obstacles = isFilledInFull ? [] : Obstacles();
            return string.Join(' ', obstacles.Prepend(Outcome()).Append(_end).OfType<string>());
        }
    }

    private bool IsBuy => _terms?.Side == Side.Buy;

    internal void Note(Stamp at, IEvent happened)
    {
        if (happened is IOrderEvent about && about.Order != Order)
        {
            return;
        }

        if (Apply(at, happened) is { } text)
        {
            _lines.Add((at, text));
        }
    }

    internal void Note(Explanation auction)
    {
        if (_terms is null || OrderWords.PartIn(auction, Order, _terms.Value, _place, Open) is not { } part)
        {
            return;
        }

        _lines.Add((auction.At, part.Text));
        if (part.MissedOut)
        {
            _missedAuctions.Add(part.Text);
        }
    }

    /// <summary>Updates what is known of the order, and returns a sentence if the event deserves one.</summary>
    private string? Apply(Stamp at, IEvent happened)
    {
        switch (happened)
        {
            case Accepted accepted:
                _terms = accepted.Terms;
                Open = accepted.Terms.Qty;
                return $"Accepted as {Spelling.Quote(Order.Id)}: {TermWords.Of(accepted.Terms)}.";
            case Replaced replaced:
                return ApplyReplace(replaced);
            case Rejected rejected:
                if (_terms is null)
                {
                    _end = rejected.Text;
                }

                return $"The {Keywords<CommandType>.NameOf(rejected.Request)} was rejected. {rejected.Text}";
            case Cancelled cancelled:
                Open = cancelled.Open;
                _end = $"Cancelled {cancelled.Qty:N0}, because {CauseOf(cancelled, at)}.";
                return _end;
            case Trade trade when trade.Buyer.Order == Order || trade.Seller.Order == Order:
                return ApplyFill(trade);
            case Trade trade:
                NoteTradeOfOthers(trade);
                return null;
            case Busted busted when _trades.Contains(busted.TradeId):
                Filled -= busted.Qty;
                _end = $"Trade {busted.TradeId} was busted on review (rule 4.20).";
                return _end;
            case Corrected corrected when _trades.Contains(corrected.TradeId):
                return $"Trade {corrected.TradeId} was corrected to {corrected.Price} (rule 6.4).";
            case PhaseChanged { Phase: Phase.Halted or Phase.QuoteOnly } phase:
                return phase.Until is null
                    ? "The symbol was halted."
                    : $"The symbol was quote-only, until {phase.Until}.";
            default:
                ApplyPlacement(happened);
                return _terms is null ? null : OrderWords.OfPlacement(happened, _terms.Value, Open);
        }
    }

    private string CauseOf(Cancelled cancelled, Stamp at) =>
        cancelled.Reason == CancelReason.Expired && at.Date >= _expiry && !(at.Time >= _terms?.Expires)
            ? "its series expired (rule 10.1)"
            : OrderWords.Of(cancelled.Reason);

    private string ApplyReplace(Replaced replaced)
    {
        Order = new OrderKey(Order.Member, replaced.NewId);
        _terms = replaced.Terms;
        Open = replaced.Open;
        if (!replaced.KeptPriority)
        {
            _place = OrderPlace.Incoming;
        }

        var verb = replaced.KeptPriority ? "kept" : "lost";
        return $"Replaced, as {Spelling.Quote(Order.Id)}: {TermWords.Of(replaced.Terms)}. "
            + $"It {verb} its place (rule 2.11).";
    }

    private string ApplyFill(Trade trade)
    {
        _trades.Add(trade.TradeId);
        Filled += trade.Qty;
        Open = Math.Max(0, Open - trade.Qty);
        var isBuyer = trade.Buyer.Order == Order;
        var verb = isBuyer ? "Bought" : "Sold";
        var other = isBuyer ? trade.Seller.Order : trade.Buyer.Order;
        return $"{verb} {trade.Qty:N0} at {trade.Price}, against {Spelling.Quote(other.ToString())}: "
            + $"trade {trade.TradeId}, {Keywords<TradeKind>.NameOf(trade.Kind)}.";
    }

    private void ApplyPlacement(IEvent happened)
    {
        switch (happened)
        {
            case Rested rested:
                _place = OrderPlace.Book;
                _working = rested.Pricing.Working;
                _hasRested = true;
                break;
            case Repriced repriced:
                _working = repriced.Pricing.Working;
                break;
            case Queued queued:
                _place = queued.Place;
                break;
            case Lifted or Elected:
                _place = OrderPlace.Incoming;
                break;
        }
    }

    private void NoteTradeOfOthers(Trade trade)
    {
        if (_place != OrderPlace.Book || trade.Kind != TradeKind.Continuous)
        {
            return;
        }

        if (trade.Price == _working)
        {
            _tradedAhead += trade.Qty;
        }

        var nearest = _nearestMiss ?? trade.Price;
        _nearestMiss = IsBuy ? Price.Min(nearest, trade.Price) : Price.Max(nearest, trade.Price);
    }

    private string Outcome() => (Filled, Open) switch
    {
        (0, 0) when _terms is null => "It was not taken.",
        (0, 0) => "It did not trade.",
        (0, _) => $"It has not traded, and {Open:N0} are still open.",
        (_, 0) when _end is null => $"It filled in full: {Filled:N0}.",
        (_, 0) => $"It traded {Filled:N0}.",
        _ => $"It has traded {Filled:N0}, and {Open:N0} are still open.",
    };

    private IEnumerable<string?> Obstacles() =>
    [
        _place == OrderPlace.Stops
            ? $"Nothing reached its stop price of {_terms?.Stop} while it could be elected (rule 7.2)."
            : null,
        _place == OrderPlace.Unpriced ? "Its peg had no reference to follow (rule 2.6)." : null,
        _hasRested ? WhileItRested() : null,
        .. _missedAuctions,
    ];

    private string WhileItRested()
    {
        if (_tradedAhead > 0)
        {
            return $"While it rested, {_tradedAhead:N0} traded at its price with orders ahead of it (rule 2.1).";
        }

        if (_nearestMiss is not { } price)
        {
            return "While it rested, no other orders traded continuously.";
        }

        var extreme = IsBuy ? "lowest" : "highest";
        return $"While it rested, the {extreme} price at which others traded was {price}.";
    }
}
