using Uncross.Market;

namespace Uncross.History;

/// <summary>Finds where in a symbol's journal an order id is used.</summary>
internal sealed class OrderMentions(Func<OrderKey, bool> isWanted) : IEventSink
{
    private const int MostFirstIds = 8;

    // For each record, this holds the number of the last order that had been accepted by its end.
    private readonly List<long> _lastNumbers = [];
    private long _lastNumber;
    private long _record;
    private long _firstMention = long.MaxValue;

    public Func<OrderKey, bool> IsWanted => isWanted;

    /// <summary>The numbers that the market gave to the orders which have had the id.</summary>
    public SortedSet<long> Numbers { get; } = [];

    /// <summary>It may come before the first mention, because an order can get the id by a replace.</summary>
    public long FirstRecord
    {
        get
        {
            if (Numbers.Count == 0)
            {
                return _firstMention;
            }

            var acceptedIn = _lastNumbers.FindIndex(last => last >= Numbers.Min) + 1;
            return Math.Min(_firstMention, acceptedIn);
        }
    }

    /// <summary>The expiry of the symbol, if it is a series that has one.</summary>
    public DateOnly? Expiry { get; private set; }

    public long LastRecord { get; private set; }

    /// <summary>The records in which an auction may have been decided.</summary>
    public HashSet<long> Milestones { get; } = [];

    /// <summary>The ids of the symbol's first orders, to suggest if the wanted id is not found.</summary>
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
                NoteAccepted(accepted);
                break;
            case Replaced replaced when replaced.NewId != replaced.Order.Id
                && isWanted(new OrderKey(replaced.Order.Member, replaced.NewId)):
                NoteOrder(replaced.Number);
                break;
            case Listed listed:
                Expiry = listed.Listing.Expiry;
                break;
            case Busted or Corrected:
                LastRecord = _record;
                break;
            case Rejected { Order: { } key } when isWanted(key):
            case Trade { Kind: TradeKind.Cross } cross when isWanted(cross.Buyer.Order) || isWanted(cross.Seller.Order):
                NoteMention();
                break;
        }

        if (AuctionReplay.IsMilestone(happened))
        {
            Milestones.Add(_record);
        }
    }

    private void NoteAccepted(in Accepted accepted)
    {
        _lastNumber = accepted.Number;
        if (isWanted(accepted.Order))
        {
            NoteOrder(accepted.Number);
        }

        if (FirstIds.Count < MostFirstIds)
        {
            FirstIds.Add(accepted.Order.Id);
        }
    }

    private void NoteOrder(long number)
    {
        if (Numbers.Add(number))
        {
            NoteMention();
        }
    }

    private void NoteMention()
    {
        _firstMention = Math.Min(_firstMention, _record);
        LastRecord = _record;
    }
}
