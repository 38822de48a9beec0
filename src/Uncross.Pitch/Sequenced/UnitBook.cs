using System.Collections.Immutable;

namespace Uncross.Pitch;

/// <summary>
/// What a unit's messages so far amount to: each symbol's status and latest auction update, and an Add Order for each
/// order on display. It reads the messages as a member's feed handler would.
/// </summary>
internal sealed class UnitBook
{
    private readonly Dictionary<ulong, long> _orders = [];
    private readonly Dictionary<(PitchType Type, string Symbol), long> _notices = [];
    private readonly ImmutableSortedDictionary<long, TimedMessage>.Builder _standing =
        ImmutableSortedDictionary.CreateBuilder<long, TimedMessage>();

    private long _lastPlace;

    public int OrderCount => _orders.Count;

    /// <summary>In order of time priority. It is cheap to take, and later messages do not change it.</summary>
    public IEnumerable<TimedMessage> Standing() => _standing.ToImmutable().Values;

    public void Read(in TimedMessage timed)
    {
        var message = timed.Message;
        switch (message.Type)
        {
            case PitchType.UnitClear:
                _orders.Clear();
                _notices.Clear();
                _standing.Clear();
                break;
            case PitchType.AddShort or PitchType.AddLong or PitchType.AddExpanded:
                _orders[message.OrderId] = Append(timed);
                break;
            case PitchType.Executed or PitchType.ReduceShort or PitchType.ReduceLong:
                Change(timed, add => add with { Shares = add.Shares - message.Shares }, keepsPriority: true);
                break;
            case PitchType.ExecutedAtPrice:
                Change(timed, add => add with { Shares = message.OtherShares }, keepsPriority: true);
                break;
            case PitchType.ModifyShort or PitchType.ModifyLong:
                var keepsPriority = (message.Flags & PitchMessage.KeptPriority) != 0;
                Change(timed, add => add with { Shares = message.Shares, Price = message.Price }, keepsPriority);
                break;
            case PitchType.Delete:
                Change(timed, add => add with { Shares = 0 }, keepsPriority: true);
                break;
            case PitchType.TradingStatus or PitchType.AuctionUpdate or PitchType.AuctionSummary:
                Announce(timed);
                break;
        }
    }

    private long Append(in TimedMessage timed)
    {
        _lastPlace++;
        _standing.Add(_lastPlace, timed);
        return _lastPlace;
    }

    private void Change(in TimedMessage cause, Func<PitchMessage, PitchMessage> change, bool keepsPriority)
    {
        var id = cause.Message.OrderId;
        if (!_orders.Remove(id, out var place))
        {
            return;
        }

        var (at, before) = _standing[place];
        var add = change(before);
        add.Type = SymbolMessages.AddType(add.Symbol!, add.Shares, add.Price);
        _standing.Remove(place);
        if (add.Shares > 0 && keepsPriority)
        {
            _standing.Add(place, new TimedMessage(at, add));
            _orders.Add(id, place);
        }
        else if (add.Shares > 0)
        {
            _orders.Add(id, Append(new TimedMessage(cause.At, add)));
        }
    }

    // An update stands until the next, or until its auction has run or the symbol's status has changed.
    private void Announce(in TimedMessage timed)
    {
        var type = timed.Message.Type;
        var symbol = timed.Message.Symbol!;
        Withdraw((PitchType.AuctionUpdate, symbol));
        if (type != PitchType.AuctionSummary)
        {
            Withdraw((type, symbol));
            _notices[(type, symbol)] = Append(timed);
        }
    }

    private void Withdraw((PitchType, string) notice)
    {
        if (_notices.Remove(notice, out var place))
        {
            _standing.Remove(place);
        }
    }
}
