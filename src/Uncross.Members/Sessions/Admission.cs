using System.Net;

namespace Uncross.Members;

/// <summary>Why a connection may not have a session.</summary>
public enum Objection : byte
{
    UnknownMember,
    WrongToken,
    UnknownSession,
    NoTraderRole,
}

/// <summary>A connection's right to a session. It lasts for as long as the members file would admit it again.</summary>
public sealed class Admission(RosterFile rosters, SessionId id, string token, IPAddress peer)
{
    private Roster? _checkedBy;
    private Objection? _objection;

    public SessionId Id => id;

    /// <summary>With the limits of the latest file. It has none, and no role, until it has been admitted.</summary>
    public VenueMember Member { get; private set; } = new(id.Member, new HashSet<Role>());

    public MemberSession Session { get; private set; } = new(id);

    /// <summary>Null while it is admitted. It costs nothing unless the file has been read again.</summary>
    public Objection? Check()
    {
        var roster = rosters.Current;
        if (!ReferenceEquals(roster, _checkedBy))
        {
            _checkedBy = roster;
            _objection = Check(roster);
        }

        return _objection;
    }

    private Objection? Check(Roster roster)
    {
        if (roster.Find(id.Member) is not { } member)
        {
            return Objection.UnknownMember;
        }

        var session = member.Find(id);
        var isTrusted = roster.IsSandbox || session?.TrustedAddresses.Any(network => network.Contains(peer)) == true;
        if (!isTrusted && !ReferenceEquals(roster.Holder(token), member))
        {
            return Objection.WrongToken;
        }

        if (session is null)
        {
            return Objection.UnknownSession;
        }

        if (!member.Is(Role.Trader))
        {
            return Objection.NoTraderRole;
        }

        Member = member;
        Session = session;
        return null;
    }
}
