namespace Uncross.Fix;

/// <summary>Passes a member's messages to the session in the order of their numbers, and asks for any gap.</summary>
internal sealed class InboundSequence(QuickFixSession session, SessionStore store)
{
    private readonly HeldMessages _held = new(store);

    /// <summary>The highest number that has come on this connection.</summary>
    public ulong HighestSeq { get; private set; }

    /// <summary>The messages that have come since one was in sequence, and those that were still held then.</summary>
    public int AheadOfSequence { get; private set; }

    /// <summary>To be called once the session has accepted the Logon.</summary>
    public void NoteLogon(ulong seq)
    {
        HighestSeq = seq;
        if (seq > store.NextIn)
        {
            // QuickFIX/n has asked for this gap itself.
            _held.Hold(seq, null);
            _held.TakeNeedToAsk();
        }
    }

    /// <summary>A message that came early, and is now the next to <see cref="Receive"/>.</summary>
    public RawMessage? Due() => _held.Due();

    public void Receive(RawMessage message)
    {
        var expected = store.NextIn;

        // The standard says to ignore a garbled message.
        if (!message.IsGarbled)
        {
            Sort(message);
            AskForGap();
        }

        AheadOfSequence = store.NextIn == expected ? AheadOfSequence + 1 : _held.Count;
    }

    public void ResendPage()
    {
        session.ResendPage();
        AskForGap();
    }

    /// <summary>Refuses a message and, if its turn had come, uses up its number.</summary>
    public void Reject(ulong seq, string? type, Flaw flaw)
    {
        if (!session.IsLoggedOn)
        {
            return;
        }

        session.Report(RejectMessages.OfMessage(seq, type, flaw));
        if (seq == store.NextIn)
        {
            store.NextIn++;
        }
    }

    private void Sort(RawMessage message)
    {
        var expected = store.NextIn;
        if (message.Seq is not { } seq)
        {
            var flaw = new Flaw(
                SessionRejectReasons.RequiredTagMissing, Tags.MsgSeqNum, "MsgSeqNum (34) is missing, or is no number.");
            session.Report(RejectMessages.OfMessage(expected, message.Type, flaw));
            return;
        }

        HighestSeq = Math.Max(HighestSeq, seq);
        if (seq > expected && !message.IsReset)
        {
            TakeEarly(message, seq);
        }
        else if (seq >= expected || !TakeRepeat(message, seq))
        {
            _held.Release(seq, message);
            Take(message, seq);
        }
    }

    private void TakeEarly(RawMessage message, ulong seq)
    {
        // These cannot wait: the member may be leaving, or may not resend until its own request has been answered.
        if (message is { Flaw: null, Type: MsgTypes.Logon or MsgTypes.Logout or MsgTypes.ResendRequest })
        {
            Take(message, seq);
            _held.Hold(seq, null);
        }
        else
        {
            _held.Hold(seq, message);
        }
    }

    /// <returns>False if the message, whose number is too low, is for QuickFIX/n to judge.</returns>
    private bool TakeRepeat(RawMessage message, ulong seq)
    {
        if (_held.IsCopy(seq, message) || message is { IsPossDup: true, Flaw: not null })
        {
            return true;
        }

        if (message is not { IsGapFill: true, IsPossDup: true, NewSeqNo: { } next } || next <= seq)
        {
            return false;
        }

        // A gap fill may begin among messages that had waited behind the gap, and end among them or beyond.
        if (_held.WasLastHeld)
        {
            store.NextIn = Math.Max(store.NextIn, next);
        }

        return next <= store.NextIn;
    }

    private void Take(RawMessage message, ulong seq)
    {
        var expected = store.NextIn;
        if ((message.Flaw ?? session.PassOn(message)) is { } flaw)
        {
            Reject(seq, message.Type, flaw);
        }
        else if (message.Type != MsgTypes.SequenceReset && seq != expected)
        {
            // QuickFIX/n counts a Logout whatever its number, which would pass over a message that never came.
            store.NextIn = expected;
        }
        else if (seq == store.NextIn && (message.IsGapFill || session.HasRejectedTag))
        {
            // QuickFIX/n leaves the number of a bad Sequence Reset unused, and would ask for it again.
            store.NextIn++;
        }
    }

    private void AskForGap()
    {
        if (session.IsLoggedOn && !session.IsResending && _held.TakeNeedToAsk())
        {
            var request = Fields.NewMessage(MsgTypes.ResendRequest);
            request.Put(Tags.BeginSeqNo, (long)store.NextIn);
            request.Put(Tags.EndSeqNo, 0);
            session.Report(request);
        }
    }
}
