using System.Text;
using Microsoft.Extensions.Logging;
using QuickFix;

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
        [.. "6789BCEHJKLMNPQRSTVWXYZabcdefghiklm".Select(type => $"{type}"), MsgTypes.TradeCancelCorrect];

    private readonly ThreadedSocketAcceptor _owner;
    private readonly Session _session;
    private readonly Action<OrderRequest, bool> _take;
    private readonly StringBuilder _output = new();
    private readonly Dictionary<int, string> _subIds = [];
    private bool _echoReset;
    private ulong _highestSeq;
    private string? _logoutText;

    /// <param name="take">Gets each request in sequence, and whether it fills a gap.</param>
    public QuickFixSession(string compId, VenueMember member, SessionStore store, Action<OrderRequest, bool> take)
    {
        var id = new SessionID(Fields.Version, compId, member.Name);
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

    /// <summary>The messages that have come since one was in sequence. The session keeps them all.</summary>
    public int AheadOfSequence { get; private set; }

    public int OutputLength => _output.Length;

    public void LogOn(string logon)
    {
        _session.SetResponder(this);
        Receive(logon);
        if (!IsLoggedOn)
        {
            _session.Disconnect("The logon failed.");
        }
    }

    public void Receive(string message)
    {
        var expected = _session.NextTargetMsgSeqNum;
        try
        {
            if (!IsSpentGapFill(message, expected))
            {
                _session.Next(message);
            }
        }
        catch (QuickFIXException)
        {
            // The standard says to ignore a garbled message.
        }
        catch (Exception error) when (error is OverflowException or FormatException or ArgumentException)
        {
            LogOut("A message could not be read: a number in it is malformed or too large.");
        }

        AheadOfSequence = _session.NextTargetMsgSeqNum == expected ? AheadOfSequence + 1 : 0;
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
        _highestSeq = Math.Max(_highestSeq, seq);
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
            var request = new OrderRequest(message);
            _take(request, request.IsPossDup && request.Seq < _highestSeq);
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
        }
    }

    void IApplication.ToApp(Message message, SessionID sessionID) => AddSubIds(message);

    void IApplication.FromAdmin(Message message, SessionID sessionID)
    {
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

    // The standard says to ignore a gap fill for messages that are already past. QuickFIX/n rejects it if those
    // messages had waited behind a gap.
    private static bool IsSpentGapFill(string text, ulong expected)
    {
        if (!Fields.IsOfType(text, MsgTypes.SequenceReset))
        {
            return false;
        }

        var fill = new Message(text, validate: false);
        return fill.IsYes(Tags.GapFillFlag)
            && fill.Header.IsYes(Tags.PossDupFlag)
            && ulong.TryParse(fill.Header.Find(Tags.MsgSeqNum), out var first)
            && ulong.TryParse(fill.Find(Tags.NewSeqNo), out var next)
            && first < next
            && next < expected;
    }

    private static SessionSettings SettingsFor(SessionID id, VenueMember member)
    {
        var settings = new SessionSettings();
        var values = new SettingsDictionary();
        values.SetString(SessionSettings.CONNECTION_TYPE, "acceptor");
        values.SetString(SessionSettings.DATA_DICTIONARY, DictionaryPath);
        values.SetBool(SessionSettings.NON_STOP_SESSION, true);
        values.SetBool(SessionSettings.RESET_ON_LOGON, member.ResetOnLogon);

        // Required, but never bound: the acceptor is not started.
        values.SetString(SessionSettings.SOCKET_ACCEPT_HOST, "127.0.0.1");
        values.SetLong(SessionSettings.SOCKET_ACCEPT_PORT, 0);
        settings.Set(id, values);
        return settings;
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
            message.Header.Put(tag, value);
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
