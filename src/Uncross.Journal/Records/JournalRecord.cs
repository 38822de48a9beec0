using System.Security.Cryptography;
using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>An entry with the very bytes that are stored for it, which end in their own hash.</summary>
public sealed class JournalRecord
{
    private const int HashLength = SHA256.HashSizeInBytes;
    private const int SealLength = 2 + HashLength;

    private JournalRecord(Entry entry, byte[] bytes)
    {
        Entry = entry;
        Bytes = bytes;
    }

    public Entry Entry { get; }

    public byte[] Bytes { get; }

    public long Number => Entry.Number;

    public ByteString Hash => Entry.Hash;

    public Commit Commit =>
        Entry.Commit ?? throw new JournalDamagedException(Entry.Stream, Number, "is not a symbol's record");

    /// <summary>What a commit's row must have in its <c>tags</c>, so that its members can find it.</summary>
    public IEnumerable<string> MemberTags => Commit.Members.Select(MemberIndex.KeyOf);

    /// <summary>Whether it says only that its stream has a new owner.</summary>
    internal bool IsTakeover => Entry.Commit is { } commit
        ? commit is { Takeover: not 0, Inputs.IsEmpty: true, Receipts: [], Deliveries: [], ConditionChanges: [] }
        : Entry.Clock is { Term: > 0 } change && change.Equals(new ClockChange { Term = change.Term });

    // These two bytes come before the hash: the tag of its field, and its length.
    private static ReadOnlySpan<byte> SealTag => [(Entry.HashFieldNumber << 3) | (int)WireType.Nested, HashLength];

    public static JournalRecord Seal(Entry entry)
    {
        entry.Hash = ByteString.Empty;
        var bytes = GC.AllocateUninitializedArray<byte>(entry.CalculateSize() + SealLength);
        var body = bytes.AsSpan(..^SealLength);
        entry.WriteTo(body);
        SealTag.CopyTo(bytes.AsSpan(^SealLength));
        SHA256.HashData(body, bytes.AsSpan(^HashLength));
        entry.Hash = ByteString.CopyFrom(bytes.AsSpan(^HashLength));
        return new JournalRecord(entry, bytes);
    }

    /// <exception cref="InvalidDataException">The bytes are not those that were sealed.</exception>
    public static JournalRecord Open(byte[] bytes)
    {
        if (bytes.Length < SealLength || !bytes.AsSpan(^SealLength).StartsWith(SealTag)
            || !SHA256.HashData(bytes.AsSpan(..^SealLength)).AsSpan().SequenceEqual(bytes.AsSpan(^HashLength)))
        {
            throw new InvalidDataException("does not match its hash");
        }

        try
        {
            return new JournalRecord(EntryParser.Parse(bytes), bytes);
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidDataException)
        {
            throw new InvalidDataException("cannot be decoded", error);
        }
    }
}
