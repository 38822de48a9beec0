using System.Text;

namespace Uncross.Web;

/// <summary>
/// The events that a request asks for with <c>type</c> and <c>member</c>, of those its caller may see.
/// </summary>
/// <param name="Types">The names in UTF-8. If it is empty, every type is wanted.</param>
internal sealed record EventSelection(Caller Caller, byte[][] Types, string? Member)
{
    public static EventSelection Of(HttpRequest request)
    {
        var types = request.Query["type"].ToString()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (types.Except(EventTable.Names).FirstOrDefault() is { } unknown)
        {
            var known = string.Join(", ", EventTable.Names);
            throw Problem.BadField("type", $"{Spelling.Quote(unknown)} is not one of {known}");
        }

        var member = request.Text("member");
        return new EventSelection(Caller.Of(request), [.. types.Distinct().Select(Encoding.UTF8.GetBytes)], member);
    }

    /// <summary>The event as the caller may see it, or null if it is hidden or not wanted.</summary>
    public StampedEvent? View(StampedEvent stamped)
    {
        // The filters look only at what the caller may see, so they cannot tell who was on a trade's other side.
        var seen = Caller.View(stamped);
        return seen is not null && IsOfWantedType(seen.Event) && NamesMember(seen.Event) ? seen : null;
    }

    private bool IsOfWantedType(IEvent happened) =>
        Types.Length == 0 || Array.Exists(Types, type => EventTable.TypeOf(happened).SequenceEqual(type));

    private bool NamesMember(IEvent happened) => happened switch
    {
        _ when Member is null => true,
        IOrderEvent about => about.Order.Member == Member,
        Rejected rejected => rejected.Order?.Member == Member,
        Trade trade => IsEither(trade.Buyer.Order, trade.Seller.Order),
        Corrected trade => IsEither(trade.Buyer, trade.Seller),
        Busted trade => IsEither(trade.Buyer, trade.Seller),
        _ => false,
    };

    private bool IsEither(OrderKey buyer, OrderKey seller) => buyer.Member == Member || seller.Member == Member;
}
