using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>The generated parser would copy the inputs and events, which are nearly all of a record. Here they point into it.</summary>
internal static class EntryParser
{
    public static Entry Parse(ReadOnlyMemory<byte> bytes)
    {
        var entry = new Entry();
        Merge(entry, bytes, Entry.CommitFieldNumber, Entry.CommitFieldNumber, (_, commit) => entry.Commit = ParseCommit(commit));
        return entry;
    }

    private static Commit ParseCommit(ReadOnlyMemory<byte> bytes)
    {
        var commit = new Commit();
        Merge(commit, bytes, Commit.InputsFieldNumber, Commit.EventsFieldNumber, (field, value) =>
        {
            var wrapped = UnsafeByteOperations.UnsafeWrap(value);
            (commit.Inputs, commit.Events) = field == Commit.InputsFieldNumber ? (wrapped, commit.Events) : (commit.Inputs, wrapped);
        });
        return commit;
    }

    /// <summary>Parses all but the fields from <paramref name="first"/> to <paramref name="last"/>, which it hands over whole.</summary>
    private static void Merge(IMessage message, ReadOnlyMemory<byte> bytes, int first, int last, Action<int, ReadOnlyMemory<byte>> take)
    {
        var reader = new WireReader(bytes.Span);
        var parsed = 0;
        for (var at = 0; reader.TryRead(out var field); at = reader.At)
        {
            if (field >= first && field <= last)
            {
                message.MergeFrom(bytes.Span[parsed..at]);
                take(field, bytes.Slice(reader.At - reader.Nested.Length, reader.Nested.Length));
                parsed = reader.At;
            }
        }

        message.MergeFrom(bytes.Span[parsed..]);
    }
}
