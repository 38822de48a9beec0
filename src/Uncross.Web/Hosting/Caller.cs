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

    public void RequireRightTo(Command command)
    {
        // A command that was refused while it was read needs the same rights as the one that was meant.
        var refused = command as Refuse;
        var type = refused?.Request ?? command.Type;
        var order = refused is null ? (command as OrderCommand)?.Order : refused.Order;
        Require(VenueMember.RoleFor(type), $"'{Keywords<CommandType>.NameOf(type)}'");
        if (Member is not null && order is { Member: var named } && named != Name)
        {
            throw Problem.Forbidden(
                $"The field 'member' is {Spelling.Quote(named)}, and the token is {Name}'s. "
                + "A member acts only for itself.");
        }
    }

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

    private Party Own(Party party) => new(Own(party.Order));

    // A key with no member and no id is left out when the event is written.
    private OrderKey Own(OrderKey order) => order.Member == Name ? order : default;
}
