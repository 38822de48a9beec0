using Xunit.Sdk;

namespace Uncross.Market.Tests;

public class StoryTests
{
    private const string WithBands = "list previousClose=20 tier=1\n";
    private const string WithoutBands = "list previousClose=20\n";

    [Theory]
    [InlineData("bnads")]
    [InlineData("bandsSet")]
    [InlineData("bands today")]
    [InlineData("stageReached")]
    public void An_unknown_word_after_no_is_rejected(string word)
    {
        var error = Assert.Throws<ArgumentException>(() => Story.Holds($"{WithoutBands}> no {word}"));

        Assert.StartsWith($"'{word}' is not a type of event.", error.Message);
    }

    [Fact]
    public void A_known_word_after_no_holds_only_if_there_is_no_such_event()
    {
        Story.Holds($"{WithoutBands}> no bands");

        Assert.Throws<EqualException>(() => Story.Holds($"{WithBands}> no bands"));
    }
}
