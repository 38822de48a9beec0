using System.Text;

namespace Uncross.Research;

/// <summary>What to leave out: all of a member's commands, or those about one of its orders.</summary>
/// <param name="Id">Null for all of them.</param>
public sealed record Omission(string Member, string? Id)
{
    /// <summary>Bytes that a record's inputs hold if they have such a command. Other records are not decoded.</summary>
    internal byte[] Trace => Encoding.UTF8.GetBytes(Id ?? Member);

    /// <summary>Reads <c>MEMBER</c> or <c>MEMBER/ID</c>.</summary>
    public static Omission Read(string text) => text.Split('/', 2) switch
    {
        [{ Length: > 0 } member] => new Omission(member, null),
        [{ Length: > 0 } member, { Length: > 0 } id] => new Omission(member, id),
        _ => throw new FormatException($"{Spelling.Quote(text)} is neither MEMBER nor MEMBER/ID"),
    };

    public override string ToString() => Id is null ? Member : $"{Member}/{Id}";

    internal bool Covers(OrderKey order) => order.Member == Member && (Id is null || order.Id == Id);

    internal bool Covers(Command command) => command switch
    {
        EnterCross cross => Covers(cross.Order) || Covers(cross.Contra),
        OrderCommand order => Covers(order.Order),
        Refuse { Order: { } order } => Covers(order),
        KillSwitchCommand killSwitch => Id is null && killSwitch.Member == Member,
        _ => false,
    };
}
