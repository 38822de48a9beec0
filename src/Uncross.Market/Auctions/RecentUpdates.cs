namespace Uncross.Market;

/// <summary>Keeps the latest auction updates, as far back as the test for a price move in a halt looks.</summary>
internal sealed class RecentUpdates
{
    private readonly List<(TimeOfDay Time, AuctionUpdate Update)> _updates = [];

    public IReadOnlyList<(TimeOfDay Time, AuctionUpdate Update)> All => _updates;

    public AuctionUpdate? Latest => _updates.Count > 0 ? _updates[^1].Update : null;

    [ChangesState]
    public void Record(TimeOfDay time, AuctionUpdate update, TimeSpan keep)
    {
        _updates.Add((time, update));

        // The last update from before the window stays, because it stood when the window began.
        var standing = _updates.FindLastIndex(earlier => earlier.Time <= time - keep);
        _updates.RemoveRange(0, Math.Max(0, standing));
    }

    /// <summary>
    /// The indicative price that stood at <paramref name="time"/>, unless it is from before <paramref name="since"/>.
    /// </summary>
    public Price? IndicativeAt(TimeOfDay time, TimeOfDay since) =>
        _updates.FindLast(update => update.Time <= time && update.Time >= since).Update.IndicativePrice;
}
