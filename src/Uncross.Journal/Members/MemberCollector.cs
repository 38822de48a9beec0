using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Gathers the members whose orders or trades some events are about.</summary>
public sealed class MemberCollector : IEventSink
{
    private readonly HashSet<string> _members = [];
    private string? _latest;

    public static bool IsAbout(IEvent happened, string member)
    {
        var (first, second) = MembersOf(happened);
        return first == member || second == member;
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        var (first, second) = MembersOf(happened);
        Add(first);
        Add(second);
    }

    /// <summary>Gives the members in order of name, and starts again with none.</summary>
    public string[] Take()
    {
        string[] members = [.. _members];
        Array.Sort(members, StringComparer.Ordinal);
        _members.Clear();
        _latest = null;
        return members;
    }

    // Each type is named, because a test for an interface would box the event.
    private static (string? First, string? Second) MembersOf<TEvent>(in TEvent happened) => happened switch
    {
        Accepted accepted => (accepted.Order.Member, null),
        Rejected rejected => (rejected.Order?.Member, null),
        Replaced replaced => (replaced.Order.Member, null),
        Cancelled cancelled => (cancelled.Order.Member, null),
        Elected elected => (elected.Order.Member, null),
        Matched matched => (matched.Order.Member, null),
        Trade trade => (trade.Buyer.Order.Member, trade.Seller.Order.Member),
        Corrected corrected => (corrected.Buyer.Member, corrected.Seller.Member),
        Busted busted => (busted.Buyer.Member, busted.Seller.Member),
        _ => (null, null),
    };

    private void Add(string? member)
    {
        if (member is not null && member != _latest)
        {
            _members.Add(member);
            _latest = member;
        }
    }
}
