using QuickFix;

namespace Uncross.Fix;

/// <summary>One of the two sides of a cross that is written as Cboe writes it, in groups.</summary>
/// <param name="Parts">The side's own group, and then its allocation if it has one.</param>
internal sealed record CrossSide(Side Side, string Id, int? Qty, IReadOnlyList<FieldMap> Parts)
{
    /// <summary>Null if the message has no sides, or the first has no id.</summary>
    public static string? FirstIdIn(Message message) =>
        message.GroupCount(Tags.NoSides) > 0 ? IdIn(PartsOf(message.GetGroup(1, Tags.NoSides))) : null;

    /// <summary>Empty if the message has no groups.</summary>
    /// <exception cref="RefusedException">They are not one buyer and one seller.</exception>
    public static List<CrossSide> AllIn(Message message)
    {
        var groups = message.Groups(Tags.NoSides);
        var sides = groups.ConvertAll(Read);
        var isPair = sides.Count == 2 && sides.Count(side => side.Side == Side.Buy) == 1;
        return sides.Count == 0 || isPair
            ? sides
            : throw new RefusedException("A cross has two sides (552): one buys, and the other sells.");
    }

    private static List<FieldMap> PartsOf(Group side) => [side, .. side.Groups(Tags.NoAllocs)];

    private static string? IdIn(List<FieldMap> parts) =>
        parts.Select(part => part.Find(Tags.ClOrdID)).LastOrDefault(id => id is not null);

    private static CrossSide Read(Group side)
    {
        var parts = PartsOf(side);
        if (parts.Count > 2)
        {
            throw new RefusedException(
                RejectReason.NotOffered, "A side has one allocation (78). Send a cross for each party.");
        }

        var id = IdIn(parts) ?? throw new RefusedException("Each side of a cross needs a ClOrdID (11).");
        var qty = TagValues.SharesIn(parts[^1], Tags.AllocShares) ?? TagValues.SharesIn(side, Tags.OrderQty);
        return new CrossSide(OrderFields.SideIn(side), id, qty, parts);
    }
}
