using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>
/// Parses a record so that its inputs and events, which are nearly all of it, point into its bytes. The parser that
/// protoc generates would copy them, so it is given only the fields before, between and after them.
/// </summary>
internal static class EntryParser
{
    public static Entry Parse(ReadOnlyMemory<byte> bytes)
    {
        var entry = new Entry();
        var parsedTo = 0;
        foreach (var field in Find(bytes, Entry.CommitFieldNumber))
        {
            entry.MergeFrom(bytes.Span[parsedTo..field.Start]);
            entry.Commit = ParseCommit(field.Content);
            parsedTo = field.End;
        }

        entry.MergeFrom(bytes.Span[parsedTo..]);
        return entry;
    }

    private static Commit ParseCommit(ReadOnlyMemory<byte> bytes)
    {
        var commit = new Commit();
        var parsedTo = 0;
        foreach (var field in Find(bytes, Commit.InputsFieldNumber, Commit.EventsFieldNumber))
        {
            commit.MergeFrom(bytes.Span[parsedTo..field.Start]);
            if (field.Number == Commit.InputsFieldNumber)
            {
                commit.Inputs = UnsafeByteOperations.UnsafeWrap(field.Content);
            }
            else
            {
                commit.Events = UnsafeByteOperations.UnsafeWrap(field.Content);
            }

            parsedTo = field.End;
        }

        commit.MergeFrom(bytes.Span[parsedTo..]);
        return commit;
    }

    private static List<NestedField> Find(ReadOnlyMemory<byte> message, params ReadOnlySpan<int> numbers)
    {
        var found = new List<NestedField>(numbers.Length);
        var reader = new WireReader(message.Span);
        var start = 0;
        while (reader.TryRead(out var number))
        {
            var end = reader.Position;
            if (numbers.Contains(number))
            {
                var content = message[(end - reader.Nested.Length)..end];
                found.Add(new NestedField(number, start, end, content));
            }

            start = end;
        }

        return found;
    }

    /// <param name="Start">The offset of the field's tag.</param>
    private readonly record struct NestedField(int Number, int Start, int End, ReadOnlyMemory<byte> Content);
}
