namespace Uncross.Boe;

/// <summary>The answers that have no sequence number, and are never replayed.</summary>
internal static class Rejects
{
    /// <summary>Turns a request into its reject, so that it returns the request's own fields.</summary>
    /// <param name="code">One of the <see cref="ReasonCodes"/>.</param>
    public static void Send(BoeMessage request, char code, string text, Moment at, RoundOutput output)
    {
        request.Type = request.Type switch
        {
            MessageType.NewOrder => MessageType.OrderRejected,
            MessageType.ModifyOrder => MessageType.UserModifyRejected,
            MessageType.CancelOrder => MessageType.CancelRejected,
            _ => MessageType.PurgeRejected,
        };
        request.Set(Field.Reason, code);
        request.Set(Field.Text, text);
        SendUnsequenced(request, at, output);
    }

    public static void SendUnsequenced(BoeMessage message, Moment at, RoundOutput output)
    {
        message.Unit = 0;
        message.Sequence = 0;
        message.Set(Field.Reserved, 0);
        message.Set(Field.TransactionTime, BoeTime.Of(at));
        output.Add(message);
    }
}
