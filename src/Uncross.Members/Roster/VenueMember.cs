namespace Uncross.Members;

public enum Role : byte
{
    /// <summary>Enters, changes and sees its own orders.</summary>
    Trader,

    /// <summary>Reports other venues' quotes, prints, bands and official closes.</summary>
    MarketData,

    /// <summary>Lists, halts and reviews, moves the clock, cancels anyone's orders, and sees everything.</summary>
    Operator,
}

/// <summary>A firm or system that may use the venue.</summary>
public sealed record VenueMember(string Name, IReadOnlySet<Role> Roles)
{
    /// <summary>For a member whose name is too long for BOE's login.</summary>
    public string? BoeUsername { get; init; }

    public OrderLimits Limits { get; init; } = new(null, null);

    public DayLimits DayLimits { get; init; } = DayLimits.None;

    /// <summary>Shared by FIX and HTTP on one node. Null for no limit.</summary>
    public MessageRate? Rate { get; init; }

    /// <summary>A setting of its main session.</summary>
    public bool CancelOnDisconnect { get; init; }

    /// <summary>A setting of its main session.</summary>
    public bool ResetOnLogon { get; init; }

    /// <summary>Its sessions besides the main one. Null lets it open any, with the default settings.</summary>
    public IReadOnlyList<MemberSession>? Sessions { get; init; }

    /// <summary>The other members that may name this one as the contra side of a cross.</summary>
    public IReadOnlyList<string> AcceptsCrossesFrom { get; init; } = [];

    public static Role RoleFor(CommandType command) => command switch
    {
        CommandType.Order or CommandType.Cancel or CommandType.Replace or CommandType.Cross => Role.Trader,
        CommandType.CancelAll or CommandType.Unlock => Role.Trader,
        CommandType.Quote or CommandType.Print or CommandType.Bands or CommandType.OfficialClose => Role.MarketData,
        _ => Role.Operator,
    };

    /// <summary>Whether an operator may send the command for any member.</summary>
    public static bool OperatorMaySendForOthers(CommandType command) =>
        command is CommandType.Cancel or CommandType.CancelAll or CommandType.Unlock;

    public bool Is(Role role) => Roles.Contains(role);

    /// <summary>Null if the member may not have that session.</summary>
    public MemberSession? Find(SessionId id)
    {
        if (id.IsMain)
        {
            var scope = CancelOnDisconnect ? DisconnectScope.All : DisconnectScope.None;
            return new MemberSession(id) { CancelOnDisconnect = scope, ResetOnLogon = ResetOnLogon };
        }

        return Sessions is null ? new MemberSession(id) : Sessions.FirstOrDefault(session => session.Id == id);
    }
}
