using System.Text;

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
        var room = new byte[3 * name.Length];

        var written = room[..Names.Encode(name, room)];

        Assert.Equal(Encoding.UTF8.GetBytes(name), written);
        Assert.Equal(name, Names.Shared(written));
    }

    [Fact]
    public void Bytes_are_not_taken_for_the_letters_with_their_numbers() => Assert.False(Names.Spell("é"u8, "Ã©"));

    [Fact]
    public void Names_that_share_a_slot_stay_apart() => Assert.All(
        Enumerable.Range(0, 5000).Select(number => $"M{number % 1000}"),
        name => Assert.Equal(name, Names.Shared(Encoding.UTF8.GetBytes(name))));
}
