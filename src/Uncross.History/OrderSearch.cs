using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>Finds every order that has had one id. There can be several, since ids are used again and by other members.</summary>
public static class OrderSearch
{
    private const int Examples = 8;

    /// <param name="date">Absent for every day.</param>
    /// <exception cref="NotInJournalException">There is none.</exception>
    public static List<OrderLife> Find(SymbolJournal journal, string id, string? member, DateOnly? date)
    {
        var mentions = new Mentions(key => key.Id == id && (member is null || key.Member == member));
        foreach (var record in journal.Records())
        {
            mentions.Read(record);
        }

        var lives = Follow(journal, mentions).FindAll(life => date is null || life.Lines.Any(line => line.At.Date == date));
        if (lives.Count > 0)
        {
            return lives;
        }

        var (whose, when) = (member is null ? "" : $" of {Spelling.Quote(member)}", date is null ? "" : $" on {date:O}");
        var instead = mentions.FirstIds.Count == 0
            ? "It has no orders."
            : $"Its first orders are {string.Join(", ", mentions.FirstIds.Select(other => Spelling.Quote(other)))}.";
        throw new NotInJournalException($"{journal.Symbol} has no order {Spelling.Quote(id)}{whose}{when}. {instead}");
    }

    private static List<OrderLife> Follow(SymbolJournal journal, Mentions mentions)
    {
        var (replay, follower) = (new AuctionReplay(journal), new OrderFollower(mentions.IsWanted, mentions.Numbers));
        foreach (var record in journal.Records(mentions.FirstRecord)
            .TakeWhile(record => record.Number <= mentions.LastRecord || follower.HasLiveOrders))
        {
            follower.Read(record, mentions.Milestones.Contains(record.Number) ? replay.Explain(record) : []);
        }

        return follower.Lives;
    }

    /// <summary>Where in the journal the id is used.</summary>
    private sealed class Mentions(Func<OrderKey, bool> isWanted) : IEventSink
    {
        // For each record, the number of the last order accepted by its end.
        private readonly List<long> _lastNumbers = [];
        private long _lastNumber;
        private long _record;
        private long _firstMention = long.MaxValue;

        public Func<OrderKey, bool> IsWanted => isWanted;

        public SortedSet<long> Numbers { get; } = [];

        /// <summary>An order that got the id by a replace was accepted earlier, under another.</summary>
        public long FirstRecord =>
            Numbers.Count == 0 ? _firstMention : Math.Min(_firstMention, _lastNumbers.FindIndex(last => last >= Numbers.Min) + 1);

        public long LastRecord { get; private set; }

        public HashSet<long> Milestones { get; } = [];

        public List<string> FirstIds { get; } = [];

        public void Read(JournalRecord record)
        {
            _record = record.Number;
            EventDecoder.Read(record.Commit.Events.Span, this);
            _lastNumbers.Add(_lastNumber);
        }

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            switch (happened)
            {
                case Accepted accepted:
                    _lastNumber = accepted.Number;
                    NoteIf(isWanted(accepted.Order) && Numbers.Add(accepted.Number));
                    if (FirstIds.Count < Examples)
                    {
                        FirstIds.Add(accepted.Order.Id);
                    }

                    break;
                case Replaced replaced when replaced.NewId != replaced.Order.Id
                    && isWanted(new OrderKey(replaced.Order.Member, replaced.NewId)):
                    NoteIf(Numbers.Add(replaced.Number));
                    break;
                case Busted or Corrected:
                    LastRecord = _record;
                    break;
                case Rejected { Order: { } key }:
                    NoteIf(isWanted(key));
                    break;
                case Trade { Kind: TradeKind.Cross } cross:
                    NoteIf(isWanted(cross.Buyer.Order));
                    break;
            }

            if (AuctionReplay.IsMilestone(happened))
            {
                Milestones.Add(_record);
            }
        }

        private void NoteIf(bool isMentioned)
        {
            if (isMentioned)
            {
                (_firstMention, LastRecord) = (Math.Min(_firstMention, _record), _record);
            }
        }
    }
}
