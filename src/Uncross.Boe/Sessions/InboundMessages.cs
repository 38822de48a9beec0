namespace Uncross.Boe;

/// <summary>Why the venue logs a session out.</summary>
/// <param name="Reason">A <see cref="LogoutReason"/>.</param>
internal readonly record struct Ending(char Reason, string Text)
{
    public static Ending Violation(string text) => new(LogoutReason.Violation, text);
}

/// <summary>
/// Checks each of a member's messages against the protocol, and gives it to the part that answers it.
/// </summary>
internal sealed class InboundMessages(SessionContext session, RequestHandler requests, PurgeHandler purges)
{
    private readonly BoeMessage _message = new();
    private byte[]? _waitingPurge;

    /// <summary>How much the member had sent by the end of the replay.</summary>
    public long ReplayEndedAtByte { get; set; }

    /// <summary>Set once a message has ended the session.</summary>
    public Ending? Ending { get; private set; }

    public bool IsPurgeWaiting => _waitingPurge is not null;

    public bool HasEnded => Ending is not null;

    /// <summary>Runs a purge that has waited for the answers to the requests before it, once they have come.</summary>
    /// <returns>False if it must wait longer, and so must every later message.</returns>
    public bool TryFinishPurge()
    {
        if (_waitingPurge is { } bytes && session.Open.Count == 0)
        {
            _waitingPurge = null;
            purges.Take(_message, bytes);
        }

        return _waitingPurge is null;
    }

    public void Take(ReadOnlySpan<byte> bytes, Inbox inbox)
    {
        var result = BoeCodec.Read(bytes, _message);
        Ending = EndingFor(result);
        if (HasEnded || _message.Type == MessageType.ClientHeartbeat)
        {
            return;
        }

        var numbers = session.Sequenced.Numbers;
        numbers.LastInbound = Math.Max(numbers.LastInbound, _message.Sequence);
        if (result == ReadResult.UnknownBit)
        {
            requests.Refuse(_message, new RefusedException("A bit is set that stands for no field."));
        }
        else if (_message.Type == MessageType.PurgeOrders || _message.Has(Field.MassCancelInst))
        {
            _waitingPurge = bytes.ToArray();
        }
        else if (_message.Type != MessageType.CancelOrder && inbox.BytesTaken <= ReplayEndedAtByte)
        {
            requests.Refuse(_message, new RefusedException(ReasonCodes.DuringReplay, "Wait for Replay Complete."));
        }
        else
        {
            requests.Take(_message, inbox.ReceivedAt);
        }
    }

    private Ending? EndingFor(ReadResult result)
    {
        var type = _message.Type;
        var isRequest = type is MessageType.NewOrder or MessageType.CancelOrder or MessageType.ModifyOrder
            or MessageType.PurgeOrders;
        if (!isRequest && type is not (MessageType.ClientHeartbeat or MessageType.LogoutRequest))
        {
            return Boe.Ending.Violation($"A member may not send a message of type 0x{(byte)type:X2} here.");
        }

        if (result == ReadResult.WrongLength)
        {
            return Boe.Ending.Violation($"A message of type 0x{(byte)type:X2} has the wrong length.");
        }

        var last = session.Sequenced.Numbers.LastInbound;
        if (isRequest && _message.Sequence != 0 && _message.Sequence <= last)
        {
            return Boe.Ending.Violation($"Sequence number {_message.Sequence} does not follow {last}.");
        }

        return type == MessageType.LogoutRequest ? new Ending(LogoutReason.Requested, "Logged out as asked.") : null;
    }
}
