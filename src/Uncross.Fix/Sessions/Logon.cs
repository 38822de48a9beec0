using System.Globalization;
using System.Text;
using QuickFix;

namespace Uncross.Fix;

/// <summary>Checks a connection's first message before it can touch a session.</summary>
/// <param name="Member">Null if it is refused.</param>
/// <param name="Reply">
/// The standard says to disconnect a stranger in silence, so outside a sandbox only a known member is told why.
/// </param>
internal sealed record Logon(VenueMember? Member, string Cause = "", byte[]? Reply = null)
{
    private const int MaxHeartbeatSeconds = 3600;

    public static Logon Check(RawMessage first, Roster roster)
    {
        if (Parse(first) is not { } logon)
        {
            return new Logon(null, "the first message is garbled");
        }

        if (logon.Header.Find(Tags.BeginString) != Fields.Version || logon.Type() != MsgTypes.Logon)
        {
            return new Logon(null, $"the first message is no {Fields.Version} Logon");
        }

        var target = logon.Header.Find(Tags.TargetCompID) ?? "";
        if (target != roster.CompId)
        {
            return new Logon(null, $"TargetCompID is {Spelling.Quote(target)}, not {roster.CompId}");
        }

        var sender = logon.Header.Find(Tags.SenderCompID) ?? "";
        if (roster.Find(sender) is { } member)
        {
            var objection = ObjectionTo(logon, member, roster);
            return objection is null ? new Logon(member) : Refusal(roster, member, objection);
        }

        var cause = $"SenderCompID {Spelling.Quote(sender)} is no member";
        if (!roster.IsSandbox || sender.Length == 0)
        {
            return new Logon(null, cause);
        }

        var rule = $"SenderCompID (49) is the member's name, which is {Roster.NameRule}.";
        return new Logon(null, cause, Logout(roster.CompId, sender, rule));
    }

    public static Logon Refusal(Roster roster, VenueMember member, string objection) =>
        new(null, $"{member.Name}: {objection}", Logout(roster.CompId, member.Name, objection));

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

    private static string? ObjectionTo(Message logon, VenueMember member, Roster roster)
    {
        var token = logon.Find(Tags.Password) ?? logon.Find(Tags.RawData) ?? "";
        if (!roster.IsSandbox && !ReferenceEquals(roster.Holder(token), member))
        {
            return "Password (554) is missing, or is not this member's token.";
        }

        if (!member.Is(Role.Trader))
        {
            return "FIX needs the trader role.";
        }

        var heartbeat = logon.Find(Tags.HeartBtInt);
        var isNumber = int.TryParse(heartbeat, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds > MaxHeartbeatSeconds)
        {
            return $"HeartBtInt (108) is 0 to {MaxHeartbeatSeconds} seconds.";
        }

        if (seconds == 0 && member.CancelOnDisconnect)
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
