namespace Uncross.Fix;

/// <summary>An order, cancel, replace or cross, from its arrival until it is answered.</summary>
internal sealed class OrderRequest(Message message)
{
    private static readonly int[] EchoedTags =
    [
        Tags.Account, Tags.Rule80A, Tags.OpenClose, Tags.Side, Tags.Symbol, Tags.SymbolSfx, Tags.SecurityType,
        Tags.MaturityMonthYear, Tags.MaturityDay, Tags.PutOrCall, Tags.StrikePrice,
    ];

    public Message Message => message;

    public ulong Seq { get; } = message.Header.GetULong(Tags.MsgSeqNum);

    public CommandType Type { get; } = TypeOf(message.Type()) ?? throw new QuickFix.UnsupportedMessageType();

    public string ClOrdId { get; } = message.Find(Tags.ClOrdID) ?? message.Find(Tags.CrossID)
        ?? throw new QuickFix.RequiredTagMissing(Tags.CrossID);

    /// <summary>The id of the order that it is about, as the venue knows it.</summary>
    public string OrderId => message.Find(Tags.OrigClOrdID) ?? ClOrdId;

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

    /// <summary>The tags that come back on every report of the order, as the member wrote them.</summary>
    public Dictionary<int, string> Echo()
    {
        var echo = EchoedTags.Where(message.IsSetField).ToDictionary(tag => tag, message.GetString);
        SubIds.CopySwapped(message, echo);
        return echo;
    }
}
