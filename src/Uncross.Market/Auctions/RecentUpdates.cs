namespace Uncross.Market;

/// <summary>The latest auction updates, as far back as rule 4.10 looks.</summary>
internal sealed class RecentUpdates
{
    private readonly List<(TimeOfDay Time, AuctionUpdate Update)> _updates = [];

    public IReadOnlyList<(TimeOfDay Time, AuctionUpdate Update)> All => _updates;

    public AuctionUpdate? Latest => _updates.Count > 0 ? _updates[^1].Update : null;

    public void Record(TimeOfDay time, AuctionUpdate update, TimeSpan keep)
    {
        _updates.Add((time, update));
        _updates.RemoveRange(0, Math.Max(0, _updates.FindLastIndex(earlier => earlier.Time <= time - keep)));
    }

    /// <summary>The indicative price that stood at <paramref name="time"/>, unless it is from before <paramref name="since"/>.</summary>
    public Price? IndicativeAt(TimeOfDay time, TimeOfDay since) =>
        _updates.FindLast(update => update.Time <= time && update.Time >= since).Update.IndicativePrice;
}
