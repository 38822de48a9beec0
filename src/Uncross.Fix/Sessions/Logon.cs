using System.Globalization;
using System.Net;
using System.Text;
using QuickFix;

namespace Uncross.Fix;

/// <summary>Checks a connection's first message before it can touch a session.</summary>
/// <param name="Admission">Null if it is refused.</param>
/// <param name="Reply">
/// The standard says to disconnect a stranger in silence, so outside a sandbox only a known member is told why.
/// </param>
internal sealed record Logon(Admission? Admission, string Cause = "", byte[]? Reply = null)
{
    private const int MaxHeartbeatSeconds = 3600;

    /// <summary>The name by which the member has called the venue.</summary>
    public string CompId { get; private init; } = "";

    public static Logon Check(RawMessage first, RosterFile rosters, IPAddress peer)
    {
        if (Parse(first) is not { } logon)
        {
            return new Logon(null, "the first message is garbled");
        }

        if (logon.Header.Find(Tags.BeginString) != Fields.Version || logon.Type() != MsgTypes.Logon)
        {
            return new Logon(null, $"the first message is no {Fields.Version} Logon");
        }

        var roster = rosters.Current;
        var target = logon.Header.Find(Tags.TargetCompID) ?? "";
        if (target != roster.CompId && target != Roster.CboeCompId)
        {
            return new Logon(null, $"TargetCompID is {Spelling.Quote(target)}, not {roster.CompId}");
        }

        var sender = logon.Header.Find(Tags.SenderCompID) ?? "";
        if (roster.Find(sender) is not { } member)
        {
            var rule = $"SenderCompID (49) is the member's name, which is {Roster.NameRule}.";
            var reply = roster.IsSandbox && sender.Length > 0 ? Logout(target, sender, rule) : null;
            return new Logon(null, $"SenderCompID {Spelling.Quote(sender)} is no member", reply);
        }

        var token = logon.Find(Tags.Password) ?? logon.Find(Tags.RawData) ?? "";
        var admission = new Admission(rosters, SessionOf(logon, member, roster), token, peer);
        return ObjectionTo(logon, admission) is { } objection
            ? Refusal(target, sender, objection)
            : new Logon(admission) { CompId = target };
    }

    public static Logon Refusal(string compId, string member, string objection) =>
        new(null, $"{member}: {objection}", Logout(compId, member, objection));

    public static string? TextOf(Objection? objection) => objection switch
    {
        null => null,
        Objection.UnknownMember => "The venue no longer has this member.",
        Objection.WrongToken => "Password (554) is missing, or is not this member's token.",
        Objection.UnknownSession => "This member has no session with that SenderSubID (50) and TargetSubID (57).",
        _ => "FIX needs the trader role.",
    };

    private static SessionId SessionOf(Message logon, VenueMember member, Roster roster)
    {
        var kind = logon.Header.Find(Tags.TargetSubID) switch
        {
            TargetSubIds.Drop => SessionKind.Drop,
            TargetSubIds.OrderByOrderDrop => SessionKind.Odrop,
            _ => SessionKind.Orders,
        };
        var id = new SessionId(member.Name, Dialect.Cboe, kind, logon.Header.Find(Tags.SenderSubID) ?? "");

        // A venue whose own CompID is Cboe's speaks its own dialect, except in the sessions that its file lists.
        var isListed = member.Sessions?.Any(session => session.Id == id) == true;
        if (logon.Header.Find(Tags.TargetCompID) != roster.CompId || (roster.CompId == Roster.CboeCompId && isListed))
        {
            return id;
        }

        return id.IsDropCopy ? new(member.Name, Dialect.Uncross, kind, id.SubId) : SessionId.MainOf(member.Name);
    }

    private static Message? Parse(RawMessage first)
    {
        try
        {
            return first is { IsGarbled: false, Flaw: null } ? new Message(first.Text, validate: false) : null;
        }
        catch (Exception error)
            when (error is QuickFIXException or OverflowException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static string? ObjectionTo(Message logon, Admission admission)
    {
        if (TextOf(admission.Check()) is { } objection)
        {
            return objection;
        }

        if (!SessionId.IsSubId(admission.Id.SubId))
        {
            return $"SenderSubID (50) is {Roster.NameRule}.";
        }

        var heartbeat = logon.Find(Tags.HeartBtInt);
        var isNumber = int.TryParse(heartbeat, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds > MaxHeartbeatSeconds)
        {
            return $"HeartBtInt (108) is 0 to {MaxHeartbeatSeconds} seconds.";
        }

        if (seconds == 0 && admission.Session.CancelOnDisconnect != DisconnectScope.None)
        {
            return "Cancel on disconnect needs heartbeats, so HeartBtInt (108) cannot be 0.";
        }

        return null;
    }

    // It is numbered outside the member's sequence, which someone without its token must not be able to move.
    private static byte[] Logout(string compId, string member, string text)
    {
        var logout = Fields.NewMessage(MsgTypes.Logout);
        logout.Header.Put(Tags.BeginString, Fields.Version);
        logout.Header.Put(Tags.SenderCompID, compId);
        logout.Header.Echo(Tags.TargetCompID, member);
        logout.Header.Put(Tags.MsgSeqNum, 1);
        logout.Header.SetField(new QuickFix.Fields.SendingTime(DateTime.UtcNow));
        logout.Put(Tags.Text, text);
        return Encoding.Latin1.GetBytes(logout.ConstructString());
    }
}
