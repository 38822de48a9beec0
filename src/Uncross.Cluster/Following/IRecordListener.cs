namespace Uncross.Cluster;

/// <summary>
/// Hears from the <see cref="AllSymbolsFeed"/>. It is called under the feed's lock, so it must not wait.
/// </summary>
internal interface IRecordListener
{
    void Add(Symbol symbol, JournalRecord record);

    /// <summary>The database has lost records that the listener may have been given.</summary>
    void Fail(JournalException failure);
}
