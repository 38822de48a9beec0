using System.Text;
using Google.Protobuf;

namespace Uncross.Journal.Tests;

public class NamesTests
{
    [Theory]
    [InlineData("")]
    [InlineData("FIRM1")]
    [InlineData("exactly-16-chars")]
    [InlineData("one-more-than-16!")]
    [InlineData("Zoë 株")]
    public void A_name_is_written_and_read_as_UTF8(string name)
    {
        var wire = new WireWriter();

        wire.Text(1, name);

        var reader = new WireReader(wire.Written);
        reader.TryRead(out _);
        Assert.Equal(Encoding.UTF8.GetBytes(name), reader.Nested.ToArray());
        Assert.Equal(name, ReadMember(name));
    }

    [Fact]
    public void Bytes_are_not_taken_for_the_letters_with_their_numbers()
    {
        ReadMember("Ã©");

        Assert.Equal("é", ReadMember("é"));
    }

    [Fact]
    public void Members_whose_orders_share_an_id_stay_apart() => Assert.All(
        Enumerable.Range(0, 5000).Select(number => $"M{number % 1000}"),
        name => Assert.Equal(name, ReadMember(name)));

    private static string ReadMember(string name) =>
        OrderKeyCodec.Read(new Schema.OrderKey { Member = name, Id = "1" }.ToByteArray()).Member;
}
