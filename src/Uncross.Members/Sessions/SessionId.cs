using System.Text;

namespace Uncross.Members;

/// <summary>What a session speaks. Its name is stored, as part of the session's.</summary>
public enum Dialect : byte
{
    /// <summary>The venue's own FIX.</summary>
    Uncross,

    /// <summary>FIX as Cboe speaks it.</summary>
    Cboe,

    /// <summary>Cboe's Binary Order Entry.</summary>
    Boe,
}

/// <summary>What a session is for. Its name is stored, as part of the session's.</summary>
public enum SessionKind : byte
{
    /// <summary>Enters orders, and gets their reports.</summary>
    Orders,

    /// <summary>Gets a copy of each of the member's fills.</summary>
    Drop,

    /// <summary>Gets a copy of each report of each of the member's orders.</summary>
    Odrop,
}

/// <summary>One of a member's sessions, each of which has its own numbers and its own connection.</summary>
/// <param name="SubId">Empty if it has none.</param>
public sealed record SessionId(string Member, Dialect Dialect, SessionKind Kind, string SubId)
{
    private const char Separator = '/';

    /// <summary>As it is stored, such as <c>ALPHA/cboe/orders/0001</c>. A main session has its member's name.</summary>
    public string Name => field ??= IsMain
        ? Member
        : string.Join(Separator, Member, Keywords<Dialect>.NameOf(Dialect), Keywords<SessionKind>.NameOf(Kind), SubId);

    /// <summary>The member's one order session in the venue's own dialect, which also has its HTTP orders.</summary>
    public bool IsMain => this is { Dialect: Dialect.Uncross, Kind: SessionKind.Orders };

    public bool IsDropCopy => Kind != SessionKind.Orders;

    public static SessionId MainOf(string member) => new(member, Dialect.Uncross, SessionKind.Orders, "");

    public static bool IsSubId(string text) => text.Length == 0 || Roster.IsName(text);

    /// <summary>Null for a name that a later release has stored.</summary>
    public static SessionId? Parse(string name) => name.Split(Separator) switch
    {
        [var member] => MainOf(member),
        [var member, var first, var second, var subId]
            when Keywords<Dialect>.TryRead(Encoding.UTF8.GetBytes(first), out var dialect)
            && Keywords<SessionKind>.TryRead(Encoding.UTF8.GetBytes(second), out var kind) =>
            new SessionId(member, dialect, kind, subId),
        _ => null,
    };

    /// <summary>Whether it sent the request. A main session stands for all that came through no session.</summary>
    public bool Sent(Origin? origin) => (origin?.Session ?? Member) == Name;

    public bool Equals(SessionId? other) => Name == other?.Name;

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Name;

    /// <summary>What the names of the member's other sessions start with.</summary>
    internal static string PrefixOf(string member) => member + Separator;
}
