using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>What happened to one order, in sentences, and why it did or did not trade.</summary>
public sealed class OrderLife(OrderKey order)
{
    private readonly List<(Stamp At, string Text)> _lines = [];
    private readonly HashSet<long> _trades = [];
    private readonly List<string> _missed = [];
    private OrderTerms? _terms;
    private string? _end;
    private OrderPlace _place;
    private Price _working;

    // What the rest of the market did while the order rested.
    private long _tradedAhead;
    private Price? _nearestMiss;
    private bool _hasRested;

    /// <summary>Under its latest id.</summary>
    public OrderKey Order { get; private set; } = order;

    public int Open { get; private set; }

    public int Filled { get; private set; }

    public IReadOnlyList<(Stamp At, string Text)> Lines => _lines;

    public string Verdict =>
        string.Join(' ', (Open > 0 || _end is not null ? Obstacles() : []).Prepend(Outcome()).Append(_end).OfType<string>());

    private bool IsBuy => _terms?.Side == Side.Buy;

    public void Note(Stamp at, IEvent happened)
    {
        if ((happened is not IOrderEvent about || about.Order == Order) && Tell(happened) is { } text)
        {
            _lines.Add((at, text));
        }
    }

    public void Note(Explanation auction)
    {
        if (_terms is null || OrderWords.PartIn(auction, Order, _terms.Value, _place, Open) is not var (text, missedOut))
        {
            return;
        }

        _lines.Add((auction.At, text));
        if (missedOut)
        {
            _missed.Add(text);
        }
    }

    private string? Tell(IEvent happened)
    {
        switch (happened)
        {
            case Accepted accepted:
                (_terms, Open) = (accepted.Terms, accepted.Terms.Qty);
                return $"Accepted as {Spelling.Quote(Order.Id)}: {OrderWords.Of(accepted.Terms)}.";
            case Replaced replaced:
                (Order, _terms, Open) = (new OrderKey(Order.Member, replaced.NewId), replaced.Terms, replaced.Open);
                _place = replaced.KeptPriority ? _place : OrderPlace.Incoming;
                return $"Replaced, as {Spelling.Quote(Order.Id)}: {OrderWords.Of(replaced.Terms)}. "
                    + $"It {(replaced.KeptPriority ? "kept" : "lost")} its place (rule 2.11).";
            case Rejected rejected:
                _end = _terms is null ? rejected.Text : _end;
                return $"The {Keywords<CommandType>.NameOf(rejected.Request)} was rejected. {rejected.Text}";
            case Cancelled cancelled:
                Open = cancelled.Open;
                return _end = $"Cancelled {cancelled.Qty:N0}, because {OrderWords.Of(cancelled.Reason)}.";
            case Trade trade:
                return Tell(trade);
            case Busted busted when _trades.Contains(busted.TradeId):
                Filled -= busted.Qty;
                return _end = $"Trade {busted.TradeId} was busted on review (rule 4.20).";
            case Corrected corrected when _trades.Contains(corrected.TradeId):
                return $"Trade {corrected.TradeId} was corrected to {corrected.Price} (rule 6.4).";
            case PhaseChanged { Phase: Phase.Halted or Phase.QuoteOnly } phase:
                return phase.Until is { } until ? $"The symbol was quote-only, until {until}." : "The symbol was halted.";
            default:
                (_place, _working) = happened switch
                {
                    Rested rested => (OrderPlace.Book, rested.Pricing.Working),
                    Repriced repriced => (_place, repriced.Pricing.Working),
                    Queued queued => (queued.Place, _working),
                    Lifted or Elected => (OrderPlace.Incoming, _working),
                    _ => (_place, _working),
                };
                _hasRested |= happened is Rested;
                return _terms is null ? null : OrderWords.OfPlacement(happened, _terms.Value, Open);
        }
    }

    private string? Tell(Trade trade)
    {
        if (trade.Buyer.Order == Order || trade.Seller.Order == Order)
        {
            _trades.Add(trade.TradeId);
            (Filled, Open) = (Filled + trade.Qty, Math.Max(0, Open - trade.Qty));
            var (verb, other) = trade.Buyer.Order == Order ? ("Bought", trade.Seller.Order) : ("Sold", trade.Buyer.Order);
            return $"{verb} {trade.Qty:N0} at {trade.Price}, against {Spelling.Quote(other.ToString())}: trade {trade.TradeId}, "
                + $"{Keywords<TradeKind>.NameOf(trade.Kind)}.";
        }

        if (_place == OrderPlace.Book && trade.Kind == TradeKind.Continuous)
        {
            _tradedAhead += trade.Price == _working ? trade.Qty : 0;
            _nearestMiss = _nearestMiss is not { } nearest
                ? trade.Price
                : IsBuy ? Price.Min(nearest, trade.Price) : Price.Max(nearest, trade.Price);
        }

        return null;
    }

    private string Outcome() => (Filled, Open) switch
    {
        (0, 0) => _terms is null ? "It was not taken." : "It did not trade.",
        (0, _) => $"It has not traded, and {Open:N0} are still open.",
        (_, 0) => _end is null ? $"It filled in full: {Filled:N0}." : $"It traded {Filled:N0}.",
        _ => $"It has traded {Filled:N0}, and {Open:N0} are still open.",
    };

    private IEnumerable<string?> Obstacles() =>
    [
        _place == OrderPlace.Stops ? $"Nothing reached its stop price of {_terms?.Stop} while it could be elected (rule 7.2)." : null,
        _place == OrderPlace.Unpriced ? "Its peg had no reference to follow (rule 2.6)." : null,
        !_hasRested ? null
            : _tradedAhead > 0 ? $"While it rested, {_tradedAhead:N0} traded at its price with orders ahead of it (rule 2.1)."
            : _nearestMiss is { } price ? $"While it rested, the {(IsBuy ? "lowest" : "highest")} price at which others traded was {price}."
            : "While it rested, no other orders traded continuously.",
        .. _missed,
    ];
}
