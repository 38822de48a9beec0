namespace Uncross.Pitch.Tests;

public class CodecTests
{
    private static readonly PitchMessage Full = new()
    {
        Time = 0x04030201,
        OrderId = 0xA1,
        ExecutionId = 0xE1,
        Symbol = "AB",
        Code = 'C',
        Shares = 0x51,
        OtherShares = 0x52,
        Price = new Price(0x6400),
        IndicativePrice = new Price(0x71),
        AuctionOnlyPrice = new Price(0x72),
        Flags = 3,
        Tail = "0",
    };

    [Theory]
    [InlineData("0620 01020304")]
    [InlineData("0697 01020304")]
    [InlineData("062D 01020304")]
    [InlineData("2221 01020304 A100000000000000 43 51000000 414220202020 0064000000000000 03")]
    [InlineData("1A22 01020304 A100000000000000 43 5100 414220202020 0001 03")]
    [InlineData("292F 01020304 A100000000000000 43 51000000 4142202020202020 0064000000000000 03 30202020 20")]
    [InlineData("1A23 01020304 A100000000000000 51000000 E100000000000000")]
    [InlineData("2624 01020304 A100000000000000 51000000 52000000 E100000000000000 0064000000000000")]
    [InlineData("1225 01020304 A100000000000000 51000000")]
    [InlineData("1026 01020304 A100000000000000 5100")]
    [InlineData("1B27 01020304 A100000000000000 51000000 0064000000000000 03")]
    [InlineData("1328 01020304 A100000000000000 5100 0001 03")]
    [InlineData("0E29 01020304 A100000000000000")]
    [InlineData("292A 01020304 A100000000000000 43 51000000 414220202020 0064000000000000 E100000000000000")]
    [InlineData("212B 01020304 A100000000000000 43 5100 414220202020 0001 E100000000000000")]
    [InlineData("2B30 01020304 A100000000000000 43 51000000 4142202020202020 0064000000000000 E100000000000000")]
    [InlineData("0E2C 01020304 E100000000000000")]
    [InlineData("1231 01020304 4142202020202020 43 30 2020")]
    [InlineData(
        "2F95 01020304 4142202020202020 43 0064000000000000 51000000 52000000 7100000000000000 7200000000000000")]
    [InlineData("1B96 01020304 4142202020202020 43 0064000000000000 51000000")]
    public void Each_layout_has_its_fields_where_the_specification_puts_them(string hex)
    {
        var message = Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));
        byte[] block = [(byte)(8 + message.Length), 0, 1, 9, 7, 0, 0, 0, .. message];

        Assert.Equal(block, PitchCodec.Write(new PitchBlock(9, 7, [Full with { Type = (PitchType)message[1] }])));
        Assert.Equal(block, PitchCodec.Write(PitchCodec.Read(block)));
    }

    [Fact]
    public void A_value_that_does_not_fit_is_never_cut_short() => Assert.Throws<ArgumentOutOfRangeException>(
        () => PitchCodec.Write(new PitchBlock(1, 1, [Full with { Type = PitchType.ReduceShort, Shares = 65_536 }])));

    [Fact]
    public void A_damaged_block_is_read_or_refused_and_nothing_else()
    {
        var whole = PitchCodec.Write(
            new PitchBlock(1, 1, [.. Enum.GetValues<PitchType>().Select(type => Full with { Type = type })]));
        var (random, refused) = (new Random(1), 0);
        for (var round = 0; round < 20_000; round++)
        {
            var bytes = whole[..(round % 4 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            for (var damage = random.Next(6); damage > 0; damage--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            var error = Record.Exception(() => PitchCodec.Read(bytes));
            Assert.True(error is null or InvalidDataException, $"{Convert.ToHexString(bytes)}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 19_999);
    }
}
