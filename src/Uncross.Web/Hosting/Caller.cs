using Microsoft.AspNetCore.Http.Features;

namespace Uncross.Web;

/// <summary>What one request's sender may do and see.</summary>
/// <param name="Member">Null in a sandbox, where a caller may act as anyone.</param>
internal sealed record Caller(VenueMember? Member)
{
    public static Caller Anyone { get; } = new(Member: null);

    public string Name => Member?.Name ?? CommandReader.HouseMember;

    public bool SeesEverything => Is(Role.Operator);

    public static Caller Of(HttpRequest request) => request.HttpContext.Features.GetRequiredFeature<Caller>();

    public bool Is(Role role) => Member?.Is(role) ?? true;

    public void Require(Role role, string what)
    {
        if (!Is(role))
        {
            throw Problem.Forbidden(
                $"{what} needs the {Keywords<Role>.NameOf(role)} role, which {Name} does not have.");
        }
    }

    /// <summary>Not for a sandbox, where anyone may send anything.</summary>
    public void RequireRightTo(Command command)
    {
        // A command that was refused while it was read needs the same rights as the one that was meant.
        var refused = command as Refuse;
        var type = refused?.Request ?? command.Type;
        var named = MemberNamedIn(command) ?? Name;
        if (command is KillSwitchCommand { By: { } by } && (by != Name || !Is(Role.Operator)))
        {
            throw Problem.Forbidden(
                $"The field 'by' is {Spelling.Quote(by)}. Leave it out: the venue names the operator from the token.");
        }

        if (named != Name && Is(Role.Operator) && VenueMember.OperatorMaySendForOthers(type))
        {
            return;
        }

        var forWhom = VenueMember.OperatorMaySendForOthers(type) && Is(Role.Operator) ? " with no other 'member'" : "";
        Require(VenueMember.RoleFor(type), $"'{Keywords<CommandType>.NameOf(type)}'{forWhom}");
        if (named != Name)
        {
            throw Problem.Forbidden(
                $"The field 'member' is {Spelling.Quote(named)}, and the token is {Name}'s. "
                + "A member acts only for itself.");
        }
    }

    /// <summary>A cross gives its contra side a position, so that member must have agreed beforehand.</summary>
    public void RequireConsentTo(Command command, Roster roster)
    {
        if (command is EnterCross { ContraMember: { } contra } && contra != Name
            && roster.Find(contra)?.AcceptsCrossesFrom.Contains(Name) != true)
        {
            throw Problem.Forbidden(
                $"The field 'contraMember' is {Spelling.Quote(contra)}. A cross may name only a member whose "
                + $"acceptsCrossesFrom, in the members file, has {Name}.");
        }
    }

    /// <summary>The command as it is journaled: an operator's use of the kill switch carries its name.</summary>
    public Command Signed(Command command) =>
        command is KillSwitchCommand killSwitch && Is(Role.Operator) ? killSwitch with { By = Name } : command;

    /// <summary>The event as this caller may see it, or null if it is about another's order or command.</summary>
    public StampedEvent? View(StampedEvent stamped) => stamped.Event switch
    {
        _ when SeesEverything => stamped,
        IOrderEvent happened => happened.Order.Member == Name ? stamped : null,
        Rejected rejected => rejected.Order?.Member == Name ? stamped : null,
        Trade trade => stamped with { Event = trade with { Buyer = Own(trade.Buyer), Seller = Own(trade.Seller) } },
        Corrected trade => stamped with { Event = trade with { Buyer = Own(trade.Buyer), Seller = Own(trade.Seller) } },
        Busted trade => stamped with { Event = trade with { Buyer = Own(trade.Buyer), Seller = Own(trade.Seller) } },
        _ => stamped,
    };

    private static string? MemberNamedIn(Command command) => command switch
    {
        OrderCommand order => order.Order.Member,
        KillSwitchCommand killSwitch => killSwitch.Member,
        Refuse refused => refused.Order?.Member,
        _ => null,
    };

    private Party Own(Party party) => new(Own(party.Order));

    // A key with no member and no id is left out when the event is written.
    private OrderKey Own(OrderKey order) => order.Member == Name ? order : default;
}
