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
    private readonly FixDialect _dialect;
    private readonly Action<Message> _take;
    private readonly StringBuilder _output = new();
    private readonly Dictionary<int, string> _subIds = [];
    private bool _echoReset;
    private string? _logoutText;
    private Resend? _resend;

    /// <param name="take">Gets each application message, in sequence.</param>
    public QuickFixSession(
        string compId, MemberSession session, FixDialect dialect, SessionStore store, Action<Message> take)
    {
        // The qualifier is never sent. It keeps one member's sessions apart in QuickFIX/n's table.
        var id = new SessionID(Fields.Version, compId, session.Id.Member, session.Id.Name);
        _store = store;
        _dialect = dialect;
        _take = take;
        lock (Creating)
        {
            _owner = new ThreadedSocketAcceptor(
                this, new QuickFixStore(store), SettingsFor(id, session), (ILoggerFactory?)null, new PlainMessages());
            _session = Session.LookupSession(id)!;
        }
    }

    public bool IsConnected => _session.HasResponder;

    public bool IsLoggedOn => _session.IsLoggedOn;

    /// <summary>Whether QuickFIX/n has rejected the last message for one of its tags.</summary>
    public bool HasRejectedTag { get; private set; }

    public int OutputLength => _output.Length;

    /// <summary>Whether a resend request has yet to be answered in full, by <see cref="ResendPage"/>.</summary>
    public bool IsResending => _resend is { IsDone: false } && IsConnected;

    public void LogOn(RawMessage logon)
    {
        _session.SetResponder(this);
        PassOn(logon);
        if (!IsLoggedOn || logon.Seq is null)
        {
            _session.Disconnect("The logon failed.");
        }
    }

    /// <returns>Null unless QuickFIX/n failed on the message without an answer.</returns>
    public Flaw? PassOn(RawMessage message)
    {
        HasRejectedTag = false;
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

    public void ResendPage() => _resend?.NextPage().ForEach(SendAgain);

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

    /// <summary>Reads a message that was stored. Only the dictionary can keep a repeating group together.</summary>
    public Message Parse(string text)
    {
        var message = new Message();
        var dictionary = _session.ApplicationDataDictionary;
        message.FromString(text, validate: false, dictionary, dictionary, new PlainMessages());
        return message;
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
            _take(message);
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
                HasRejectedTag = message.IsSetField(Tags.RefTagID);
                break;
        }
    }

    void IApplication.ToApp(Message message, SessionID sessionID) => AddSubIds(message);

    void IApplication.FromAdmin(Message message, SessionID sessionID)
    {
        if (message.Type() == MsgTypes.ResendRequest)
        {
            _resend = new Resend(_store, Parse, SeqIn(message, Tags.BeginSeqNo), SeqIn(message, Tags.EndSeqNo));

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

    private SessionSettings SettingsFor(SessionID id, MemberSession session)
    {
        var settings = new SessionSettings();
        var values = new SettingsDictionary();
        values.SetString(SessionSettings.CONNECTION_TYPE, "acceptor");
        values.SetString(SessionSettings.DATA_DICTIONARY, _dialect.DictionaryPath);
        values.SetBool(SessionSettings.NON_STOP_SESSION, true);
        values.SetBool(SessionSettings.RESET_ON_LOGON, session.ResetOnLogon);
        values.SetBool(SessionSettings.IGNORE_POSSDUP_RESEND_REQUESTS, true);

        // RawMessage has checked these, on the bytes as they came.
        values.SetBool(SessionSettings.VALIDATE_LENGTH_AND_CHECKSUM, false);

        // Required, but never bound: the acceptor is not started.
        values.SetString(SessionSettings.SOCKET_ACCEPT_HOST, "127.0.0.1");
        values.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        settings.Set(id, values);
        return settings;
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
}
