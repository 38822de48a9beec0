using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>The end of one stream's hash chain, for whoever adds to it or reads along it.</summary>
public sealed class Chain(string stream)
{
    public long Length { get; private set; }

    public ByteString Hash { get; private set; } = ByteString.Empty;

    public StreamHead Head => new() { Stream = stream, Number = Length, Hash = Hash };

    public JournalRecord Append(Entry entry)
    {
        (entry.Stream, entry.Number, entry.PreviousHash) = (stream, Length + 1, Hash);
        var record = JournalRecord.Seal(entry);
        (Length, Hash) = (record.Number, record.Hash);
        return record;
    }

    /// <summary>Seals a snapshot of the state at the chain's present end.</summary>
    public JournalRecord Snapshot(Entry entry)
    {
        (entry.Stream, entry.Number, entry.PreviousHash) = (stream, Length, Hash);
        return JournalRecord.Seal(entry);
    }

    public void StartAt(JournalRecord snapshot) => (Length, Hash) = snapshot.Entry.Stream == stream
        ? (snapshot.Number, snapshot.Entry.PreviousHash)
        : throw new JournalDamagedException(stream, snapshot.Number, "has another stream's snapshot");

    /// <exception cref="JournalDamagedException">The record is not the next link.</exception>
    public void Follow(JournalRecord record)
    {
        if (record.Entry.Stream != stream || record.Number != Length + 1)
        {
            throw new JournalDamagedException(stream, Length + 1, "is missing or out of place");
        }

        if (record.Entry.PreviousHash != Hash)
        {
            throw new JournalDamagedException(stream, record.Number, "does not follow from the hash of the record before it");
        }

        (Length, Hash) = (record.Number, record.Hash);
    }
}
