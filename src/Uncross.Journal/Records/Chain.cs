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
        var record = Seal(entry, Length + 1);
        MoveTo(record.Number, record.Hash);
        return record;
    }

    /// <summary>Seals a snapshot of the state at the chain's present end.</summary>
    public JournalRecord Snapshot(Entry entry) => Seal(entry, Length);

    public void StartAt(JournalRecord snapshot)
    {
        if (snapshot.Entry.Stream != stream)
        {
            throw new JournalDamagedException(stream, snapshot.Number, "has another stream's snapshot");
        }

        MoveTo(snapshot.Number, snapshot.Entry.PreviousHash);
    }

    /// <exception cref="JournalDamagedException">The record is not the next link.</exception>
    public void Follow(JournalRecord record)
    {
        if (record.Entry.Stream != stream || record.Number != Length + 1)
        {
            throw new JournalDamagedException(stream, Length + 1, "is missing or out of place");
        }

        if (record.Entry.PreviousHash != Hash)
        {
            throw new JournalDamagedException(
                stream, record.Number, "does not follow from the hash of the record before it");
        }

        MoveTo(record.Number, record.Hash);
    }

    private JournalRecord Seal(Entry entry, long number)
    {
        entry.Stream = stream;
        entry.Number = number;
        entry.PreviousHash = Hash;
        return JournalRecord.Seal(entry);
    }

    private void MoveTo(long length, ByteString hash)
    {
        Length = length;
        Hash = hash;
    }
}
