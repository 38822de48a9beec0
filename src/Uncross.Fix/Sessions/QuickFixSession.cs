using System.Text;
using Microsoft.Extensions.Logging;
using QuickFix;
using QuickFix.Fields.Converters;

namespace Uncross.Fix;

/// <summary>
/// A QuickFIX/n session without its own sockets. Those have no limit on a message's size, reset sequence numbers before
/// a credential could be checked, and send before a store could commit in groups. Here what the session sends waits for
/// <see cref="TakeOutput"/>.
/// </summary>
internal sealed class QuickFixSession : IApplicationExt, IResponder, IDisposable
{
    // QuickFIX/n hands a new session out only through a table that the whole process shares.
    private static readonly Lock Creating = new();

    // Every application message of FIX 4.2 that a member may not send here, and our own trade correction.
    private static readonly HashSet<string> UnsupportedTypes =
        [.. "6789BCEJKLMNPQRSTVWXYZabcdfghiklm".Select(type => $"{type}"), MsgTypes.TradeCancelCorrect];

    private readonly ThreadedSocketAcceptor _owner;
    private readonly Session _session;
    private readonly SessionStore _store;
    private readonly HeldMessages _held;
    private readonly Action<Message, bool> _take;
    private readonly StringBuilder _output = new();
    private readonly Dictionary<int, string> _subIds = [];
    private bool _echoReset;
    private ulong _highestSeq;
    private string? _logoutText;
    private bool _hasRejectedTag;
    private Resend? _resend;

    /// <param name="take">Gets each application message in sequence, and whether a later one has come.</param>
    public QuickFixSession(string compId, VenueMember member, SessionStore store, Action<Message, bool> take)
    {
        var id = new SessionID(Fields.Version, compId, member.Name);
        _store = store;
        _held = new HeldMessages(store);
        _take = take;
        lock (Creating)
        {
            _owner = new ThreadedSocketAcceptor(
                this, new QuickFixStore(store), SettingsFor(id, member), (ILoggerFactory?)null, new PlainMessages());
            _session = Session.LookupSession(id)!;
        }
    }

    public static string DictionaryPath => Path.Combine(AppContext.BaseDirectory, "UncrossFIX42.xml");

    public bool IsConnected => _session.HasResponder;

    public bool IsLoggedOn => _session.IsLoggedOn;

    /// <summary>The messages that have come since one was in sequence, and those that were still held then.</summary>
    public int AheadOfSequence { get; private set; }

    public int OutputLength => _output.Length;

    /// <summary>Whether a resend request has yet to be answered in full, by <see cref="ResendPage"/>.</summary>
    public bool IsResending => _resend is { IsDone: false } && IsConnected;

    public void LogOn(RawMessage logon)
    {
        _session.SetResponder(this);
        PassOn(logon);
        if (!IsLoggedOn || logon.Seq is not { } seq)
        {
            _session.Disconnect("The logon failed.");
            return;
        }

        _highestSeq = seq;
        if (seq > _store.NextIn)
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
        var expected = _store.NextIn;

        // The standard says to ignore a garbled message.
        if (!message.IsGarbled)
        {
            Sort(message);
            AskForGap();
        }

        AheadOfSequence = _store.NextIn == expected ? AheadOfSequence + 1 : _held.Count;
    }

    public void ResendPage()
    {
        _resend?.NextPage().ForEach(SendAgain);
        AskForGap();
    }

    /// <summary>Refuses a message and, if its turn had come, uses up its number.</summary>
    public void Reject(ulong seq, string? type, Flaw flaw)
    {
        if (!IsLoggedOn)
        {
            return;
        }

        _session.Send(RejectMessages.OfMessage(seq, type, flaw));
        if (seq == _store.NextIn)
        {
            _store.NextIn++;
        }
    }

    /// <summary>Sends heartbeats and test requests, and ends a session that has gone silent.</summary>
    public void Tick() => _session.Next();

    /// <summary>Numbers and stores the message, connected or not.</summary>
    public void Report(Message message) => _session.Send(message);

    /// <param name="text">Null if the peer has gone, and nothing can be said.</param>
    public void LogOut(string? text)
    {
        if (IsLoggedOn && text is not null)
        {
            _logoutText = text;
            _session.GenerateLogout();
        }

        _session.Disconnect(text ?? "The peer has gone.");
    }

    public byte[] TakeOutput()
    {
        var bytes = Encoding.Latin1.GetBytes(_output.ToString());
        _output.Clear();
        return bytes;
    }

    public void Dispose()
    {
        lock (Creating)
        {
            _owner.Dispose();
        }
    }

    bool IResponder.Send(string s)
    {
        _output.Append(s);
        return true;
    }

    void IResponder.Disconnect()
    {
    }

    void IApplicationExt.FromEarlyIntercept(Message message, SessionID sessionId)
    {
        var seq = ulong.TryParse(message.Header.Find(Tags.MsgSeqNum), out var number) ? number : 0;
        if (message.Type() == MsgTypes.Logon)
        {
            NoteLogon(message);
        }

        // Our dictionary lacks these, and would call them invalid instead of unsupported.
        if (IsLoggedOn && seq == _session.NextTargetMsgSeqNum && UnsupportedTypes.Contains(message.Type()))
        {
            throw new UnsupportedMessageType();
        }
    }

    void IApplication.FromApp(Message message, SessionID sessionID)
    {
        if (message.Type() != MsgTypes.BusinessMessageReject)
        {
            _take(message, message.Header.GetULong(Tags.MsgSeqNum) < _highestSeq);
        }
    }

    void IApplication.ToAdmin(Message message, SessionID sessionID)
    {
        AddSubIds(message);
        switch (message.Type())
        {
            case MsgTypes.Logon when _echoReset:
                message.Put(Tags.ResetSeqNumFlag, FixValues.Yes);
                break;
            case MsgTypes.Logout:
                message.Put(Tags.Text, _logoutText);
                break;
            case MsgTypes.Reject when message.Find(Tags.SessionRejectReason) == SessionRejectReasons.InvalidMsgType:
                // An invalid message type is no fault of one tag.
                message.RemoveField(Tags.RefTagID);
                break;
            case MsgTypes.Reject:
                _hasRejectedTag = message.IsSetField(Tags.RefTagID);
                break;
        }
    }

    void IApplication.ToApp(Message message, SessionID sessionID) => AddSubIds(message);

    void IApplication.FromAdmin(Message message, SessionID sessionID)
    {
        if (message.Type() == MsgTypes.ResendRequest)
        {
            _resend = new Resend(_store, SeqIn(message, Tags.BeginSeqNo), SeqIn(message, Tags.EndSeqNo));

            // QuickFIX/n is set to leave a request with this flag unanswered.
            message.Header.Put(Tags.PossDupFlag, FixValues.Yes);
        }
    }

    void IApplication.OnCreate(SessionID sessionID)
    {
    }

    void IApplication.OnLogon(SessionID sessionID)
    {
    }

    void IApplication.OnLogout(SessionID sessionID)
    {
    }

    private static ulong SeqIn(Message message, int tag) =>
        message.GetInt(tag) is >= 0 and var seq ? (ulong)seq : throw new IncorrectTagValue(tag);

    private static SessionSettings SettingsFor(SessionID id, VenueMember member)
    {
        var settings = new SessionSettings();
        var values = new SettingsDictionary();
        values.SetString(SessionSettings.CONNECTION_TYPE, "acceptor");
        values.SetString(SessionSettings.DATA_DICTIONARY, DictionaryPath);
        values.SetBool(SessionSettings.NON_STOP_SESSION, true);
        values.SetBool(SessionSettings.RESET_ON_LOGON, member.ResetOnLogon);
        values.SetBool(SessionSettings.IGNORE_POSSDUP_RESEND_REQUESTS, true);

        // RawMessage has checked these, on the bytes as they came.
        values.SetBool(SessionSettings.VALIDATE_LENGTH_AND_CHECKSUM, false);

        // Required, but never bound: the acceptor is not started.
        values.SetString(SessionSettings.SOCKET_ACCEPT_HOST, "127.0.0.1");
        values.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        settings.Set(id, values);
        return settings;
    }

    private void Sort(RawMessage message)
    {
        var expected = _store.NextIn;
        if (message.Seq is not { } seq)
        {
            var flaw = new Flaw(
                SessionRejectReasons.RequiredTagMissing, Tags.MsgSeqNum, "MsgSeqNum (34) is missing, or is no number.");
            _session.Send(RejectMessages.OfMessage(expected, message.Type, flaw));
            return;
        }

        _highestSeq = Math.Max(_highestSeq, seq);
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
            _store.NextIn = Math.Max(_store.NextIn, next);
        }

        return next <= _store.NextIn;
    }

    private void Take(RawMessage message, ulong seq)
    {
        var expected = _store.NextIn;
        _hasRejectedTag = false;
        if ((message.Flaw ?? PassOn(message)) is { } flaw)
        {
            Reject(seq, message.Type, flaw);
        }
        else if (message.Type != MsgTypes.SequenceReset && seq != expected)
        {
            // QuickFIX/n counts a Logout whatever its number, which would pass over a message that never came.
            _store.NextIn = expected;
        }
        else if (seq == _store.NextIn && (message.IsGapFill || _hasRejectedTag))
        {
            // QuickFIX/n leaves the number of a bad Sequence Reset unused, and would ask for it again.
            _store.NextIn++;
        }
    }

    /// <returns>Null unless QuickFIX/n failed on the message without an answer.</returns>
    private Flaw? PassOn(RawMessage message)
    {
        var written = _output.Length;
        try
        {
            _session.Next(message.Text);
            return null;
        }
        catch (Exception error) when (error is QuickFIXException or OverflowException or FormatException
            or ArgumentException or KeyNotFoundException)
        {
            return _output.Length > written
                ? null
                : new Flaw(SessionRejectReasons.IncorrectDataFormat, null, "A value is malformed or out of range.");
        }
    }

    private void AskForGap()
    {
        if (IsLoggedOn && !IsResending && _held.TakeNeedToAsk())
        {
            var request = Fields.NewMessage(MsgTypes.ResendRequest);
            request.Put(Tags.BeginSeqNo, (long)_store.NextIn);
            request.Put(Tags.EndSeqNo, 0);
            _session.Send(request);
        }
    }

    private void SendAgain(Message message)
    {
        var now = DateTimeConverter.ToFIX(DateTime.UtcNow, TimeStampPrecision.Millisecond);
        message.SetSessionID(_session.SessionID);
        message.Header.Put(Tags.PossDupFlag, FixValues.Yes);
        message.Header.Put(Tags.OrigSendingTime, message.Header.Find(Tags.SendingTime) ?? now);
        message.Header.Put(Tags.SendingTime, now);
        AddSubIds(message);
        _output.Append(message.ConstructString());
    }

    private void NoteLogon(Message logon)
    {
        // A reset in the middle of a session would renumber requests that are still in flight.
        if (IsLoggedOn)
        {
            throw new RejectLogon("The session is already logged on.");
        }

        _echoReset = logon.IsYes(Tags.ResetSeqNumFlag);
        SubIds.CopySwapped(logon, _subIds);
    }

    private void AddSubIds(Message message)
    {
        foreach (var (tag, value) in _subIds.Where(subId => !message.Header.IsSetField(subId.Key)))
        {
            message.Header.Echo(tag, value);
        }
    }

    /// <summary>There is no FIX 4.2 message package, and plain messages are all that we need.</summary>
    private sealed class PlainMessages : IMessageFactory
    {
        public ICollection<string> GetSupportedBeginStrings() => [Fields.Version];

        public Message Create(string beginString, string msgType) => Fields.NewMessage(msgType);

        public Message Create(string beginString, QuickFix.Fields.ApplVerID applVerId, string msgType) =>
            Create(beginString, msgType);

        public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
    }
}
