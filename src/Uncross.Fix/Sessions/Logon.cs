using System.Globalization;
using System.Text;
using QuickFix;

namespace Uncross.Fix;

/// <summary>Checks a connection's first message before it can touch a session.</summary>
/// <param name="Member">Null if it is refused.</param>
/// <param name="Reply">The standard has a stranger disconnected in silence, so only a known member is told why.</param>
internal sealed record Logon(VenueMember? Member, string Cause = "", byte[]? Reply = null)
{
    private const int MaxHeartbeatSeconds = 3600;

    public static Logon Check(string text, Roster roster)
    {
        var logon = new Message();
        try
        {
            logon.FromString(text, validate: true, null, null);
        }
        catch (Exception error) when (error is QuickFIXException or OverflowException or FormatException or ArgumentException)
        {
            return new Logon(null, "the first message is garbled");
        }

        var (sender, target) = (logon.Header.Find(Tags.SenderCompID) ?? "", logon.Header.Find(Tags.TargetCompID) ?? "");
        return logon.Header.Find(Tags.BeginString) != Fields.Version || logon.Type() != "A"
                ? new Logon(null, $"the first message is no {Fields.Version} Logon")
            : target != roster.CompId ? new Logon(null, $"TargetCompID is {Spelling.Quote(target)}, not {roster.CompId}")
            : roster.Find(sender) is not { } member ? new Logon(null, $"SenderCompID {Spelling.Quote(sender)} is no member")
            : ObjectionTo(logon, member, roster) is { } objection
                ? new Logon(null, $"{sender}: {objection}", Logout(roster.CompId, sender, objection))
            : new Logon(member);
    }

    private static string? ObjectionTo(Message logon, VenueMember member, Roster roster) =>
        !roster.IsSandbox && !ReferenceEquals(roster.Holder(logon.Find(Tags.Password) ?? logon.Find(Tags.RawData) ?? ""), member)
            ? "Password (554) is missing, or is not this member's token."
        : !member.Is(Role.Trader) ? "FIX needs the trader role."
        : !int.TryParse(logon.Find(Tags.HeartBtInt), NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
            || seconds > MaxHeartbeatSeconds
            ? $"HeartBtInt (108) is 0 to {MaxHeartbeatSeconds} seconds."
        : seconds == 0 && member.CancelOnDisconnect ? "Cancel on disconnect needs heartbeats, so HeartBtInt (108) cannot be 0."
        : null;

    // Outside the member's sequence, which someone without its token must not be able to move.
    private static byte[] Logout(string compId, string member, string text)
    {
        var logout = Fields.NewMessage("5");
        logout.Header.Put(Tags.BeginString, Fields.Version);
        logout.Header.Put(Tags.SenderCompID, compId);
        logout.Header.Put(Tags.TargetCompID, member);
        logout.Header.Put(Tags.MsgSeqNum, 1);
        logout.Header.SetField(new QuickFix.Fields.SendingTime(DateTime.UtcNow));
        logout.Put(Tags.Text, text);
        return Encoding.Latin1.GetBytes(logout.ConstructString());
    }
}
