using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// Finds every order that has had one id. There can be several, since ids are used again and by other members.
/// </summary>
public static class OrderSearch
{
    /// <param name="date">Absent for every day.</param>
    /// <exception cref="NotInJournalException">There is none.</exception>
    public static List<OrderLife> Find(SymbolJournal journal, string id, string? member, DateOnly? date)
    {
        var mentions = new OrderMentions(key => key.Id == id && (member is null || key.Member == member));
        foreach (var record in journal.Records())
        {
            mentions.Read(record);
        }

        var lives = Follow(journal, mentions)
            .FindAll(life => date is null || life.Lines.Any(line => line.At.Date == date));
        if (lives.Count > 0)
        {
            return lives;
        }

        var whose = member is null ? "" : $" of {Spelling.Quote(member)}";
        var when = date is null ? "" : $" on {date:O}";
        var instead = mentions.FirstIds.Count == 0
            ? "It has no orders."
            : $"Its first orders are {string.Join(", ", mentions.FirstIds.Select(other => Spelling.Quote(other)))}.";
        throw new NotInJournalException($"{journal.Symbol} has no order {Spelling.Quote(id)}{whose}{when}. {instead}");
    }

    private static List<OrderLife> Follow(SymbolJournal journal, OrderMentions mentions)
    {
        var replay = new AuctionReplay(journal);
        var follower = new OrderFollower(mentions.IsWanted, mentions.Numbers, mentions.Expiry);
        var records = journal.Records(mentions.FirstRecord)
            .TakeWhile(record => record.Number <= mentions.LastRecord || follower.HasLiveOrders);
        foreach (var record in records)
        {
            var auctions = mentions.Milestones.Contains(record.Number) ? replay.Explain(record) : [];
            follower.Read(record, auctions);
        }

        return follower.Lives;
    }
}
