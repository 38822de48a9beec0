using System.Security.Cryptography;
using System.Text;

namespace Uncross.Fix;

/// <summary>An order, cancel, replace or cross, from its arrival until it is answered.</summary>
internal sealed class OrderRequest(Message message)
{
    // A replace may give these new values.
    private static readonly int[] AccountTags =
        [Tags.Account, Tags.ClientID, Tags.ExecBroker, Tags.ClearingFirm, Tags.ClearingAccount];

    private static readonly int[] EchoedTags =
    [
        .. AccountTags, Tags.ExpireDate, Tags.Rule80A, Tags.OpenClose, Tags.Side, Tags.Symbol, Tags.SymbolSfx,
        Tags.SecurityType, Tags.MaturityMonthYear, Tags.MaturityDay, Tags.PutOrCall, Tags.StrikePrice,
    ];

    // A replace that is in flight may give the order another id, and this request must keep the one that it was sent
    // with.
    private string? _idOfNamed;

    public Message Message => message;

    public ulong Seq { get; } = message.Header.GetULong(Tags.MsgSeqNum);

    public CommandType Type { get; } = TypeOf(message.Type()) ?? throw new QuickFix.UnsupportedMessageType();

    public string ClOrdId { get; } = message.Find(Tags.ClOrdID) ?? message.Find(Tags.CrossID)
        ?? throw new QuickFix.RequiredTagMissing(Tags.CrossID);

    /// <summary>The id of the order that it is about, as the venue knows it.</summary>
    public string OrderId => message.Find(Tags.OrigClOrdID) ?? _idOfNamed ?? (IsNew ? ClOrdId : FixValues.NoOrder);

    /// <summary>Whether it names its order by OrderID (37) alone.</summary>
    public bool IsByOrderId => !IsNew && !message.IsSetField(Tags.OrigClOrdID);

    /// <summary>The order that it names in that way.</summary>
    public MemberOrder? Named
    {
        get;
        set
        {
            field = value;
            _idOfNamed = value?.Id;
        }
    }

    /// <summary>The same for two messages with the same body, whatever their headers.</summary>
    public long Fingerprint =>
        BitConverter.ToInt64(SHA256.HashData(Encoding.Latin1.GetBytes(message.Type() + message.CalculateString())));

    public bool IsNew => Type is CommandType.Order or CommandType.Cross;

    public bool IsPossDup => message.Header.IsYes(Tags.PossDupFlag);

    public bool IsPossResend => message.Header.IsYes(Tags.PossResend);

    public Symbol Symbol { get; set; }

    /// <summary>The order's terms if the request is accepted, so that a replace can follow without waiting.</summary>
    public OrderTerms? Terms { get; set; }

    public static CommandType? TypeOf(string messageType) => messageType switch
    {
        MsgTypes.NewOrderSingle => CommandType.Order,
        MsgTypes.OrderCancelRequest => CommandType.Cancel,
        MsgTypes.OrderCancelReplaceRequest => CommandType.Replace,
        MsgTypes.NewOrderCross => CommandType.Cross,
        _ => null,
    };

    /// <summary>Asks for the tags that the dictionary cannot require, because another may stand in for each.</summary>
    public void CheckRequiredTags()
    {
        if (IsByOrderId && !message.IsSetField(Tags.OrderID))
        {
            throw new QuickFix.RequiredTagMissing(Tags.OrigClOrdID);
        }

        int[] sizes = [Tags.OrderQty, Tags.CashOrderQty, Tags.NoSides];
        if (IsNew && !sizes.Any(message.IsSetField))
        {
            throw new QuickFix.RequiredTagMissing(Tags.OrderQty);
        }
    }

    /// <summary>The tags that come back on every report of the order, as the member wrote them.</summary>
    public Dictionary<int, string> Echo()
    {
        var echo = EchoedTags.Where(message.IsSetField).ToDictionary(tag => tag, message.GetString);
        SubIds.CopySwapped(message, echo);
        EchoSpellings(echo);
        return echo;
    }

    /// <summary>Brings an order's echoed tags up to date with this replace.</summary>
    public void UpdateEcho(Dictionary<int, string> echo)
    {
        foreach (var tag in AccountTags.Where(message.IsSetField))
        {
            echo[tag] = message.GetString(tag);
        }

        EchoSpellings(echo);
    }

    // The terms would give these back in other words: 40=5 as 40=1, for example.
    private void EchoSpellings(Dictionary<int, string> echo)
    {
        if (message.Find(Tags.OrdType) is { } type && OrderLifetimes.IsOnClose(type))
        {
            echo[Tags.OrdType] = type;
        }

        if (message.Find(Tags.TimeInForce) is { } code && OrderLifetimes.IsRespelled(code, message))
        {
            echo[Tags.TimeInForce] = code;
        }
    }
}
