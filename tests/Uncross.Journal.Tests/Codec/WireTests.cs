using Google.Protobuf;
using Uncross.Market;

namespace Uncross.Journal.Tests;

public class WireTests
{
    private const int HighestField = (1 << 29) - 1;

    private static readonly ReviewTrade Review = new(TradeId: 7);

    /// <summary>The numbers on each side of every length of tag, from one byte to five.</summary>
    public static TheoryData<int> Fields =>
        [15, 16, 19, 20, 32, 64, 2047, 2048, 8192, 262_143, 262_144, 33_554_431, 33_554_432, HighestField];

    [Theory]
    [MemberData(nameof(Fields))]
    public void Any_field_number_is_written_as_protoc_writes_it_and_read_back(int field)
    {
        var wire = new WireWriter();
        wire.Number(field - 1, long.MinValue);
        wire.Text(field, "text");

        var expected = Bytes(output =>
        {
            output.WriteTag(field - 1, WireFormat.WireType.Varint);
            output.WriteInt64(long.MinValue);
            output.WriteTag(field, WireFormat.WireType.LengthDelimited);
            output.WriteString("text");
        });
        Assert.Equal(expected, wire.Written.ToArray());

        var message = new WireMessage(wire.Written);
        Assert.True(message.MoveNext());
        Assert.Equal((field - 1, long.MinValue), (message.Field, message.Number));
        Assert.True(message.MoveNext());
        Assert.Equal((field, "text"), (message.Field, PlainValues.Text(message.Nested)));
        Assert.False(message.MoveNext());
    }

    [Fact]
    public void The_longest_field_fits_however_full_the_buffer_is() => Assert.All(Enumerable.Range(0, 300), filled =>
    {
        var wire = new WireWriter();
        for (var count = 0; count < filled; count++)
        {
            wire.Number(1, 1);
        }

        wire.Number(HighestField, -1);

        Assert.Equal((2 * filled) + 15, wire.Length);
    });

    [Theory]
    [MemberData(nameof(Fields))]
    public void An_unknown_field_of_any_number_and_wire_type_is_passed_over(int field) =>
        Assert.All(EveryWireType(field), unknown =>
        {
            Assert.Equal(Review, ReadReview([.. unknown, .. Varint(1, 7)]));
            Assert.Equal(Review, ReadReview([.. Varint(1, 7), .. unknown]));
        });

    [Fact]
    public void A_record_passes_over_an_unknown_field_of_any_wire_type() => Assert.All(EveryWireType(100), unknown =>
    {
        var commit = new Commit { LastSeq = 3, Events = ByteString.CopyFromUtf8("events") };
        var bytes = Nested(Entry.CommitFieldNumber, [.. unknown, .. commit.ToByteArray()]);

        var entry = EntryParser.Parse((byte[])[.. unknown, .. bytes]);

        Assert.Equal((3, commit.Events), (entry.Commit.LastSeq, entry.Commit.Events));
    });

    [Fact]
    public void A_known_field_of_another_wire_type_is_refused() =>
        Assert.All(EveryWireType(1).Skip(1), wrong => Assert.Throws<InvalidDataException>(() => ReadReview(wrong)));

    [Fact]
    public void A_field_that_is_cut_short_is_refused() =>
        Assert.All(EveryWireType(2), whole => Assert.Throws<InvalidDataException>(() => ReadReview(whole[..^1])));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(HighestField)]
    public void A_repeated_field_is_refused(int field) => Assert.Throws<InvalidDataException>(
        () => ReadReview([.. Varint(field, 7), .. Varint(3, 7), .. Varint(field, 7)]));

    private static Command? ReadReview(byte[] fields)
    {
        var inputs = Nested(InputsField.Inputs, Nested(InputField.ReviewTrade, fields));
        new InputDecoder(inputs).TryRead(out _, out var command);
        return command;
    }

    private static byte[][] EveryWireType(int field) =>
    [
        Varint(field, 300),
        Nested(field, [1, 2, 3]),
        [.. Bytes(output => output.WriteTag(field, WireFormat.WireType.Fixed64)), .. new byte[8]],
        [.. Bytes(output => output.WriteTag(field, WireFormat.WireType.Fixed32)), .. new byte[4]],
    ];

    private static byte[] Varint(int field, long value) => Bytes(output =>
    {
        output.WriteTag(field, WireFormat.WireType.Varint);
        output.WriteInt64(value);
    });

    private static byte[] Nested(int field, byte[] content) => Bytes(output =>
    {
        output.WriteTag(field, WireFormat.WireType.LengthDelimited);
        output.WriteBytes(ByteString.CopyFrom(content));
    });

    private static byte[] Bytes(Action<CodedOutputStream> write)
    {
        using var stream = new MemoryStream();
        using var output = new CodedOutputStream(stream);
        write(output);
        output.Flush();
        return stream.ToArray();
    }
}
