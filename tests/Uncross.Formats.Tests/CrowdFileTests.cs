namespace Uncross.Formats.Tests;

public class CrowdFileTests
{
    [Fact]
    public void A_symbol_takes_what_it_leaves_out_from_the_usual_settings()
    {
        var settings = Read("""
            {'Volatility':'2,5 %', 'symbols':{'BRK.B':{'activity':0.25}}, // Comments are allowed.
             'shocks':[{'time':'3:52 PM','date':'2017-12-01','symbol':'A',
                        'halt':'News','move':'-3%','imbalance':'-1,000'},]}
            """);

        Assert.Equal(new CrowdMood(Percent.Of(2.5m), 1), settings.MoodIn(new Symbol("A")));
        Assert.Equal(new CrowdMood(Percent.Of(2.5m), 0.25), settings.MoodIn(new Symbol("BRK.B")));
        var expected = new Shock(TimeOfDay.At(15, 52))
        {
            Date = new DateOnly(2017, 12, 1),
            Symbol = new Symbol("A"),
            Halt = HaltReason.News,
            Move = Percent.Of(-3),
            Imbalance = -1000,
        };
        Assert.Equal(expected, Assert.Single(settings.Shocks));
    }

    [Theory]
    [InlineData("[]", "must be a JSON object")]
    [InlineData("{'activity':1,\n'x'}", "line 2: not valid JSON")]
    [InlineData("{'volatilty':'1%'}", "did you mean 'volatility'")]
    [InlineData("{'volatility':0.02}", "'volatility': '0.02' is not a percentage")]
    [InlineData("{'activity':-1}", "from 0 to 1000")]
    [InlineData("{'activity':1,'Activity':2}", "given twice")]
    [InlineData("{'symbols':{'A':{'shocks':[]}}}", "'symbols.A.shocks': unknown setting")]
    [InlineData("{'shocks':{}}", "must be a JSON array")]
    [InlineData("{'shocks':[{'move':'1%'}]}", "'shocks[1]': a shock needs a time")]
    [InlineData("{'shocks':[{'time':'10:00'}]}", "needs one of")]
    [InlineData("{'shocks':[{'time':'10:00','move':'-100%'}]}", "from -99%")]
    [InlineData("{'shocks':[{'time':'10:00','halt':true}]}", "volatility, news")]
    [InlineData("{'shocks':[{'time':'10:00','imbalance':0.5}]}", "whole number of shares")]
    public void A_wrong_setting_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static CrowdSettings Read(string text) =>
        CrowdFile.Read(InputFile.FromText("crowd.json", text.Replace('\'', '"')));
}
