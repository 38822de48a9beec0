using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// One auction from its first decision to its last. That is any extensions and then the cross, or for Market Close the
/// matches and then their price.
/// </summary>
public sealed record AuctionStory(Symbol Symbol, IReadOnlyList<Explanation> Decisions)
{
    public Explanation Last => Decisions[^1];

    public TradeKind Kind => Last.Kind;

    /// <summary>
    /// The decision that has the orders, the curve and the fills. If Market Close had several sessions, only the
    /// pricing has them all.
    /// </summary>
    public Explanation Cross => Decisions.Count(decision => decision.Outcome == AuctionOutcome.Matched) > 1
        ? Printed ?? Last
        : Decisions.FirstOrDefault(decision => decision.Orders.Count > 0) ?? Last;

    /// <summary>The decision that set a price, or found none. Absent if it never ran.</summary>
    public Explanation? Printed => Decisions.FirstOrDefault(decision => decision.Outcome == AuctionOutcome.Ran);

    /// <summary>Every auction of one day, or of all, in the order in which they ended.</summary>
    public static List<AuctionStory> All(SymbolJournal journal, DateOnly? date)
    {
        var stories = new List<AuctionStory>();
        foreach (var decision in AuctionReplay.Of(journal, date))
        {
            var at = stories.FindLastIndex(story => story.IsContinuedBy(decision));
            IReadOnlyList<Explanation> before = [];
            if (at >= 0)
            {
                before = stories[at].Decisions;
                stories.RemoveAt(at);
            }

            stories.Add(new AuctionStory(journal.Symbol, [.. before, decision]));
        }

        return stories;
    }

    /// <summary>The auctions of one kind on a day, which if absent is the last day that had one.</summary>
    /// <exception cref="NotInJournalException">There are none.</exception>
    public static List<AuctionStory> OfKind(SymbolJournal journal, TradeKind kind, DateOnly? date)
    {
        var all = All(journal, date);
        if (all.FindLast(story => story.Kind == kind) is { } latest)
        {
            return all.FindAll(story => story.Kind == kind && story.Last.At.Date == latest.Last.At.Date);
        }

        var others = all.TakeLast(10)
            .Select(story => $"{Keywords<TradeKind>.NameOf(story.Kind)} at {Moment.Of(story.Last.At)}")
            .DefaultIfEmpty("none");
        var onDate = date is null ? "" : $" on {date:O}";
        throw new NotInJournalException(
            $"{journal.Symbol} has no {Keywords<TradeKind>.NameOf(kind)} auction{onDate}. "
            + $"It has {string.Join(", ", others)}.");
    }

    private bool IsContinuedBy(Explanation next) => next.At.Date == Last.At.Date && Last.Outcome switch
    {
        AuctionOutcome.Extended => next.Kind == Kind,
        AuctionOutcome.Converted => next.Kind == TradeKind.VolatilityClose,
        _ => Kind == TradeKind.MarketClose && next.Kind == Kind,
    };
}
