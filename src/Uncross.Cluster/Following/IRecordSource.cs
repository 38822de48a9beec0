namespace Uncross.Cluster;

/// <summary>Where a <see cref="RecordReader"/> finds the records that it does not hold in memory.</summary>
internal interface IRecordSource
{
    /// <summary>The number of the last record of each symbol.</summary>
    Dictionary<Symbol, long> LastRecords();

    IEnumerable<JournalRecord> Records(Symbol symbol, long first, long last);
}

internal sealed class EveryRecord(JournalReader journal) : IRecordSource
{
    public Dictionary<Symbol, long> LastRecords() =>
        journal.Symbols().ToDictionary(symbol => symbol.Symbol, symbol => symbol.Length);

    public IEnumerable<JournalRecord> Records(Symbol symbol, long first, long last) =>
        journal.Records(Streams.Of(symbol), first, last);
}

internal sealed class RecordsOfMember(MemberJournal journal) : IRecordSource
{
    public Dictionary<Symbol, long> LastRecords() => journal.LastRecords();

    public IEnumerable<JournalRecord> Records(Symbol symbol, long first, long last) =>
        journal.Records(symbol, first, last);
}
