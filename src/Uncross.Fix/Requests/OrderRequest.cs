using System.Security.Cryptography;
using System.Text;

namespace Uncross.Fix;

/// <summary>An order, cancel, replace or cross, from its arrival until it is answered.</summary>
internal sealed class OrderRequest(Message message, FixDialect dialect)
{
    // A replace may give these new values.
    private static readonly int[] AccountTags =
        [Tags.Account, Tags.ClientID, Tags.ExecBroker, Tags.ClearingFirm, Tags.ClearingAccount];

    private static readonly int[] EchoedTags =
    [
        .. AccountTags, Tags.ExpireDate, Tags.Rule80A, Tags.OpenClose, Tags.Side, Tags.Symbol, Tags.SymbolSfx,
        Tags.SecurityType, Tags.MaturityMonthYear, Tags.MaturityDay, Tags.PutOrCall, Tags.StrikePrice,
        CboeTags.CmcSessions,
    ];

    // They are copied before the dialect can respell them.
    private readonly Dictionary<int, string> _echoedTerms = TagsIn(dialect.EchoedTerms, message);

    // A replace that is in flight may give the order another id, and this request must keep the one that it was sent
    // with.
    private string? _idOfNamed;

    public Message Message => message;

    public ulong Seq { get; } = message.Header.GetULong(Tags.MsgSeqNum);

    public CommandType Type { get; } = TypeOf(message.Type()) ?? throw new QuickFix.UnsupportedMessageType();

    /// <summary>For a cross with an id for each side, it is the first side's.</summary>
    public string ClOrdId { get; } = ClOrdIdIn(message);

    /// <summary>The <see cref="System.Diagnostics.Stopwatch"/> time at which it came.</summary>
    public long ReceivedAt { get; init; }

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
    public long Fingerprint { get; } =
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
        var echo = TagsIn(EchoedTags, message).Concat(_echoedTerms).ToDictionary();
        SubIds.CopySwapped(message, echo);
        EchoSpellings(echo);
        return echo;
    }

    /// <summary>
    /// Adds what the journal must keep of the request for its reports, in any session and on any node.
    /// </summary>
    public void Describe(Origin origin)
    {
        origin.RequestId = IsNew ? "" : ClOrdId;
        switch (Type)
        {
            case CommandType.Order:
                origin.Tags.Add(Echo());
                origin.Firm = message.Header.Find(Tags.OnBehalfOfCompID) ?? "";
                origin.RiskGroup = message.Find(CboeTags.CustomGroupID) ?? "";
                break;
            case CommandType.Replace:
                var changed = TagsIn(AccountTags.Append(Tags.Side).Concat(_echoedTerms.Keys), message);
                EchoSpellings(changed);
                origin.Tags.Add(changed);
                break;
            case CommandType.Cross:
                var sides = CrossSide.AllIn(message);
                origin.Tags.Add(EchoOfCross(sides.Find(side => side.Side == Side.Buy)));
                origin.SellTags.Add(EchoOfCross(sides.Find(side => side.Side != Side.Buy)));
                break;
        }
    }

    private static string ClOrdIdIn(Message message) =>
        CrossSide.FirstIdIn(message) ?? message.Find(Tags.ClOrdID) ?? message.Find(Tags.CrossID)
        ?? throw new QuickFix.RequiredTagMissing(
            message.Type() == MsgTypes.NewOrderCross ? Tags.CrossID : Tags.ClOrdID);

    private static Dictionary<int, string> TagsIn(IEnumerable<int> tags, QuickFix.FieldMap fields) =>
        tags.Where(fields.IsSetField).ToDictionary(tag => tag, fields.GetString);

    /// <param name="side">Null if one set of tags stands for both sides.</param>
    private Dictionary<int, string> EchoOfCross(CrossSide? side)
    {
        var echo = Echo();
        foreach (var (tag, value) in side?.Parts.SelectMany(part => TagsIn(EchoedTags, part)) ?? [])
        {
            echo[tag] = value;
        }

        if (side is not null && message.Find(Tags.CrossID) is { } crossId)
        {
            echo[Tags.CrossID] = crossId;
        }

        echo.Remove(Tags.Side);
        return echo;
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
