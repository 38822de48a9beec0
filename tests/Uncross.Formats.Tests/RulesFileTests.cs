namespace Uncross.Formats.Tests;

public class RulesFileTests
{
    [Fact]
    public void Settings_and_days_are_laid_over_the_defaults()
    {
        var rules = Read("""
            {
              // Cboe's later cut-off.
              "marketCloseCutOff": "15:49", "printWait": "500ms", "extension": "00:02:00",
              "band tier 1": "7.5%", "marketCollarAmount": 0.25, "minCrossQty": 500,
              "closures": ["2030-03-05"], "earlyCloses": ["2030-03-06"], "fullDays": ["2030-12-25"],
            }
            """);

        var expected = RuleSettings.Default with
        {
            MarketCloseCutOff = TimeOfDay.At(15, 49),
            PrintWait = TimeSpan.FromMilliseconds(500),
            Extension = TimeSpan.FromMinutes(2),
            BandTier1 = Percent.Of(7.5m),
            MarketCollarAmount = Price.Of(0.25m),
            MinCrossQty = 500,
        };
        Assert.Equal(expected, rules.Settings);
        Assert.Equal(new DateOnly(2030, 3, 6), rules.Calendar.NextTradingDay(new DateOnly(2030, 3, 4)));
        Assert.Equal(DayKind.EarlyClose, rules.Calendar.KindOf(new DateOnly(2030, 3, 6)));
        Assert.Equal(DayKind.Full, rules.Calendar.KindOf(new DateOnly(2030, 12, 25)));
    }

    [Fact]
    public void Every_setting_reads_back_as_it_is_written() => Assert.All(Setting.All, setting =>
    {
        object[] values = [setting.ValueIn(RuleSettings.Default), setting.ValueIn(RuleSettings.Edition2026)];

        Assert.Equal(values, values.Select(value => SettingText.Read(setting, SettingText.Write(value))));
    });

    [Fact]
    public void An_edition_gives_the_defaults_wherever_it_stands_in_the_file() => Assert.Equal(
        RuleSettings.Edition2026 with { CloseCutOff = TimeOfDay.At(15, 57), ShortSaleTest = false },
        Read("""{"closeCutOff":"15:57","Edition":2026,"short sale test":"no"}""").Settings);

    [Fact]
    public void A_days_edition_changes_only_the_settings_in_which_editions_differ()
    {
        var basis = RuleSettings.Edition2026 with { MinCrossQty = 500 };

        var day = RulesFile.ReadInline("""{"edition":"2017"}"""u8, basis);

        Assert.Equal(RuleSettings.Default with { MinCrossQty = 500 }, day);
    }

    [Fact]
    public void A_year_names_an_edition_unless_a_file_has_that_name()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("2017"));

        Assert.Equal(RuleSettings.Edition2026, RulesFile.Read("2026").Settings);
        Assert.Equal(RuleSettings.Default, RulesFile.Read(scratch.PathOf("2017")).Settings);
        Assert.Equal(7, RulesFile.Read(scratch.Write("2026", """{"minCrossQty":7}""")).Settings.MinCrossQty);
        Assert.Contains(
            "the editions are 2017 and 2026",
            Assert.Throws<BadInputException>(() => RulesFile.Read("2025")).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"closeCutOf\":\"15:00\"", "line 2, field 'closeCutOf': unknown setting; did you mean 'closeCutOff'?")]
    [InlineData("\"closeCutOff\":\"16:01\"", "line 2, field 'closeCutOff': 16:01:00 is past close")]
    [InlineData("\"extension\":5", "give its unit")]
    [InlineData("\"bandTier1\":1e12", "at most 100")]
    [InlineData("\"bandTier1\":0.001", "steps of 0.01")]
    [InlineData("\"open\":\"9:30\",\"Open\":\"9:31\"", "twice")]
    [InlineData("\"closures\":\"2030-01-01\"", "array of dates")]
    [InlineData("\"closures\":[\"2030-01-02\"],\"fullDays\":[\"2030-01-02\"]", "also in another list")]
    [InlineData("\"edition\":2020", "line 2, field 'edition': '2020' is no edition; there are 2017 and 2026")]
    [InlineData("\"edition\":2017,\"Edition\":2026", "twice")]
    [InlineData("\"shortSaleTest\":\"often\"", "is not true or false")]
    [InlineData("\"marketCloseEarlierSessions\":\"15:15\"", "is not an array of times")]
    [InlineData("\"marketCloseEarlierSessions\":[\"15:40\"]", "15:40:00 is past marketCloseCutOff")]
    [InlineData("\"marketCloseNasdaqSessions\":[\"16:10\"]", "16:10:00 is past close")]
    [InlineData("\"roundLot40UpTo\":100", "is past roundLot40UpTo")]
    [InlineData("open", "line 2: not valid JSON")]
    public void A_faulty_setting_is_named(string setting, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Read($"{{\n{setting}\n}}")).Message,
            StringComparison.Ordinal);

    private static VenueRules Read(string text) => RulesFile.Read(InputFile.FromText("rules.json", text));
}
