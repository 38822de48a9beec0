using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>The commands of one stage for one symbol, from their request to their events.</summary>
/// <param name="Places">Each command's place in the caller's list.</param>
internal sealed record Submission(Symbol Symbol, IReadOnlyList<int> Places, Request Request)
{
    private const int KeyBytes = 16;

    /// <param name="key">The caller's idempotency key for this stage, if it gave one.</param>
    public static Request RequestOf(AddressedCommand[] commands, string? key)
    {
        var request = RequestOf(Array.ConvertAll(commands, each => each.Command), key);
        if (key is not null && Array.Exists(commands, each => each.AsSent is not null && each.Command is Refuse))
        {
            request.Fingerprint = FingerprintOf(Inputs.Encode(commands.Select(each => each.AsSent ?? each.Command)));
        }

        return request;
    }

    public static Request RequestOf(IEnumerable<Command> commands, string? key)
    {
        var request = new Request { Inputs = Inputs.Encode(commands), Remembered = key is not null };
        if (key is null)
        {
            Span<byte> random = stackalloc byte[KeyBytes];
            Random.Shared.NextBytes(random);
            request.Key = ByteString.CopyFrom(random);
        }
        else
        {
            request.Key = ByteString.CopyFrom(SHA256.HashData(Encoding.UTF8.GetBytes(key)), 0, KeyBytes);
            request.Fingerprint = FingerprintOf(request.Inputs);
        }

        return request;
    }

    /// <summary>One for each command that was applied, which an early one may not have been.</summary>
    /// <exception cref="KeyReusedException">The answer is to other commands, or is no longer kept.</exception>
    public Effect[] EffectsIn(Answer answer, JournalReader journal)
    {
        if (answer.IsStale)
        {
            throw new KeyReusedException();
        }

        var (receipt, events) = ReceiptAndEvents(answer, journal);
        if (receipt.Fingerprint != Request.Fingerprint)
        {
            throw new KeyReusedException();
        }

        var effects = new Effect[receipt.Lengths.Count];
        for (var i = 0; i < effects.Length; i++)
        {
            effects[i] = new Effect(Places[i], Symbol, events[..receipt.Lengths[i]]);
            events = events[receipt.Lengths[i]..];
        }

        return effects;
    }

    private static ulong FingerprintOf(ByteString inputs) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(inputs.Span));

    private (Receipt, ReadOnlyMemory<byte>) ReceiptAndEvents(Answer answer, JournalReader journal)
    {
        if (answer.HasEvents)
        {
            return (answer.Receipt, answer.Events.Memory);
        }

        var record = answer.Receipt.Record;
        var commit = journal.Record(Streams.Of(Symbol), record).Commit;
        var receipt = commit.Receipts.FirstOrDefault(receipt => receipt.Key == Request.Key)
            ?? throw new JournalException($"The first answer is not in record {record}.");
        return (receipt, commit.Events.Memory[receipt.Start..]);
    }
}
